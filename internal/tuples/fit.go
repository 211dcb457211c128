// This file finds the one way to read a list that fits the geometry around it.

package tuples

import (
	"cmp"
	"fmt"
	"slices"
)

// Want is what the geometry around a list expects. It decides between two readings of a text.
type Want struct {
	Dim      int  // ordinates in a tuple, or 0 if that is not stated
	Likely   int  // what the surroundings suggest for Dim, or 0
	Min, Max int  // tuples; Max is 0 for any number
	Odd      bool // the number of tuples is odd, as in a string of arcs
	Ring     bool // the last tuple should repeat the first
}

// Fit is how well numbers suit a geometry. More is better.
type Fit uint8

// The degrees of fit.
const (
	Unfit Fit = iota
	Open      // they make a ring that is not closed
	Whole
)

// Fit returns how well numbers suit the geometry as tuples of dim.
func (w *Want) Fit(numbers []float64, dim int) Fit {
	count := len(numbers) / dim
	switch {
	case count*dim != len(numbers) || count < max(w.Min, 1):
		return Unfit
	case w.Max > 0 && count > w.Max:
		return Unfit
	case w.Odd && count%2 == 0:
		return Unfit
	case w.Ring && !slices.Equal(numbers[:dim], numbers[len(numbers)-dim:]):
		return Open
	}
	return Whole
}

// Dimension returns the size of the tuples in a list that does not show where they end. Unless that is stated, it is
// the likely one or else 2, and gives way to the other of 2 and 3 only where that fits better.
func (w *Want) Dimension(numbers []float64) int {
	dim := cmp.Or(w.Dim, w.Likely, 2)
	fit := w.Fit(numbers, dim)
	if w.Dim != 0 || fit == Whole {
		return dim
	}
	if other := 5 - dim; IsSpatial(dim) && w.Fit(numbers, other) > fit {
		return other
	}
	return dim
}

// Spelling is a way in which producers depart from the separators that a list should have.
type Spelling struct {
	what   string
	format Format
}

var (
	blanksAlone   = Spelling{"blanks alone", Blank}
	commasAlone   = Spelling{"commas alone", Format{decimal: ".", cs: ",", ts: ",", csMark: ",", tsMark: ","}}
	commasWithin  = Spelling{"commas between ordinates", Default}
	commasBetween = Spelling{"commas between positions", Format{decimal: ".", cs: " ", ts: ",", tsMark: ","}}
	decimalCommas = Spelling{"decimal commas", Format{decimal: ",", cs: " ", ts: " "}}
)

// Misspellings returns the spellings that are met in place of f. Separators that a producer has chosen have none.
func (f *Format) Misspellings() []*Spelling {
	switch f {
	case &Default:
		return []*Spelling{&blanksAlone, &commasAlone, &commasBetween}
	case &Blank:
		return []*Spelling{&commasWithin, &commasAlone, &commasBetween, &decimalCommas}
	}
	return nil
}

// Reading is a list as one spelling has it.
type Reading struct {
	spelling *Spelling
	Numbers  []float64
	Dim      int
	fit      Fit
}

// Reread returns the reading of a text that fits best, or nil if none fits. Two that fit equally are an error.
func Reread(text []byte, spellings []*Spelling, want Want) (*Reading, error) {
	var best, rival *Reading
	for _, spelling := range spellings {
		for _, r := range spelling.readings(text, want) {
			switch {
			case r.fit == Unfit:
			case best == nil || r.fit > best.fit:
				best = &r
				rival = nil
			case r.fit == best.fit && !r.sameAs(best):
				rival = &r
			}
		}
	}
	if rival != nil {
		return nil, &Error{0, fmt.Sprintf("coordinates: the separators are wrong, and there are two readings: %v, or %v", best, rival)}
	}
	return best, nil
}

func (r *Reading) sameAs(other *Reading) bool {
	return r.Dim == other.Dim && slices.Equal(r.Numbers, other.Numbers)
}

// String says how the text was read.
func (r *Reading) String() string {
	return fmt.Sprintf("%s and %d ordinates in a position", r.spelling.what, r.Dim)
}

// readings returns the ways to read a text in this spelling.
func (s *Spelling) readings(text []byte, want Want) (readings []Reading) {
	if s == &decimalCommas && hasLooseComma(text) {
		return nil
	}
	split := want
	if s.format.Flat() {
		split.Dim = 1
	}
	numbers, shown, _, err := s.format.Parse(nil, text, split)
	var dims []int
	switch {
	case err != nil:
	case !s.format.Flat():
		if shown == want.Dim || want.Dim == 0 && IsSpatial(shown) {
			dims = []int{shown}
		}
	case want.Dim != 0 || want.Likely != 0:
		dims = []int{want.Dimension(numbers)}
	default:
		dims = []int{2, 3}
	}
	for _, dim := range dims {
		readings = append(readings, Reading{s, numbers, dim, want.Fit(numbers, dim)})
	}
	return readings
}

// hasLooseComma reports whether some comma does not stand between two digits.
func hasLooseComma(text []byte) bool {
	isDigit := func(i int) bool { return i >= 0 && i < len(text) && text[i]-'0' <= 9 }
	for i, c := range text {
		if c == ',' && (!isDigit(i-1) || !isDigit(i+1)) {
			return true
		}
	}
	return false
}

// IsSpatial reports whether a dimension is one that may be guessed.
func IsSpatial(dim int) bool { return dim == 2 || dim == 3 }
