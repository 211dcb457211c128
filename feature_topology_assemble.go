// This file puts the geometries of primitives together: points into an edge, edges into a face or a curve, and so on.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/topology"
)

// orientedShape is the geometry of a part, and whether the part has the orientation "-".
type orientedShape struct {
	geometry Geometry
	reversed bool
}

// turned returns the geometry as its orientation has it, and as a part of another: with no id, and no SRS of its own.
func (o orientedShape) turned() Geometry {
	g := rewrite(o.geometry, func(part, _ Geometry) Geometry { return withHead(part, header{}) })
	if o.reversed {
		return reverse(g)
	}
	return g
}

var (
	errMended      = errors.New("its edges do not quite close, and are joined or left out so that they do")
	errUndissolved = errors.New("its faces overlap, and so are not dissolved")
)

// assemble returns the geometry that an object of some class has from its parts, and any repair that it took.
func assemble(c *topoClass, parts []orientedShape) (g Geometry, repair, err error) {
	if len(parts) == 0 {
		return nil, nil, fmt.Errorf("it has no %s", cmp.Or(c.boundary, c.realization))
	}
	srs, dim, err := sharedSpace(parts)
	if err != nil {
		return nil, nil, err
	}
	w := &lineWork{srs: srs, Network: topology.Network{Dim: dim}}
	switch c {
	case topoEdge:
		g, err = lineBetween(parts)
	case topoFace:
		g, repair, err = w.face(parts)
	case topoCurve:
		g = w.curve(parts)
	case topoSurface:
		g, repair = w.surface(parts)
	case topoSolid:
		g = w.solid(parts)
	case topoPoint:
		g = oneOrMulti(distinctNodes(parts))
	default:
		g = volumeOf(parts)
	}
	if err != nil {
		return nil, nil, err
	}
	return rewrite(g, func(part, _ Geometry) Geometry { // as the decoder has it
		h := part.head()
		h.srs = srs
		return withHead(part, h)
	}), repair, nil
}

// sharedSpace returns the SRS and the dimension of the parts, which must agree.
func sharedSpace(parts []orientedShape) (srs string, dim int, err error) {
	for _, part := range parts {
		ownSRS, ownDim := part.geometry.head().srs, dimensionOf(part.geometry)
		srs = cmp.Or(srs, ownSRS)
		dim = cmp.Or(dim, ownDim)
		switch {
		case ownSRS != "" && !sameSRS(srs, ownSRS):
			return "", 0, fmt.Errorf("its parts are in %q and %q", srs, ownSRS)
		case ownDim < 2:
			return "", 0, errors.New("one of its parts has no place in a plane")
		case ownDim != dim:
			return "", 0, fmt.Errorf("its parts have %d and %d ordinates", dim, ownDim)
		}
	}
	return srs, dim, nil
}

func distinctNodes(nodes []orientedShape) (points []Geometry) {
	seen := map[string]bool{}
	for _, node := range nodes {
		if position := plainPositions(*coordsOf(node.geometry)); !seen[position] {
			seen[position] = true
			points = append(points, node.geometry)
		}
	}
	return points
}

// lineBetween returns the straight line of an edge that has no curve. It starts at the node marked "-".
func lineBetween(nodes []orientedShape) (Geometry, error) {
	if len(nodes) != 2 {
		return nil, fmt.Errorf("it has no curve, and %d nodes", len(nodes))
	}
	start, end := *coordsOf(nodes[0].geometry), *coordsOf(nodes[1].geometry)
	if nodes[1].reversed && !nodes[0].reversed {
		start, end = end, start
	}
	return &LineString{Coords: Coords{Dim: start.Dim, Flat: slices.Concat(start.Flat, end.Flat)}}, nil
}

func volumeOf(solids []orientedShape) Geometry {
	var members []Geometry
	for _, solid := range solids {
		solid.reversed = false // a solid has no other side
		members = append(members, solid.turned())
	}
	if len(members) == 1 {
		return members[0]
	}
	return &GeometryCollection{Geometries: members, Detail: &Detail{Class: "MultiSolid"}}
}

// outlineOf returns positions along a line or a ring.
func outlineOf(line Geometry) Coords {
	if curve, is := line.(*Curve); is {
		return curve.outline(curve.SRSName)
	}
	return *coordsOf(line)
}

// lineWork is lines as a network, each beside the geometry that it came from, so that arcs stay arcs.
type lineWork struct {
	topology.Network
	srs   string
	lines []Geometry
}

// add adds a line, and returns the step along it.
func (w *lineWork) add(line Geometry) topology.Step {
	outline := outlineOf(withHead(line, header{srs: w.srs}))
	if outline.Len() < 2 || outline.Dim != w.Dim { // as a segment can be that is only a centre; it meets nothing
		outline.Flat = slices.Repeat([]float64{math.NaN()}, 2*w.Dim)
	}
	w.lines = append(w.lines, line)
	w.Lines = append(w.Lines, outline.Flat)
	return topology.Step{Line: len(w.lines) - 1}
}

// line returns the lines on a path as one.
func (w *lineWork) line(path topology.Path) Geometry {
	members := make([]Geometry, len(path))
	for i, step := range path {
		members[i] = w.lines[step.Line]
		if step.Reversed {
			members[i] = reverse(members[i])
		}
	}
	line, _, err := join(header{}, members)
	if err != nil { // the segments of one edge differ in dimension
		segments, _ := segmentsOf(members)
		return &Curve{Segments: segments}
	}
	return line
}

func (w *lineWork) polygons(found [][]topology.Path) Geometry {
	var polygons []Geometry
	for _, paths := range found {
		rings := make([]Geometry, len(paths))
		for i, path := range paths {
			rings[i], _ = asRing(w.line(path)) // a gap that it closes has been reported
		}
		polygons = append(polygons, newPolygon(header{}, rings))
	}
	return oneOrMulti(polygons)
}

func (w *lineWork) curve(edges []orientedShape) Geometry {
	for _, edge := range edges {
		w.add(edge.turned())
	}
	var pieces []Geometry
	for _, chain := range w.Chains() {
		pieces = append(pieces, w.line(chain))
	}
	return oneOrMulti(pieces)
}

func (w *lineWork) face(edges []orientedShape) (g Geometry, repair, err error) {
	for _, edge := range edges {
		w.add(edge.turned())
	}
	found, mended, err := w.Face()
	if err != nil {
		return nil, nil, err
	}
	return w.polygons(found), only.If(mended, errMended), nil
}

// surface dissolves faces. One marked "-" is a hole if it lies within the others, and otherwise only faces down.
func (w *lineWork) surface(parts []orientedShape) (g Geometry, repair error) {
	var separate []Geometry
	var areas []topology.Area
	for _, face := range parts {
		for _, polygon := range appendMembers(nil, face.turned()) {
			separate = append(separate, polygon)
			areas = append(areas, topology.Area{Hole: face.reversed})
		}
	}
	if len(separate) == 1 {
		return separate[0], nil
	}
	for i, polygon := range separate {
		eachPart(polygon, func(ring Geometry) { areas[i].Rings = append(areas[i].Rings, w.addSides(ring)) })
	}
	if found, ok := w.Dissolve(areas); ok {
		return w.polygons(found), nil
	}
	for i := range areas {
		areas[i].Hole = false
	}
	if found, ok := w.Dissolve(areas); ok {
		return w.polygons(found), nil
	}
	return oneOrMulti(separate), only.If(w.Dim == 2, errUndissolved) // in space, faces may well stand over each other
}

// addSides adds each side of a ring as a line of its own, since the face beside it may share any of them.
func (w *lineWork) addSides(ring Geometry) (path topology.Path) {
	if isNil(ring) {
		return nil
	}
	segments, _ := segmentsOf([]Geometry{ring})
	for _, s := range segments {
		if !s.straight() {
			path = append(path, w.add(&Curve{Segments: []Segment{s}}))
			continue
		}
		for i := range s.Coords.Len() - 1 {
			side := Coords{Dim: s.Coords.Dim, Flat: s.Coords.Flat[i*s.Coords.Dim : (i+2)*s.Coords.Dim]}
			if !slices.Equal(side.At(0), side.At(1)) {
				path = append(path, w.add(&LineString{Coords: side}))
			}
		}
	}
	return path
}

// solid makes a shell of each group of faces that hang together. The one that reaches farthest west is the exterior.
func (w *lineWork) solid(parts []orientedShape) Geometry {
	var polygons []Geometry
	for _, face := range parts {
		polygons = appendMembers(polygons, face.turned())
	}
	for _, polygon := range polygons {
		positions := make([]float64, 0, 4*w.Dim)
		eachPart(polygon, func(ring Geometry) {
			if !isNil(ring) {
				positions = append(positions, outlineOf(ring).Flat...)
			}
		})
		w.Lines = append(w.Lines, positions)
	}
	var shells []Geometry
	west := math.Inf(1)
	for _, group := range w.Groups() {
		members := make([]Geometry, len(group))
		for i, index := range group {
			members[i] = polygons[index]
		}
		shell := multiOf(members, "")
		shells = append(shells, shell)
		if box := shell.Bounds(); box != nil && box.Coords.Flat[0] < west {
			west = box.Coords.Flat[0]
			shells[0], shells[len(shells)-1] = shell, shells[0]
		}
	}
	return newSolid(header{}, shells)
}
