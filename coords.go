// This file holds lists of positions, and their text in a coordinates element.

package gml

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/tuples"
	"github.com/gml/gml/internal/xmlscan"
)

// Coords is a list of positions in one flat slice, which costs one allocation however long it is.
// The first ordinate of a position is east and the second north, whatever their order in the file.
// The zero value is empty.
type Coords struct {
	Dim  int // ordinates in a position: 1 or more
	Flat []float64
}

// XY returns the positions x0, y0, x1, y1 and so on. It keeps the slice.
func XY(flat ...float64) Coords { return Coords{Dim: 2, Flat: flat} }

// XYZ is like [XY] in three dimensions.
func XYZ(flat ...float64) Coords { return Coords{Dim: 3, Flat: flat} }

// Len returns the number of positions.
func (c Coords) Len() int {
	if c.Dim <= 0 {
		return 0
	}
	return len(c.Flat) / c.Dim
}

// At returns position i as a part of Flat. It panics if i is out of range.
func (c Coords) At(i int) []float64 { return c.Flat[i*c.Dim : (i+1)*c.Dim : (i+1)*c.Dim] }

func (c Coords) closed() bool { return c.Len() == 0 || slices.Equal(c.At(0), c.At(c.Len()-1)) }

// canBeClosed reports whether the positions are an open ring, which lacks only its last one.
func (c Coords) canBeClosed() bool { return c.Len() >= 3 && !c.closed() }

func (c Coords) reversed() Coords {
	out := Coords{Dim: c.Dim, Flat: slices.Grow([]float64(nil), len(c.Flat))}
	for i := c.Len() - 1; i >= 0; i-- {
		out.Flat = append(out.Flat, c.At(i)...)
	}
	return out
}

// swapAxes exchanges the first two ordinates of each position, in place.
func (c Coords) swapAxes() {
	for i := 0; c.Dim > 1 && i+1 < len(c.Flat); i += c.Dim {
		c.Flat[i], c.Flat[i+1] = c.Flat[i+1], c.Flat[i]
	}
}

// swapFirstTwo is swapAxes for one position or vector.
func swapFirstTwo(ordinates []float64) {
	if len(ordinates) >= 2 {
		ordinates[0], ordinates[1] = ordinates[1], ordinates[0]
	}
}

// check returns what would make the positions unreadable once written.
func (c Coords) check() error {
	if len(c.Flat) != c.Len()*c.Dim {
		return fmt.Errorf("%d ordinates do not make positions of %d", len(c.Flat), c.Dim)
	}
	if !number.Finite(c.Flat) {
		return errors.New("an ordinate is not a finite number")
	}
	return nil
}

// CoordFormat is the decimal, cs and ts attributes of a coordinates element. An empty field has its
// default: ".", "," and white space. Any strings without digits will do.
//
// As an [Option] it sets the separators that GML 2 and Profiles 1 and 2 are written with.
type CoordFormat struct {
	Decimal string // the decimal mark
	CS      string // between the ordinates of a position
	TS      string // between positions
}

func (f CoordFormat) apply(o *options) { o.format = f }

// Parse reads the text of a coordinates element. Axes are not swapped. A fault is an [*Error].
func (f CoordFormat) Parse(text string) (Coords, error) {
	format, err := tuples.New(f.Decimal, f.CS, f.TS)
	if err != nil {
		return Coords{}, err
	}
	flat, dim, repaired, err := format.Parse(nil, []byte(text), tuples.Want{})
	if fault, ok := errors.AsType[*tuples.Error](err); ok {
		return Coords{}, errorAt(xmlscan.Position{Line: 1, Column: 1}.After([]byte(text[:fault.Offset])), "", err)
	}
	if repaired {
		return Coords{}, &Error{Err: errors.New("coordinates: a stray separator ends a tuple")}
	}
	return Coords{Dim: dim, Flat: flat}, nil
}

// Positions reads a list of any length in constant memory. It yields each position in the same slice.
// A fault in the text is an [*Error] with its Offset.
func (f CoordFormat) Positions(r io.Reader) iter.Seq2[[]float64, error] {
	return func(yield func([]float64, error) bool) {
		format, err := tuples.New(f.Decimal, f.CS, f.TS)
		if err != nil {
			yield(nil, err)
			return
		}
		for position, err := range format.Stream(r) {
			if fault, ok := errors.AsType[*tuples.Error](err); ok {
				err = &Error{Offset: int64(fault.Offset), Err: err}
			}
			if !yield(position, err) {
				return
			}
		}
	}
}

// Format writes each ordinate as the shortest decimal that reads back the same, with no exponent.
func (f CoordFormat) Format(c Coords) (string, error) {
	format, err := tuples.New(f.Decimal, f.CS, f.TS)
	if err = errors.Join(err, c.check()); err != nil || c.Len() == 0 {
		return "", err
	}
	return string(format.Append(nil, c.Flat, c.Dim, false)), nil
}

// numbersIn reads a list of numbers that white space parts.
func numbersIn(text string) ([]float64, error) {
	numbers, _, _, err := tuples.Blank.Parse(nil, []byte(text), tuples.Want{Dim: 1})
	return numbers, err
}
