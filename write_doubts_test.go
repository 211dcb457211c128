// This file tests the hints of the writer against the verdicts of Validate.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

func TestTheWriterHintsAtWhatValidateWillRefuse(t *testing.T) {
	here := &gml.Point{SRSName: "s", Coords: gml.XY(1, 2)}
	for _, g := range []gml.Geometry{
		here, gml.NewPoint(1, 2), &gml.Point{SRSName: "s"}, &gml.Polygon{SRSName: "s"},
		&gml.Polygon{SRSName: "s", Exterior: &gml.LinearRing{Coords: gml.XYZ(0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 0)}},
		geometry(t, v32(el(`CompositeSurface srsName="s"`, strings.Repeat(el("surfaceMember", face), 2)))),
		&gml.MultiPoint{SRSName: "t", Points: []*gml.Point{here}}, &gml.MultiPoint{Points: []*gml.Point{gml.NewPoint(1, 2)}},
	} {
		for _, d := range []gml.Dialect{gml.Profile1, gml.Profile2, gml.Profile3, gml.GML2} {
			hinted := false
			doc := string(marshal(t, g, d, gml.Strict(), gml.OnWarning(func(w *gml.Error) {
				hinted = assert.ErrorIs(t, w, gml.ErrHint)
			})))
			assert.Equal(t, faults(doc) != nil, hinted, doc)
		}
	}
}

func TestTheWriterHintsAtSeveralMemberNamesInGML1(t *testing.T) {
	c := &gml.FeatureCollection{Members: []gml.Member{
		{Name: app("roadMember"), Feature: newThing("a")}, {Name: app("riverMember"), Feature: newThing("b")},
	}}
	for d, want := range map[gml.Dialect]bool{gml.Profile1: true, gml.Profile3: true, gml.GML2: false} {
		var warnings string
		doc := marshal(t, c, d, gml.OnWarning(func(w *gml.Error) { warnings += w.Error() }))
		assert.Equal(t, want, strings.Contains(warnings, "one member name"), d)
		assert.Equal(t, want, strings.Contains(strings.Join(faults(string(doc)), ""), "one member name"), d)
	}
}
