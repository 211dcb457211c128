// This file reads the degree, knots and weights of a Bezier or BSpline segment.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gml/gml/internal/arc"
	"github.com/gml/gml/internal/spline"
)

// hasKnots reports whether a segment is a spline by control points, which need not lie on it.
func (s *Segment) hasKnots() bool { return s.Kind == "BSpline" || s.Kind == "Bezier" }

func (s *Segment) traceSpline(p *arc.Path) (err error) {
	curve := spline.Curve{Points: s.Coords.Flat, Dim: p.Dim, Axes: min(p.Dim, 3)}
	if p.InPlan {
		curve.Axes = 2
	}
	var stated knotList
	if err = stated.gather(s.Parameters); err != nil {
		return err
	}
	if s.Kind == "Bezier" && len(stated.knots) <= 2 { // they only give the range of the parameter
		stated = knotList{}
	}
	curve.Degree, err = s.degree(stated.knots)
	if err != nil {
		return err
	}
	curve.Knots, err = spline.Knots(s.Coords.Len(), curve.Degree, stated.knots, s.knotSpacing())
	if err != nil {
		return err
	}
	curve.Weights, err = s.weights(stated.weights)
	if err != nil {
		return err
	}
	if p.Outline {
		p.Flat, err = curve.Outline()
	} else {
		p.Flat, err = curve.Line(p.Tolerance)
	}
	return err
}

// knotList is the knots of a spline as they are written.
type knotList struct {
	knots   []spline.Knot
	weights []float64
}

// gather adds the knots among some properties. A knot may hold several Knots, or be one itself, or be just its value.
func (l *knotList) gather(properties []Property) error {
	for _, p := range properties {
		if !strings.EqualFold(p.Name.Local, "knot") {
			continue
		}
		inner := p.Value.children()
		var err error
		switch value := get(inner, "value"); {
		case len(inner) == 0:
			err = l.add(p.Value, nil)
		case value.Kind() != KindAbsent:
			err = l.add(value, inner)
		case get(inner, "Knot").Kind() == KindAbsent:
			err = errors.New("a knot has no value")
		default:
			err = l.gather(inner)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// add appends one knot, whose multiplicity and weight are 1 unless its properties give others.
func (l *knotList) add(stated Value, properties []Property) error {
	orOne := func(name string) Value {
		if v := get(properties, name); v.Kind() != KindAbsent {
			return v
		}
		return Float(1)
	}
	value, valueErr := stated.Float()
	weight, weightErr := orOne("weight").Float()
	multiplicity, countErr := wholeNumber(orOne("multiplicity"))
	if err := cmp.Or(valueErr, weightErr, countErr); err != nil {
		return fmt.Errorf("a knot: %w", err)
	}
	l.knots = append(l.knots, spline.Knot{Value: value, Multiplicity: multiplicity})
	l.weights = append(l.weights, weight)
	return nil
}

// wholeNumber returns a count, which may be written with a decimal point.
func wholeNumber(v Value) (int, error) {
	n, err := v.Float()
	isCount := n >= 0 && n <= math.MaxInt32 && n == math.Trunc(n)
	if err != nil || !isCount {
		return 0, fmt.Errorf("%.40q is not a count", v.token())
	}
	return int(n), nil
}

// degree returns the degree that a spline states, or else the one that its knots or control points imply.
func (s *Segment) degree(knots []spline.Knot) (int, error) {
	const mostOfOnePiece = 4 // control points of a cubic, above which a B-spline is seldom one piece
	points := s.Coords.Len()
	switch stated := get(s.Parameters, "degree"); {
	case stated.Kind() != KindAbsent:
		return wholeNumber(stated)
	case knots != nil:
		count := 0
		for _, k := range knots {
			count += min(k.Multiplicity, spline.MostDegree+2) // enough to be refused, and too little to overflow
		}
		return count - points - 1, nil
	case s.Kind == "Bezier" || points <= mostOfOnePiece:
		return points - 1, nil
	}
	return 0, errors.New("it has neither a degree nor knots")
}

func (s *Segment) knotSpacing() spline.Spacing {
	switch knotType := attrValue(s.Attrs, "knotType"); {
	case s.Kind == "Bezier" || knotType == "piecewiseBezier":
		return spline.Piecewise
	case knotType == "uniform":
		return spline.Uniform
	}
	return spline.Clamped
}

// weights returns the weight of each control point, or nil for a polynomial spline. GML puts them on the knots,
// so they can be told only if there are as many of those as control points.
func (s *Segment) weights(stated []float64) ([]float64, error) {
	flag := attrValue(s.Attrs, "isPolynomial")
	switch polynomial := s.Kind == "Bezier" || flag == "true" || flag == "1"; {
	case polynomial || len(slices.Compact(slices.Clone(stated))) <= 1:
		return nil, nil
	case len(stated) != s.Coords.Len():
		return nil, fmt.Errorf("its %d weights differ, and cannot be matched to its %d control points", len(stated), s.Coords.Len())
	case !(slices.Min(stated) > 0):
		return nil, errors.New("a weight is not above 0")
	}
	return stated, nil
}
