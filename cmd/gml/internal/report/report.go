// Package report prints the command's warnings, notes and progress.
package report

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gml/gml"
)

// How many lines of one kind are printed before the rest are only counted.
const (
	shownWarnings = 3
	shownSkips    = 50
)

// maxKinds is how many kinds of warning are told apart. Any further are all of kindOther.
const maxKinds = 100

const (
	kindSkipped = ""
	kindOther   = "other"
)

// Reporter prints lines that start with the command's name.
type Reporter struct {
	w          io.Writer
	warnings   tallies
	held       *strings.Builder // nil unless lines are kept back
	beforeHold []tally          // the counts when they began to be
	bar        barState
}

// tallies counts warnings by their kind.
type tallies struct {
	byKind  map[string]*tally
	inOrder []*tally
}

type tally struct {
	kind  string
	first string // the message of the first warning
	count int
	shown []saying // those that were printed
	last  saying
}

// saying is all that the line of a warning is made of. Most are only counted, and so are never spelt out.
type saying struct {
	file                   string
	line, column           int
	path, featureID, cause string
}

// New returns a reporter that prints to w.
func New(w io.Writer) *Reporter { return &Reporter{w: w} }

// Located puts the file's name before an error.
func Located(name string, err error) error {
	if e, ok := err.(*gml.Error); ok && e.Line > 0 { //nolint:errorlint // the place must come first in the text
		return fmt.Errorf("%s:%w", name, err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// Warn prints a warning about the file of this name, unless the same line, or enough of its kind, has been printed.
func (r *Reporter) Warn(name string, w *gml.Error) {
	cause := w.Err.Error()
	kind := kindSkipped
	shown := shownSkips
	if !errors.Is(w, gml.ErrSkipped) {
		kind = kindOf(cause)
		shown = shownWarnings
	}
	like := r.warnings.of(kind, w)
	said := saying{name, w.Line, w.Column, w.Path, w.FeatureID, cause}
	printed := slices.Contains(like.shown, said)
	// With neither a line nor an id, the same words may well be about another feature.
	hasPlace := w.Line > 0 || w.FeatureID != ""
	saidAgain := hasPlace && (printed || said == like.last)
	if saidAgain && kind != kindSkipped {
		return
	}
	like.count++
	like.last = said
	if !printed && len(like.shown) < shown {
		like.shown = append(like.shown, said)
		r.Notef("warning: %v", Located(name, w))
	}
}

// kindOf returns a message without the values and numbers that differ from one feature to the next.
func kindOf(message string) string {
	quoted := false
	return strings.Map(func(r rune) rune {
		if r == '"' {
			quoted = !quoted
		}
		isDigit := r >= '0' && r <= '9'
		if quoted || isDigit {
			return -1
		}
		return r
	}, strings.ReplaceAll(message, `\"`, ""))
}

// of returns the tally that a warning of this kind is counted in.
func (t *tallies) of(kind string, w *gml.Error) *tally {
	noRoom := t.byKind[kind] == nil && len(t.inOrder) >= maxKinds
	if noRoom && kind != kindSkipped {
		kind = kindOther
	}
	if t.byKind == nil {
		t.byKind = map[string]*tally{}
	}
	like := t.byKind[kind]
	if like == nil {
		like = &tally{kind: kind, first: w.Err.Error()}
		t.byKind[kind] = like
		t.inOrder = append(t.inOrder, like)
	}
	return like
}

// Notef prints a line.
func (r *Reporter) Notef(format string, args ...any) {
	r.ClearProgress()
	w := r.w
	if r.held != nil {
		w = r.held
	}
	Printf(w, format, args...)
}

// Urgef is Notef for a line that is never held back, since it will not come again.
func (r *Reporter) Urgef(format string, args ...any) {
	r.ClearProgress()
	Printf(r.w, format, args...)
}

// Printf prints one line under the command's name.
func Printf(w io.Writer, format string, args ...any) {
	fmt.Fprintln(w, "gml:", Plain(fmt.Sprintf(format, args...)))
}

// Plain spells out the characters of text that a terminal would act on, or that would start a line or turn one round.
func Plain(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	var plain strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		isInvalid := r == utf8.RuneError && size == 1
		if isInvalid || unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			plain.WriteString(strings.Trim(strconv.Quote(text[:size]), `"`))
		} else {
			plain.WriteString(text[:size])
		}
		text = text[size:]
	}
	return plain.String()
}

// Hold keeps lines back until [Reporter.Release] prints them, or [Reporter.Forget] drops them.
func (r *Reporter) Hold() {
	if r.held == nil {
		r.held = &strings.Builder{}
		r.beforeHold = nil
		for _, like := range r.warnings.inOrder {
			r.beforeHold = append(r.beforeHold, *like)
		}
	}
}

// Release prints the lines that are held, if any, and holds no more.
func (r *Reporter) Release() {
	if r.held == nil {
		return
	}
	r.ClearProgress()
	fmt.Fprint(r.w, r.held)
	r.held = nil
}

// Forget drops the lines that are held, and the counts since then, before a pass that will give the same warnings.
func (r *Reporter) Forget() {
	if r.held == nil {
		return
	}
	r.held = nil
	r.warnings = tallies{byKind: map[string]*tally{}}
	for _, like := range r.beforeHold {
		r.warnings.byKind[like.kind] = &like
		r.warnings.inOrder = append(r.warnings.inOrder, &like)
	}
}

// Finish prints how often each warning came that was not shown every time.
func (r *Reporter) Finish() {
	r.ClearProgress()
	for _, like := range r.warnings.inOrder {
		switch {
		case like.kind == kindSkipped:
			r.Notef("features skipped: %d", like.count)
		case like.count > len(like.shown):
			r.Notef("warning: %d more like: %s", like.count-len(like.shown), like.first)
		}
	}
}
