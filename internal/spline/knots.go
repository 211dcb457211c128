// This file makes the knot vector of a spline from what a document states.

package spline

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// MostDegree bounds the work for one position, which grows with the square of the degree.
const MostDegree = 25

// Knot is a value of the parameter, and how often it counts.
type Knot struct {
	Value        float64
	Multiplicity int
}

// Spacing says where the knots are, if none are stated.
type Spacing uint8

// The three spacings of ISO 19107.
const (
	Clamped   Spacing = iota // evenly, and repeated at the ends so that the curve reaches its first and last control point
	Uniform                  // evenly, with none repeated
	Piecewise                // so that the curve is a chain of Bézier curves
)

// Knots returns the knot vector for a number of control points. The stated knots may lack the first and the
// last, which have no effect. If there are none, they are given the spacing.
func Knots(points, degree int, stated []Knot, spacing Spacing) ([]float64, error) {
	switch {
	case degree < 1 || degree > MostDegree:
		return nil, fmt.Errorf("its degree is %d, and not from 1 to the limit of %d", degree, MostDegree)
	case points <= degree:
		return nil, fmt.Errorf("its degree of %d needs more control points than its %d", degree, points)
	case len(stated) == 0:
		return spaced(points, degree, spacing)
	}
	want := points + degree + 1
	var knots []float64
	for _, k := range stated {
		if k.Multiplicity < 0 || k.Multiplicity > want-len(knots) {
			return nil, fmt.Errorf("it has more than the %d knots that its degree and control points need", want)
		}
		knots = append(knots, slices.Repeat([]float64{k.Value}, k.Multiplicity)...)
	}
	if len(knots) == want-2 {
		knots = slices.Concat(knots[:1], knots, knots[len(knots)-1:])
	}
	if len(knots) != want {
		return nil, fmt.Errorf("it has %d knots, but its degree and control points need %d", len(knots), want)
	}
	return knots, check(knots, points, degree)
}

// check returns an error unless a knot vector gives one unbroken curve.
func check(knots []float64, points, degree int) error {
	from, to := knots[degree], knots[points]
	finite := knots[len(knots)-1]-knots[0] <= math.MaxFloat64
	if !finite || !slices.IsSorted(knots) || from == to {
		return errors.New("its knots do not rise")
	}
	for i, value := range knots[:points] {
		isInner := value > from && value < to
		if isInner && knots[i+degree] == value {
			return errors.New("an inner knot counts more often than its degree, which breaks the curve")
		}
	}
	return nil
}

func spaced(points, degree int, spacing Spacing) ([]float64, error) {
	if spacing == Piecewise && (points-1)%degree != 0 {
		return nil, fmt.Errorf("its %d control points make no whole number of pieces of degree %d", points, degree)
	}
	knots := make([]float64, points+degree+1)
	for i := range knots {
		switch spacing {
		case Clamped:
			knots[i] = float64(min(max(i, degree), points))
		case Uniform:
			knots[i] = float64(i)
		case Piecewise:
			knots[i] = float64((min(max(i, 1), points+degree-1) - 1) / degree)
		}
	}
	return knots, nil
}
