package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/cheggaaa/pb/v3"
	"golang.org/x/term"

	"github.com/gml/gml"
)

// How many lines of one kind are printed before the rest are only counted.
const (
	shownWarnings = 3
	shownSkips    = 50
	maxKinds      = 100
)

// reporter prints warnings and progress.
type reporter struct {
	w      io.Writer
	counts map[string]int
	first  []string // of each kind, in order
	kinds  []string
	held   *strings.Builder // lines of a pass that may be taken back

	began, drawn time.Time
	showing      bool // the last line is a progress bar
}

// located puts the file's name before an error.
func located(name string, err error) error {
	if e, ok := err.(*gml.Error); ok && e.Line > 0 { //nolint:errorlint // the place must come first in the text
		return fmt.Errorf("%s:%w", name, err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// kindOf returns a message without the values and numbers that differ from one feature to the next.
func kindOf(message string) string {
	quoted := false
	return strings.Map(func(r rune) rune {
		if quoted = quoted != (r == '"'); quoted || r >= '0' && r <= '9' {
			return -1
		}
		return r
	}, strings.ReplaceAll(message, `\"`, ""))
}

func (r *reporter) warn(name string, w *gml.Error) {
	kind, shown := "", shownSkips
	if !errors.Is(w, gml.ErrSkipped) {
		kind, shown = kindOf(w.Err.Error()), shownWarnings
	}
	if _, known := r.counts[kind]; !known && len(r.kinds) >= maxKinds && kind != "" {
		kind = "other"
	}
	if r.counts == nil {
		r.counts = map[string]int{}
	}
	if r.counts[kind]++; r.counts[kind] == 1 {
		r.kinds, r.first = append(r.kinds, kind), append(r.first, w.Err.Error())
	}
	if r.counts[kind] <= shown {
		r.note("warning: %v", located(name, w))
	}
}

func (r *reporter) note(format string, args ...any) {
	w := r.w
	if r.clear(); r.held != nil {
		w = r.held
	}
	fmt.Fprintf(w, "gml: "+format+"\n", args...)
}

// hold keeps lines back until release prints them, or forget drops them.
func (r *reporter) hold() { r.held = &strings.Builder{} }

func (r *reporter) release() {
	r.clear()
	fmt.Fprint(r.w, r.held)
	r.held = nil
}

// forget starts again, before a pass that will give the same warnings.
func (r *reporter) forget() { r.counts, r.kinds, r.first, r.held = nil, nil, nil, nil }

// finish prints how often each warning came that was not shown every time.
func (r *reporter) finish() {
	r.clear()
	for i, kind := range r.kinds {
		if n := r.counts[kind]; kind == "" {
			r.note("features skipped: %d", n)
		} else if n > shownWarnings {
			r.note("warning: %d more like: %s", n-shownWarnings, r.first[i])
		}
	}
}

func (r *reporter) clear() {
	if r.showing {
		fmt.Fprint(r.w, "\r\x1b[K")
		r.showing = false
	}
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// progress counts what one pass reads, and draws a bar once the work has lasted a while. It draws on the
// reading goroutine, so a bar and a warning never mix.
type progress struct {
	io.Reader
	report *reporter
	bar    *pb.ProgressBar
}

func (r *reporter) progress(source io.Reader, label string, size int64) io.Reader {
	bar := pb.New64(max(size, 0)).Set(pb.Static, true).Set(pb.Bytes, true).Set("prefix", label).SetWidth(72)
	if size < 0 {
		bar.SetTemplateString(`{{string . "prefix"}} {{counters .}} {{speed .}}`)
	}
	return &progress{source, r, bar.Start()}
}

func (p *progress) Read(b []byte) (int, error) {
	n, err := p.Reader.Read(b)
	p.bar.Add(n)
	if r, now := p.report, time.Now(); now.Sub(r.began) > time.Second/2 && now.Sub(r.drawn) > time.Second/10 {
		fmt.Fprintf(r.w, "\r%s\x1b[K", p.bar.String())
		r.drawn, r.showing = now, true
	}
	return n, err
}
