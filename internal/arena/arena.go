// Package arena lets short strings and lists of numbers share blocks of memory, so that each costs a fraction of
// an allocation. The blocks are small enough that a value which is kept pins little.
package arena

import (
	"slices"
	"strings"
)

const (
	textBlock  = 2048 // bytes
	floatBlock = 256  // numbers
	spareBlock = 16 << 10
)

// Arena hands out copies. The zero value is ready. What it has handed out never changes, but after Reclaim.
type Arena struct {
	text   strings.Builder
	floats []float64
	spare  []float64 // empty unless Reclaim is used
	lent   int       // how much of it is handed out
}

// String returns text as a string.
func (a *Arena) String(text []byte) string {
	if len(text) > a.text.Cap()-a.text.Len() {
		if len(text) > textBlock/8 {
			return string(text)
		}
		a.text = strings.Builder{}
		a.text.Grow(textBlock)
	}
	start := a.text.Len()
	a.text.Write(text)
	return a.text.String()[start:]
}

// Floats returns a copy of numbers with no room to grow, or nil for none.
func (a *Arena) Floats(numbers []float64) []float64 {
	switch {
	case len(numbers) == 0:
		return nil
	case len(numbers) <= len(a.spare)-a.lent:
		kept := a.spare[a.lent : a.lent+len(numbers) : a.lent+len(numbers)]
		a.lent += copy(kept, numbers)
		return kept
	case len(numbers) > 8:
		return slices.Clip(slices.Clone(numbers))
	case len(numbers) > len(a.floats):
		a.floats = make([]float64, floatBlock)
	}
	kept := a.floats[:len(numbers):len(numbers)]
	a.floats = a.floats[copy(kept, numbers):]
	return kept
}

// Reclaim says that the numbers handed out since the last Reclaim or Leave are no longer used, so that their memory can serve again.
func (a *Arena) Reclaim() {
	a.lent = 0
	if len(a.spare) < spareBlock/2 {
		a.spare = make([]float64, spareBlock)
	}
}

// Leave says that those numbers stay in use.
func (a *Arena) Leave() {
	a.spare = a.spare[a.lent:]
	a.lent = 0
}
