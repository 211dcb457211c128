// This file places the prototype of CityGML's ImplicitGeometry.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const referencePoint = "referencePoint"

// isPrototype reports whether a property holds the geometry of an ImplicitGeometry, which is not where its positions say.
func isPrototype(name xml.Name) bool {
	return name.Local == "relativeGMLGeometry" || name.Local == "relativeGeometry" // the second is CityGML 3's
}

func isMatrix(p Property) bool { return p.Name.Local == "transformationMatrix" }

// implicitGeometry is a prototype, and the place where it is to stand.
type implicitGeometry struct {
	prototype, reference int // indexes of properties
	properties           []Property
}

// implicitIn returns the implicit geometry that an object's properties state, if they have a prototype.
func implicitIn(properties []Property) (g implicitGeometry, has bool) {
	g.properties = properties
	g.prototype = slices.IndexFunc(properties, func(p Property) bool { return isPrototype(p.Name) })
	if g.prototype < 0 {
		return g, false
	}
	g.reference = slices.IndexFunc(properties, func(p Property) bool { return p.Name.Local == referencePoint })
	kind := properties[g.prototype].Value.Kind()
	return g, g.reference >= 0 && (kind == KindGeometry || kind == KindLink)
}

// placed returns the prototype where it stands: the matrix times each position, plus the reference point.
func (g implicitGeometry) placed(links linkFollower) (placed Geometry, at *Point, err error) {
	prototype, err := ownShape(&g.properties[g.prototype], links)
	if err != nil {
		return nil, nil, err
	}
	reference, err := ownShape(&g.properties[g.reference], links)
	if err != nil {
		return nil, nil, err
	}
	at, _ = reference.(*Point)
	if at == nil || at.Coords.Len() != 1 || at.Coords.Dim < 2 {
		return nil, nil, errors.New("the reference point of an ImplicitGeometry is no point")
	}
	matrix, err := g.matrix()
	if err != nil {
		return nil, nil, err
	}
	// The matrix is for the axes in the order of the file, and the model has east first.
	// A prototype with no SRS, beside a point that has one, was left as it came.
	northFirst := detailOf(at).northFirst
	wasSwapped := northFirst && (prototype.head().srs != "" || at.SRSName == "")
	placed, err = Transform(prototype, at.SRSName, func(p []float64) error {
		in := [4]float64{3: 1}
		copy(in[:3], p)
		if wasSwapped {
			in[0], in[1] = in[1], in[0]
		}
		var out [3]float64
		for i, factor := range matrix {
			out[i/4] += factor * in[i%4]
		}
		if northFirst {
			out[0], out[1] = out[1], out[0]
		}
		for i := range min(at.Coords.Dim, len(out)) {
			out[i] += at.Coords.Flat[i]
		}
		copy(p, out[:])
		return nil
	})
	return placed, at, err
}

// matrix returns the first three rows of the transformation matrix. With none, nothing is turned or scaled.
func (g implicitGeometry) matrix() ([]float64, error) {
	i := slices.IndexFunc(g.properties, isMatrix)
	if i < 0 || g.properties[i].Value.token() == "" {
		return []float64{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}, nil
	}
	text := g.properties[i].Value.token()
	numbers, err := numbersIn(text)
	isAffine := len(numbers) == 16 && slices.Equal(numbers[12:], []float64{0, 0, 0, 1})
	if err != nil || !isAffine {
		return nil, fmt.Errorf("the transformationMatrix %.60q is not 16 numbers that end in 0 0 0 1", strings.Join(strings.Fields(text), " "))
	}
	return numbers[:12], nil
}

// implicit moves an implicit geometry. Its prototype is placed, moved, and taken back by the moved reference point,
// since no matrix can say what a projection does.
func (m *mover) implicit(g implicitGeometry, srs string, text *positionText) []Property {
	placed, at, err := g.placed(&ownLinks{})
	if _, isLinked := errors.AsType[*LinkError](err); isLinked {
		err = &UnsupportedError{"an ImplicitGeometry whose prototype is given by a link", anotherSRS, useResolver}
	}
	if err != nil {
		m.fail(err)
		return g.properties
	}
	moved := slices.Clone(g.properties)
	moved[g.prototype].Value = Nil() // for now, so that it is not moved as a place
	detail := detailOf(at)
	detail.northFirst = false // the new matrix is the same in either order
	moved[g.reference].Value = GeometryValue(withHead(at, header{id: at.ID, srs: at.SRSName, detail: detail.orNil()}))
	moved = m.properties(moved, srs, text)
	placed = m.whole(placed, srs)
	if m.err != nil {
		return moved
	}
	origin := coordsOf(moved[g.reference].Value.Geometry()).Flat
	placed, err = Transform(placed, m.to, func(p []float64) error {
		for i := range min(len(p), len(origin), 3) {
			p[i] -= origin[i]
		}
		return nil
	})
	m.fail(err)
	moved[g.prototype].Value = GeometryValue(placed)
	if i := slices.IndexFunc(moved, isMatrix); i >= 0 {
		moved[i].Value = Text("1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1")
	}
	return moved
}
