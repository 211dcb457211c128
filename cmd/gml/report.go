package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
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

	bar   *progressbar.ProgressBar
	began time.Time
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
	r.clear()
	fmt.Fprintf(r.w, "gml: "+format+"\n", args...)
}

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
	if r.bar != nil {
		_ = r.bar.Clear() // a terminal that fails has nothing to show
	}
}

func isTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// progress counts what one pass reads, and shows a bar once the work has lasted a while.
type progress struct {
	io.Reader
	report     *reporter
	label      string
	done, size int64 // size is -1 if unknown
	bar        *progressbar.ProgressBar
}

func (p *progress) Read(b []byte) (int, error) {
	n, err := p.Reader.Read(b)
	if p.done += int64(n); p.bar == nil && time.Since(p.report.began) > time.Second/2 {
		p.report.clear()
		p.bar = progressbar.NewOptions64(p.size, progressbar.OptionSetWriter(p.report.w), progressbar.OptionSetDescription(p.label),
			progressbar.OptionShowBytes(true), progressbar.OptionThrottle(time.Second/10), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetSpinnerChangeInterval(0))
		p.report.bar = p.bar
	}
	if p.bar != nil {
		_ = p.bar.Set64(p.done) // as above
	}
	return n, err
}
