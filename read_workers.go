package gml

import (
	"bytes"
	"io"
	"slices"
	"sync"

	"github.com/gml/gml/internal/xmlscan"
)

// readAhead decodes parts of a document on other goroutines. It stands between the input and the main
// reader, which never waits for it and never depends on it.
//
// It cuts the input after what looks like the end tag of a member, and has a worker read each chunk as if
// the guess were right. A worker's result is used only if the main reader arrives at the chunk's first byte
// in just the state that the worker started from, and the worker ended in that state at the chunk's last
// byte. Otherwise the main reader reads the chunk's bytes itself. So a wrong guess, such as an end tag in a
// comment, costs time and changes nothing, and every error comes from the main reader.
type readAhead struct {
	source  io.Reader
	main    *reader
	readErr error

	chunks []*chunk
	spare  []*chunk
	taken  *chunk           // its events are being delivered
	tail   []byte           // read, but in no chunk yet
	at     xmlscan.Position // of tail
	onEdge bool             // tail starts after an end tag

	fork    *fork
	running sync.WaitGroup
	slots   chan struct{}
}

// chunkSize is large enough to pay for a goroutine, and small enough that the features in flight fit in cache.
const chunkSize = 128 << 10

// fork is a state of the main reader between two members.
type fork struct {
	scanner *xmlscan.State
	frames  []frame
	scope   scope
	seen    uint32
	endTag  []byte
}

type chunk struct {
	data   []byte
	unread []byte
	end    xmlscan.Position
	fork   *fork // nil if no worker has it
	reader reader
	ok     bool
	done   chan struct{}
}

// Read gives the main reader the bytes that no worker's result stands for.
func (a *readAhead) Read(p []byte) (int, error) {
	if len(a.chunks) > 0 {
		c := a.chunks[0]
		n := copy(p, c.unread)
		if c.unread = c.unread[n:]; len(c.unread) == 0 {
			a.recycle(a.pop())
		}
		return n, nil
	}
	a.onEdge = false
	if len(a.tail) > 0 {
		n := copy(p, a.tail)
		a.tail = a.tail[:copy(a.tail, a.tail[n:])]
		return n, nil
	}
	if a.readErr != nil {
		return 0, a.readErr
	}
	return a.source.Read(p)
}

func (a *readAhead) pop() *chunk {
	c := a.chunks[0]
	a.chunks = slices.Delete(a.chunks, 0, 1)
	return c
}

func (a *readAhead) recycle(c *chunk) {
	if c.fork != nil {
		<-c.done
	}
	clear(c.reader.queue)
	a.spare = append(a.spare, c)
}

func (a *readAhead) wait() { a.running.Wait() }

// take returns a worker's reader whose queue stands for the next chunk, or nil if the main reader must go on.
func (a *readAhead) take() *reader {
	if a.taken != nil {
		a.recycle(a.taken)
		a.taken = nil
	}
	r := a.main
	if !a.refork() {
		return nil
	}
	for len(a.chunks) < 2*min(r.opts.workers, 256) && a.readErr == nil {
		a.dispatch()
	}
	if len(a.chunks) == 0 || !r.s.Drained() {
		return nil
	}
	c := a.chunks[0]
	if c.fork != a.fork || len(c.unread) < len(c.data) {
		return nil
	}
	if <-c.done; !c.ok {
		return nil
	}
	w := &c.reader
	r.s.Jump(c.end)
	r.found, r.passed = r.found || w.found, r.passed || w.passed
	r.seen |= w.seen
	for uri, prefix := range w.prefixes {
		r.notePrefix(prefix, uri)
	}
	a.taken = a.pop()
	return w
}

// refork reports whether the main reader stands between two members of a long collection, and makes fork that state.
func (a *readAhead) refork() bool {
	r := a.main
	if len(r.frames) == 0 || !r.s.AfterEnd() {
		return false
	}
	top := &r.frames[len(r.frames)-1]
	if f := a.fork; f != nil && f.frames[len(f.frames)-1].serial == top.serial && r.s.Matches(f.scanner) &&
		f.seen&showsAll == r.seen&showsAll && f.scope == r.scope && string(f.endTag[2:len(f.endTag)-1]) == r.s.Name.Raw {
		return true
	}
	if top.kind == inMember && !top.array || r.s.Offset()-top.start < chunkSize/4 || !r.found ||
		len(r.frames) == 1 && r.rdf { // top-level resources each get the prefixes known so far
		return false
	}
	state, ok := r.s.State()
	if ok {
		a.fork = &fork{state, slices.Clone(r.frames), r.scope, r.seen, []byte("</" + r.s.Name.Raw + ">")}
		if top.object != nil {
			a.fork.frames[len(r.frames)-1].object = new(*top.object)
		}
	}
	return ok
}

// dispatch reads one more chunk, and starts a worker on it if it seems to hold whole members.
func (a *readAhead) dispatch() {
	if len(a.chunks) == 0 {
		a.at = a.main.s.Horizon()
	}
	c := &chunk{}
	if last := len(a.spare) - 1; last >= 0 {
		c, a.spare = a.spare[last], a.spare[:last]
	}
	c.data = append(c.data[:0], a.tail...)
	data, cut := c.data, -1
	for cut < 0 && a.readErr == nil && len(data) < 16*chunkSize {
		searched := max(0, len(data)-len(a.fork.endTag))
		if !a.onEdge {
			searched = 0
		}
		data = a.fill(data, len(data)+chunkSize)
		if cut = lastIndex(data[searched:], a.fork.endTag); !a.onEdge {
			cut = bytes.Index(data, a.fork.endTag)
		}
		if cut >= 0 {
			cut += searched + len(a.fork.endTag)
		}
	}
	c.fork = nil
	if cut >= 0 && a.onEdge {
		c.fork = a.fork
	}
	if a.onEdge = cut >= 0; cut < 0 {
		cut = len(data)
	}
	c.data, c.unread, a.tail = data[:cut], data[:cut], append(a.tail[:0], data[cut:]...)
	start := a.at
	a.at = start.After(c.data)
	if c.end = a.at; cut == 0 {
		return
	}
	a.chunks = append(a.chunks, c)
	if c.fork == nil {
		return
	}
	if a.slots == nil {
		a.slots = make(chan struct{}, a.main.opts.workers)
	}
	c.done = make(chan struct{})
	c.reader.reset(a.main.readerMode)
	c.reader.rdf = a.main.rdf
	a.running.Go(func() {
		a.slots <- struct{}{}
		c.ok = c.decode(start)
		<-a.slots
		close(c.done)
	})
}

// fill reads until data has the given size, or the input fails or ends.
func (a *readAhead) fill(data []byte, size int) []byte {
	data = slices.Grow(data, size-len(data))
	for empty := 0; len(data) < size && a.readErr == nil; {
		var n int
		if n, a.readErr = a.source.Read(data[len(data):size]); n > 0 {
			data, empty = data[:len(data)+n], 0
		} else if empty++; empty == 100 {
			a.readErr = io.ErrNoProgress
		}
	}
	return data
}

// lastIndex is bytes.LastIndex, but with the fast forward search, on ever longer ends of data.
func lastIndex(data, tag []byte) int {
	for span := 2048; ; span *= 4 {
		last := -1
		for from := max(0, len(data)-span); ; from = last + 1 {
			i := bytes.Index(data[from:], tag)
			if i < 0 {
				break
			}
			last = from + i
		}
		if last >= 0 || span >= len(data) {
			return last
		}
	}
}

// decode reads the chunk, and reports whether that left the state as it was.
func (c *chunk) decode(at xmlscan.Position) bool {
	r, f := &c.reader, c.fork
	r.s.Resume(f.scanner, c.data, at, r.config)
	r.frames, r.scope, r.seen, r.started = append(r.frames, f.frames...), f.scope, f.seen, true
	top := &r.frames[len(r.frames)-1]
	if top.object != nil {
		top.object = new(*top.object)
		top.object.feature = &Feature{Type: top.object.feature.Type}
	}
	serial := top.serial
	r.serial = serial
	r.floor = len(r.frames)
	for r.step() {
	}
	return r.s.Err() == nil && r.s.Drained() && r.s.Matches(f.scanner) && len(r.frames) == r.floor &&
		r.frames[r.floor-1].serial == serial && r.scope == f.scope && len(r.prefixes) < maxPrefixes/2 &&
		r.s.Name.Raw == string(f.endTag[2:len(f.endTag)-1])
}
