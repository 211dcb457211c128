// This file holds the progress bar.

package report

import (
	"fmt"
	"io"
	"time"

	"github.com/cheggaaa/pb/v3"
)

const (
	barDelay    = time.Second / 2 // work that is done sooner shows no bar
	barInterval = time.Second / 10
	barWidth    = 72
	eraseToEnd  = "\x1b[K"
)

// barState is the last line of the terminal, which the bars of all passes share.
type barState struct {
	wanted       bool
	began, drawn time.Time
	showing      bool
	pass         *pb.ProgressBar
}

func (b *barState) due(now time.Time) bool {
	return now.Sub(b.began) > barDelay && now.Sub(b.drawn) > barInterval
}

// ShowProgress lets [Reporter.Progress] draw a bar, once the work has lasted a while from this call.
func (r *Reporter) ShowProgress() { r.bar = barState{wanted: true, began: time.Now()} }

// ClearProgress erases the bar, so that other text may follow.
func (r *Reporter) ClearProgress() {
	if r.bar.showing {
		fmt.Fprint(r.w, "\r"+eraseToEnd)
		r.bar.showing = false
	}
}

// BeginPass starts the bar anew, for so many bytes. A negative size is unknown.
func (r *Reporter) BeginPass(label string, size int64) {
	if !r.bar.wanted {
		return
	}
	bar := pb.New64(max(size, 0)).Set(pb.Static, true).Set(pb.Bytes, true).Set("prefix", label).SetWidth(barWidth)
	if size < 0 {
		bar.SetTemplateString(`{{string . "prefix"}} {{counters .}} {{speed .}}`)
	}
	r.bar.pass = bar.Start()
}

// Progress returns source, and counts what is read of it towards the pass that has begun.
func (r *Reporter) Progress(source io.Reader) io.Reader {
	if r.bar.pass == nil {
		return source
	}
	return &progress{source, r, r.bar.pass}
}

// progress counts what one pass reads. It draws on the reading goroutine, so a bar and a warning never mix.
type progress struct {
	io.Reader
	report *Reporter
	bar    *pb.ProgressBar
}

func (p *progress) Read(b []byte) (int, error) {
	n, err := p.Reader.Read(b)
	p.bar.Add(n)
	state := &p.report.bar
	if now := time.Now(); state.due(now) {
		fmt.Fprint(p.report.w, "\r"+p.bar.String()+eraseToEnd)
		state.drawn = now
		state.showing = true
	}
	return n, err
}
