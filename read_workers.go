// This file reads parts of a document ahead, on other goroutines.

package gml

import (
	"slices"
	"sync"

	"github.com/gml/gml/internal/chunk"
	"github.com/gml/gml/internal/xmlscan"
)

// readAhead decodes parts of a document on other goroutines. It stands between the input and the main reader.
// That waits for the worker of the chunk that it has come to, but no result depends on what a worker does.
//
// It cuts the input after what looks like the end tag of a member, and has a worker read each chunk as if
// the guess were right. A worker's result is used only if the main reader arrives at the chunk's first byte
// in just the state that the worker started from, and the worker ended in that state at the chunk's last
// byte. Otherwise the main reader reads the chunk's bytes itself. So a wrong guess, such as an end tag in a
// comment, costs time and changes nothing, and every error comes from the main reader.
type readAhead struct {
	input chunk.Cutter
	main  *reader

	jobs  []*job
	spare []*job
	taken *job             // its events are being delivered
	at    xmlscan.Position // after the last chunk

	fork    *fork
	running sync.WaitGroup
	slots   chan struct{}
}

// mostWorkers bounds the memory that is read ahead.
const mostWorkers = 256

// fork is a state of the main reader between two members.
type fork struct {
	scanner *xmlscan.State
	frames  []frame
	scope   scope
	seen    uint32
	wfs     bool
}

// job is a chunk, and perhaps a worker's reading of it.
type job struct {
	data       []byte
	unread     []byte
	start, end xmlscan.Position
	fork       *fork // nil if no worker has it
	reader     reader
	drafter    Drafter // nil unless features are delegated
	ok         bool
	done       chan struct{}
}

// Read gives the main reader the bytes that no worker's result stands for.
func (a *readAhead) Read(p []byte) (int, error) {
	if len(a.jobs) == 0 {
		return a.input.Read(p)
	}
	j := a.jobs[0]
	n := copy(p, j.unread)
	j.unread = j.unread[n:]
	if len(j.unread) == 0 {
		a.recycle(a.pop())
	}
	return n, nil
}

func (a *readAhead) pop() *job {
	j := a.jobs[0]
	a.jobs = slices.Delete(a.jobs, 0, 1)
	return j
}

// recycle keeps a job's memory for another, once its worker has let go of it.
func (a *readAhead) recycle(j *job) {
	if j.fork != nil {
		<-j.done
	}
	clear(j.reader.queue)
	a.spare = append(a.spare, j)
}

func (a *readAhead) wait() { a.running.Wait() }

// take returns a worker's reader whose queue stands for the next chunk, or nil if the main reader must go on.
func (a *readAhead) take(newDrafter func() Drafter) *reader {
	if a.taken != nil {
		a.recycle(a.taken)
		a.taken = nil
	}
	r := a.main
	if !a.refork() {
		return nil
	}
	for a.hasRoom() {
		a.dispatch(newDrafter)
	}
	if len(a.jobs) == 0 || !r.s.Drained() {
		return nil
	}
	j := a.jobs[0]
	if j.fork != a.fork || len(j.unread) < len(j.data) {
		return nil
	}
	<-j.done
	if !j.ok {
		return nil
	}
	r.s.Jump(j.end)
	r.learnFrom(&j.reader)
	a.taken = a.pop()
	return &j.reader
}

// hasRoom reports whether another chunk is worth reading ahead. After one that did not end with a member, the main
// reader first has to show what members are called there.
func (a *readAhead) hasRoom() bool {
	isLost := len(a.jobs) > 0 && !a.input.OnEdge()
	return len(a.jobs) < 3*min(a.main.opts.workers, mostWorkers) && !a.input.Ended() && !isLost
}

// learnFrom takes over what a worker has found out about the document.
func (r *reader) learnFrom(worker *reader) {
	r.found = r.found || worker.found
	r.passed = r.passed || worker.passed
	r.seen |= worker.seen
	for space, prefix := range worker.prefixes {
		r.notePrefix(prefix, space)
	}
}

// refork reports whether the main reader stands between two members of a long collection, and makes fork that state.
func (a *readAhead) refork() bool {
	r := a.main
	if len(r.frames) == 0 || !r.s.AfterEnd() {
		return false
	}
	if a.fork != nil && a.fork.describes(r) && a.fork.seen&showsAll == r.seen&showsAll {
		return true
	}
	if !r.worthForking() {
		return false
	}
	state, ok := r.s.State()
	if ok {
		a.fork = &fork{state, slices.Clone(r.frames), r.scope, r.seen, r.wfs}
		if top := &a.fork.frames[len(r.frames)-1]; top.object != nil {
			top.object = new(*top.object)
		}
	}
	return ok
}

// describes reports whether a reader that has just met an end tag is in the state f.
func (f *fork) describes(r *reader) bool {
	sameFrame := r.top().serial == f.frames[len(f.frames)-1].serial
	sameContext := r.scope == f.scope && r.wfs == f.wfs
	return sameFrame && sameContext && r.s.Matches(f.scanner)
}

// worthForking reports whether many more elements like the last are likely to follow.
func (r *reader) worthForking() bool {
	top := r.top()
	switch {
	case top.kind == inMember && !top.array:
		return false
	case r.rdf && len(r.frames) == 1: // top-level resources each get the prefixes known so far
		return false
	}
	return r.found && r.s.Offset()-top.start >= chunk.Size/4
}

// dispatch reads one more chunk, and starts a worker on it if it seems to hold whole members.
func (a *readAhead) dispatch(newDrafter func() Drafter) {
	if len(a.jobs) == 0 {
		a.at = a.main.s.Horizon()
	}
	j := &job{}
	if last := len(a.spare) - 1; last >= 0 {
		j, a.spare = a.spare[last], a.spare[:last]
	}
	data, whole := a.input.Cut(j.data, a.main.s.Name.Raw)
	if len(data) == 0 {
		return
	}
	j.start = a.at
	a.at = a.at.After(data)
	j.data, j.unread, j.end, j.fork = data, data, a.at, nil
	a.jobs = append(a.jobs, j)
	if whole {
		j.beginDrafts(newDrafter)
		a.start(j)
	}
}

// start has a worker read a chunk, as soon as one is free.
func (a *readAhead) start(j *job) {
	if a.slots == nil {
		a.slots = make(chan struct{}, a.main.opts.workers)
	}
	j.fork, j.done = a.fork, make(chan struct{})
	j.prepare(a.main.readerMode, a.main.rdf)
	a.running.Go(func() {
		a.slots <- struct{}{}
		j.ok = j.decode()
		<-a.slots
		close(j.done)
	})
}

// prepare readies the reader of a job.
func (j *job) prepare(mode readerMode, rdf bool) {
	j.reader.reset(mode)
	j.reader.rdf = rdf
	j.reader.wfs = j.fork.wfs
}

// decode reads the chunk, and reports whether that left the state as it was.
func (j *job) decode() bool {
	r, f := &j.reader, j.fork
	r.s.Resume(f.scanner, j.data, j.start, r.config)
	r.frames = append(r.frames, f.frames...)
	r.scope, r.seen, r.started = f.scope, f.seen, true
	top := r.top()
	if top.object != nil {
		top.object = new(*top.object)
		top.object.feature = &Feature{Type: top.object.feature.Type}
	}
	r.serial, r.floor = top.serial, len(r.frames)
	for offered := 0; r.step(); offered = len(r.queue) {
		j.draft(r.queue[offered:])
	}
	r.arena.Leave()
	readAll := r.s.Err() == nil && r.s.Drained()
	// Near the limit, which prefixes are remembered would depend on their order.
	return readAll && f.describes(r) && len(r.prefixes) < maxPrefixes/2
}
