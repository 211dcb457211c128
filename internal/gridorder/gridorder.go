// This file holds the order in which values fill a grid.

// Package gridorder says which point of a grid has the nth value. It allocates nothing that grows with the grid.
package gridorder

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/lazy"
)

// Order is a way through the points of a grid.
type Order struct {
	steps        []step // the fastest first
	back         bool   // every other line runs backwards
	first, count int    // the place of the start in the whole grid, and the points of that
}

// step is an axis in the direction that it is followed.
type step struct {
	axis, from, sign, size int
	parity                 int // of the line that the start is on, which runs as stated
}

// Count returns the number of points from low to high, both included.
func Count(low, high []int) (int, error) {
	if len(low) == 0 || len(low) != len(high) {
		return 0, fmt.Errorf("the limits of the grid have %d and %d numbers", len(low), len(high))
	}
	count := 1
	for i := range low {
		if high[i] < low[i] {
			return 0, fmt.Errorf("the high limit %d of the grid is below the low limit %d", high[i], low[i])
		}
		size := high[i] - low[i] + 1 // which wraps to 0 or less if it is too large
		if size <= 0 || count > math.MaxInt/size {
			return 0, errors.New("the grid has more points than can be counted")
		}
		count *= size
	}
	return count, nil
}

// New returns a linear order, or a boustrophedonic one, that begins at start, or for nil at low.
// Axes are numbered from 1, the fastest first, and a negative one runs from high to low. Nil stands for 1, 2 and so on.
func New(low, high, axes, start []int, boustrophedonic bool) (*Order, error) {
	count, err := Count(low, high)
	if err != nil {
		return nil, err
	}
	if axes == nil {
		axes = Usual(len(low))
	}
	if start == nil {
		start = low
	}
	if !namesEachOnce(axes, len(low)) {
		return nil, fmt.Errorf("the order %+d does not name each of the %d axes of the grid once", axes, len(low))
	}
	if !holds(low, high, start) {
		return nil, fmt.Errorf("the start point %d is outside the grid from %d to %d", start, low, high)
	}
	o := &Order{steps: make([]step, len(axes)), back: boustrophedonic, count: count}
	for i, signed := range slices.Backward(axes) {
		axis := Axis(signed)
		s := step{axis: axis, from: low[axis], sign: 1, size: high[axis] - low[axis] + 1, parity: o.first % 2}
		if signed < 0 {
			s.from, s.sign = high[axis], -1
		}
		o.first = o.first*s.size + (start[axis]-s.from)*s.sign
		o.steps[i] = s
	}
	return o, nil
}

// Usual returns the axes of the order that holds where none is stated.
func Usual(dim int) []int {
	axes := make([]int, dim)
	for i := range axes {
		axes[i] = i + 1
	}
	return axes
}

// Axis returns where a signed axis stands in an index.
func Axis(signed int) int { return max(signed, -signed) - 1 }

func namesEachOnce(axes []int, dim int) bool {
	named := make([]bool, dim)
	for _, signed := range axes {
		axis := Axis(signed)
		if axis < 0 || axis >= dim || named[axis] {
			return false
		}
		named[axis] = true
	}
	return len(axes) == dim
}

func holds(low, high, index []int) bool {
	if len(index) != len(low) {
		return false
	}
	for i, n := range index {
		if n < low[i] || n > high[i] {
			return false
		}
	}
	return true
}

// Len returns the number of points from the start to the end.
func (o *Order) Len() int { return o.count - o.first }

// Index sets index to the point that is n after the start. It must be that 0 <= n < Len.
func (o *Order) Index(n int, index []int) {
	n += o.first
	for _, s := range o.steps {
		line, along := n/s.size, n%s.size
		if o.back && line%2 != s.parity {
			along = s.size - 1 - along
		}
		index[s.axis] = s.from + s.sign*along
		n = line
	}
}

// spelling matches the next axis of an order. The sign of the first is sometimes left out.
var spelling = lazy.Regexp(`^\s*([+-]?)([xyzXYZ]|[1-9]\d{0,3})\s*`)

// Parse reads an order in either spelling, "+x-y" or "+1 -2". It returns nil for an empty text.
func Parse(text string) (axes []int, err error) {
	for rest := strings.TrimSpace(text); rest != ""; {
		match := spelling().FindStringSubmatch(rest)
		if match == nil {
			return nil, fmt.Errorf("%.40q is no order of axes, such as \"+x-y\" or \"+2 +1\"", text)
		}
		axis, err := strconv.Atoi(match[2])
		if err != nil {
			axis = 1 + strings.Index("xyz", strings.ToLower(match[2]))
		}
		if match[1] == "-" {
			axis = -axis
		}
		axes = append(axes, axis)
		rest = rest[len(match[0]):]
	}
	return axes, nil
}
