// This file reads a grid, and places it by its origin or its bounds.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

func (d *coverageDomain) readGrid(object Property) error {
	g := &Grid{Axes: strings.Fields(object.Value.Get("axisLabels").token())}
	for _, p := range allNamed(object.Value.Properties(), "axisName") {
		g.Axes = append(g.Axes, p.Value.token())
	}
	limits := childAt(object.Value, "limits", "GridEnvelope").Value
	var lowFault, highFault error
	g.Low, lowFault = gridIndex("low", limits.Get("low"))
	g.High, highFault = gridIndex("high", limits.Get("high"))
	if err := cmp.Or(lowFault, highFault, g.check()); err != nil {
		return err
	}
	d.grid = g
	hasVectors := object.Value.Get("offsetVector").Kind() != KindAbsent
	switch {
	case d.note.moved:
	case object.Name.Local == "Grid" && !hasVectors:
		d.placeByBounds()
	case object.Name.Local == "RectifiedGrid" || hasVectors:
		return d.placeByOrigin(object)
	default:
		d.refusal = fmt.Errorf("the cells of a %s cannot be placed; only those of a Grid or a RectifiedGrid can", object.Name.Local)
	}
	return nil
}

// gridWords splits a list that blanks should part, and that commas often do.
func gridWords(v Value) []string {
	return strings.FieldsFunc(v.token(), func(r rune) bool { return r == ',' || r <= ' ' && xmlchar.IsSpace(byte(r)) })
}

// gridIndex reads a list of integers. It is nil for an empty one.
func gridIndex(name string, v Value) (index []int, err error) {
	for _, word := range gridWords(v) {
		n, err := strconv.Atoi(word)
		if err != nil {
			return nil, fmt.Errorf("the %s of the grid has %.40q, which is no index", name, word)
		}
		index = append(index, n)
	}
	return index, nil
}

// placeByBounds spreads the cells of a plain Grid over its bounds, with the first row in the north.
func (d *coverageDomain) placeByBounds() {
	g := d.grid
	if d.bounds == nil || len(g.Low) != 2 {
		return
	}
	corners := d.bounds.corners(d.bounds.SRSName)
	west, south, east, north := corners.At(0)[0], corners.At(0)[1], corners.At(1)[0], corners.At(1)[1]
	limits := []float64{float64(g.Low[0]), float64(g.Low[1]), float64(g.High[0]), float64(g.High[1])}
	repeatsLimits := slices.Equal(limits, []float64{west, south, east, north}) || slices.Equal(limits, []float64{south, west, north, east})
	if repeatsLimits || west >= east || south >= north { // such bounds say nothing of where it lies
		return
	}
	columns, rows := 0, 1
	if len(g.Axes) > 0 && slices.Contains([]string{"y", "n", "north", "northing", "lat", "latitude"}, strings.ToLower(g.Axes[0])) {
		columns, rows = 1, 0
	}
	width, height := (east-west)/g.size(columns), (north-south)/g.size(rows)
	g.SRSName = d.bounds.SRSName
	g.Origin, g.OriginIndex = []float64{west + width/2, north - height/2}, slices.Clone(g.Low)
	g.Offsets = make([][]float64, 2)
	g.Offsets[columns], g.Offsets[rows] = []float64{width, 0}, []float64{0, -height}
	d.rowAxis = rows + 1
}

// placeByOrigin reads the origin and the offset vectors of a rectified grid.
func (d *coverageDomain) placeByOrigin(object Property) error {
	origin := object.Value.Get("origin")
	point, _ := origin.Geometry().(*Point)
	href := origin.Href()
	if point != nil {
		href = point.Href
	}
	if href != "" {
		d.refusal = errLinkedPart(href, "the origin of the grid")
		return nil
	}
	if point == nil || point.Coords.Len() != 1 {
		return errors.New("the rectified grid has no point for its origin")
	}
	g := d.grid
	g.SRSName = cmp.Or(point.SRSName, object.Attr("srsName"), childAt(object.Value, "offsetVector").Attr("srsName"))
	g.Origin = slices.Clone(point.Coords.Flat)
	if d.northFirst(g.SRSName) != d.northFirst(point.SRSName) { // the reader did not know its SRS
		swapFirstTwo(g.Origin)
	}
	for _, p := range allNamed(object.Value.Properties(), "offsetVector") {
		if err := d.addOffset(p, cmp.Or(p.Attr("srsName"), object.Attr("srsName"), g.SRSName)); err != nil {
			return err
		}
	}
	if err := g.check(); err != nil {
		return err
	}
	d.fitToBounds()
	return nil
}

// addOffset reads an offset vector, which has the order of axes of its SRS.
func (d *coverageDomain) addOffset(p Property, srs string) error {
	g := d.grid
	if clashingSRS(srs, g.SRSName) {
		return fmt.Errorf("an offset vector is in %.80q, and the origin in %.80q", srs, g.SRSName)
	}
	var offset []float64
	for _, word := range gridWords(p.Value) {
		length, err := Text(word).Float()
		if err != nil {
			return fmt.Errorf("an offset vector: %w", err)
		}
		offset = append(offset, length)
	}
	if len(offset) == 2 && len(g.Origin) == 3 { // a level grid at a height
		offset = append(offset, 0)
	}
	if d.northFirst(srs) {
		swapFirstTwo(offset)
	}
	g.Offsets = append(g.Offsets, offset)
	return nil
}

// fitToBounds lets the bounds settle two things that producers differ in: which cell is at the origin, and which part of it.
func (d *coverageDomain) fitToBounds() {
	g := d.grid
	if d.bounds == nil || len(g.Origin) < 2 || clashingSRS(d.bounds.SRSName, g.SRSName) {
		return
	}
	corners := d.bounds.corners(g.SRSName)
	fromLow := *g
	fromLow.OriginIndex = slices.Clone(g.Low)
	if !g.liesWithin(corners) && fromLow.liesWithin(corners) {
		*g = fromLow
		d.repairs = append(d.repairs, fmt.Errorf("the origin is taken for the cell at %d, since at index 0 it puts the grid outside its envelope", g.Low))
	}
	g.Corners = g.fillsByCorners(corners)
	if g.Corners {
		d.hints = append(d.hints, errors.New("the origin of the grid is a corner of its envelope, so its positions are the corners of cells, not their centres"))
	}
}
