// This file tests that geometries are written in the classes, and with the attributes, that each dialect has.

package gml_test

import (
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func TestAClassIsRefusedWhereTheDialectHasNoPlaceForIt(t *testing.T) {
	inBounds := func(g gml.Geometry) *gml.Feature {
		f := located("", g)
		f.Bounds = boxIn(britishGrid)
		return f
	}
	const box, ring = "error: this Box in this place", "error: this LinearRing in this place"
	checkWriting(t, map[string]writeCase{
		"a Box is no member":           {gml.GML2, gathered(boxIn("")), box},
		"nor a geometricProperty":      {gml.Profile1, located("", boxIn("")), box},
		"but may stand alone":          {gml.Profile1, boxIn(""), "<Box "},
		"an Envelope needs corners":    {gml.GML31, &gml.Box{}, box},
		"a Box needs none":             {gml.GML2, &gml.Box{}, "<gml:Box>"},
		"a ring is no member in a DTD": {gml.Profile2, gathered(ringIn("")), ring},
		"it is in GML 2":               {gml.GML2, gathered(ringIn("")), "<gml:geometryMember><gml:LinearRing>"},
		"a DTD's ring has no SRS":      {gml.Profile2, ringIn(britishGrid), ring},
		"so it may have none":          {gml.Profile2, inBounds(ringIn("")), "<a:g><LinearRing>"},
		"or that of the bounds":        {gml.Profile2, inBounds(ringIn(britishGrid)), "<a:g><LinearRing>"},
		"or that of its polygon":       {gml.Profile2, &gml.Polygon{SRSName: latLon, Exterior: ringIn(latLon)}, "<LinearRing>"},
		"but no other":                 {gml.Profile2, &gml.Polygon{Exterior: ringIn(latLon), Interiors: []*gml.LinearRing{ringIn("")}}, "error: an SRS other than"},
		"in RDF it may":                {gml.Profile3, ringIn(britishGrid), `<gml:LinearRing gml:srsName="EPSG:27700">`},
		"a polygon takes that of its ring": {
			gml.GML2, &gml.Polygon{Exterior: ringIn(britishGrid)}, `<gml:Polygon srsName="EPSG:27700">`,
		},
		"a DTD requires a member":     {gml.Profile2, &gml.MultiPoint{}, "error: a MultiPoint with no members"},
		"which a reference has not":   {gml.Profile2, located("", &gml.MultiPoint{Href: "#m"}), `<a:g xlink:href="#m"/>`},
		"GML 2 allows it to be empty": {gml.GML2, &gml.MultiPoint{}, "<gml:pointMember/>"},
		"GML 3 requires none":         {gml.GML31, &gml.MultiPoint{}, "<gml:MultiPoint/>"},
		"GML 2 requires an exterior": {
			gml.GML2, &gml.Polygon{Interiors: []*gml.LinearRing{ringIn("")}}, "error: no outer boundary",
		},
		"GML 3 does not": {
			gml.GML31, &gml.Polygon{Interiors: []*gml.LinearRing{ringIn("")}}, "<gml:Polygon><gml:interior>",
		},
		"a point is no boundary": {gml.GML31, &gml.CurvePolygon{Exterior: pointIn("")}, "error: cannot be a boundary"},
	})
	checkWriting(t, map[string]writeCase{
		"a ring becomes a line":    {gml.Profile2, gathered(ringIn("")), "<geometryMember><LineString>"},
		"an empty line stands in":  {gml.Profile2, &gml.MultiLineString{}, "<lineStringMember><LineString>"},
		"an empty point stands in": {gml.Profile2, gathered(), "<geometryMember><Point>"},
	}, gml.Flatten())
}

func TestAGeometryKeepsOnlyThePropertiesThatItsTypeHas(t *testing.T) {
	point := func(p gml.Property) *gml.Point {
		return &gml.Point{Coords: gml.XY(1, 2), Detail: &gml.Detail{Properties: []gml.Property{p}}}
	}
	named := point(gmlProp("name", textX))
	elevated := point(appProp("height", textX))
	elevated.Detail.Element = app("Spot")
	tin := &gml.MultiPolygon{Detail: &gml.Detail{Class: "Tin", Properties: []gml.Property{gmlProp("maxLength", textX)}}}
	timed := boxIn("")
	timed.Detail = &gml.Detail{
		Class:      "EnvelopeWithTimePeriod",
		Properties: []gml.Property{gmlProp("timePosition", gml.Text("2001")), gmlProp("timePosition", gml.Text("2002"))},
	}
	namedSurface := &gml.MultiPolygon{Polygons: []*gml.Polygon{{}}, Detail: named.Detail}
	namedFace := &gml.MultiPolygon{Polygons: []*gml.Polygon{{Detail: named.Detail}}}
	namedBox := boxIn("")
	namedBox.Detail = named.Detail
	checkWriting(t, map[string]writeCase{
		"a name in GML 3":           {gml.GML31, located("", named), "<gml:Point><gml:name>x</gml:name><gml:pos>"},
		"but not in GML 2":          {gml.GML2, located("", named), "</a:g><a:g.name>x"},
		"even when it stands alone": {gml.GML2, named, ":geometryProperty.name>x"},
		"or is a collection":        {gml.GML2, located("", namedSurface), "</a:g><a:g.name>x"},
		"or a member of one":        {gml.GML2, located("", namedFace), "</a:g><a:g.name>x"},
		"nor on an Envelope":        {gml.GML31, located("", namedBox), "</a:g><a:g.name>x"},
		"no identifier in 3.1":      {gml.GML31, located("", point(gmlProp("identifier", textX))), "<a:g.identifier>x"},
		"no other of GML's":         {gml.GML31, located("", point(gmlProp("remarks", textX))), "<a:g.remarks>x"},
		"what an application adds":  {gml.GML31, located("", elevated), "</gml:pos><a:height>x</a:height></a:Spot>"},
		"but not in GML 2 either":   {gml.GML2, located("", elevated), "</a:g><a:g.height>x"},
		"what a Tin adds":           {gml.GML32, tin, "<gml:trianglePatches/><gml:maxLength>x</gml:maxLength></gml:Tin>"},
		"the times of an envelope":  {gml.GML31, timed, "2001</gml:timePosition><gml:timePosition>2002"},
		"by their names in 3.2":     {gml.GML32, timed, "2001</gml:beginPosition><gml:endPosition>2002"},
	})
}

func TestAGeometryKeepsOnlyTheAttributesThatItsTypeHas(t *testing.T) {
	detail := func(attrs ...xml.Attr) *gml.Detail { return &gml.Detail{Attrs: attrs} }
	aggregation := detail(bareAttr("aggregationType", "set"))
	own := detail(bareAttr("srsName", "s"), bareAttr("srsDimension", "9"), uomAttr)
	own.Element = app("Spot")
	checkWriting(t, map[string]writeCase{
		"labels of axes": {
			gml.GML31, &gml.Point{Detail: detail(uomAttr, bareAttr("axisLabels", "E N"))}, `<gml:Point axisLabels="E N">`,
		},
		"an aggregation in 3.2":    {gml.GML32, &gml.MultiPoint{Detail: aggregation}, `<gml:MultiPoint aggregationType="set"/>`},
		"not in 3.1":               {gml.GML31, &gml.MultiPoint{Detail: aggregation}, "<gml:MultiPoint/>"},
		"nor on a point":           {gml.GML32, &gml.Point{Detail: aggregation}, "<gml:Point>"},
		"any of the application's": {gml.GML31, &gml.Point{Detail: own}, `<a:Spot uom="m">`},
		"a Box has an id":          {gml.GML2, &gml.Box{ID: "b"}, `<gml:Box gid="b">`},
		"an Envelope has none":     {gml.GML31, &gml.Box{ID: "b", Coords: gml.XY(1, 2, 3, 4)}, "<gml:Envelope>"},
		"but has a dimension":      {gml.GML31, &gml.Box{Coords: gml.XYZ(1, 2, 3, 4, 5, 6)}, `<gml:Envelope srsDimension="3">`},
		"which a Box has not":      {gml.GML2, &gml.Box{Coords: gml.XYZ(1, 2, 3, 4, 5, 6)}, "<gml:Box>"},
		"two go without saying":    {gml.GML31, pointIn(""), "<gml:pos>"},
		"a DTD's Box has srsName":  {gml.Profile2, boxIn(""), `<Box srsName="urn:ogc:def:nil:OGC::unknown">`},
		"its Point need not":       {gml.Profile2, pointIn(""), "<Point>"},
		"a part inherits its SRS": {
			gml.GML31, &gml.MultiPoint{SRSName: latLon, Points: []*gml.Point{pointIn(latLon)}}, "<gml:Point><gml:pos>2 1",
		},
		"also if it names none": {
			gml.GML31, &gml.MultiPoint{SRSName: latLon, Points: []*gml.Point{pointIn("")}}, "<gml:Point><gml:pos>2 1",
		},
	})
}

func TestAPartMayBeAReferenceWhereItsPropertyMayBeALink(t *testing.T) {
	const refused = "error: a part of a geometry that refers to"
	backwards := &gml.Detail{Reversed: true}
	member := gathered(&gml.LineString{Href: "#l"})
	reversed := gathered(&gml.LineString{Href: "#l", Detail: backwards})
	ring := &gml.Polygon{Exterior: &gml.LinearRing{Href: "#r"}}
	shell := &gml.Solid{Exterior: &gml.MultiPolygon{Href: "#s"}}
	surface := func(patch *gml.Polygon) gml.Geometry {
		return &gml.MultiPolygon{Polygons: []*gml.Polygon{patch}, Detail: &gml.Detail{Class: "Surface"}}
	}
	composite := func(s gml.Segment) gml.Geometry {
		return &gml.Curve{Segments: []gml.Segment{s}, Detail: &gml.Detail{Class: "Curve"}}
	}
	arc := gml.Segment{Kind: "Arc", Coords: gml.XY(0, 0, 1, 1, 2, 0), Reversed: true}
	turnedRing := ringIn("")
	turnedRing.Detail = backwards
	checkWriting(t, map[string]writeCase{
		"a member":                 {gml.GML2, member, `<gml:geometryMember xlink:href="#l"/>`},
		"not in a DTD":             {gml.Profile2, member, refused},
		"a reversed one in GML 3":  {gml.GML31, reversed, `<gml:OrientableCurve orientation="-"><gml:baseCurve xlink:href="#l"/>`},
		"not in GML 2":             {gml.GML2, reversed, refused},
		"a reversed property":      {gml.GML31, located("", reversed.Geometries[0]), `<a:g><gml:OrientableCurve orientation="-">`},
		"a ring in GML 2":          {gml.GML2, ring, `<gml:outerBoundaryIs xlink:href="#r"/>`},
		"not in GML 3":             {gml.GML31, ring, refused},
		"a ring is not orientable": {gml.GML31, &gml.Polygon{Exterior: turnedRing}, "<gml:exterior><gml:LinearRing>"},
		"a shell in 3.1":           {gml.GML31, shell, `<gml:exterior xlink:href="#s"/>`},
		"not in 3.2":               {gml.GML32, shell, refused},
		"no patch":                 {gml.GML32, surface(&gml.Polygon{Href: "#p"}), "error: must be a polygon"},
		"nor may it be nil":        {gml.GML32, surface(nil), "error: must be a polygon"},
		"a segment is a member": {
			gml.GML31, composite(gml.Segment{Href: "#l"}), `<gml:CompositeCurve><gml:curveMember xlink:href="#l"/>`,
		},
		"and so is a reversed one": {gml.GML31, composite(arc), "<gml:CompositeCurve><gml:curveMember><gml:OrientableCurve"},
	})
}

func TestSegmentsAndShellsAreWrittenAsTheSchemaHasThem(t *testing.T) {
	of := func(s gml.Segment) gml.Geometry { return &gml.Curve{Segments: []gml.Segment{s}} }
	centered := gml.Segment{Kind: "ArcByCenterPoint", Coords: gml.XY(1, 2)}
	counted := centered
	counted.Attrs = []xml.Attr{bareAttr("numArc", "1")}
	byPoints := func(hrefs ...string) gml.Geometry {
		return of(gml.Segment{Kind: "LineStringSegment", Coords: gml.XY(1, 2), PointHrefs: hrefs})
	}
	polygon := &gml.Polygon{Exterior: ringIn("")}
	faces := &gml.Solid{Exterior: &gml.MultiPolygon{Polygons: []*gml.Polygon{polygon}}}
	checkWriting(t, map[string]writeCase{
		"numArc is required":      {gml.GML32, of(centered), `<gml:ArcByCenterPoint numArc="1">`},
		"once":                    {gml.GML32, of(counted), `<gml:ArcByCenterPoint numArc="1">`},
		"and so are positions":    {gml.GML32, of(gml.Segment{Kind: "Arc"}), "<gml:Arc><gml:posList/>"},
		"but not by a Clothoid":   {gml.GML32, of(gml.Segment{Kind: "Clothoid"}), "<gml:Clothoid/>"},
		"a Point is no segment":   {gml.GML32, of(gml.Segment{Kind: "Point"}), "error: no kind of segment"},
		"points among positions":  {gml.GML32, byPoints("#p", ""), `<gml:pointProperty xlink:href="#p"/><gml:pos>1 2</gml:pos>`},
		"too few positions":       {gml.GML32, byPoints("", ""), "error: do not match"},
		"a shell in 3.2":          {gml.GML32, faces, "<gml:exterior><gml:Shell><gml:surfaceMember><gml:Polygon>"},
		"of one face":             {gml.GML32, &gml.Solid{Exterior: polygon}, "<gml:Shell><gml:surfaceMember><gml:Polygon>"},
		"a surface in 3.1":        {gml.GML31, faces, "<gml:exterior><gml:CompositeSurface>"},
		"which a polygon is, too": {gml.GML31, &gml.Solid{Exterior: polygon}, "<gml:exterior><gml:Polygon>"},
	})
}

func TestAnArcByCenterPointCountsOneArcWhateverItCameWith(t *testing.T) {
	arcWith := func(a xml.Attr) gml.Geometry {
		return &gml.Curve{Segments: []gml.Segment{{Kind: "ArcByCenterPoint", Coords: gml.XY(1, 2), Attrs: []xml.Attr{a}}}}
	}
	for _, count := range []string{"", "2", "many"} {
		arc := arcWith(bareAttr("numArc", count))
		require.Contains(t, string(marshal(t, arc, gml.GML32)), `<gml:ArcByCenterPoint numArc="1">`)
		_, err := gml.Marshal(arc, gml.GML32, gml.Strict())
		require.ErrorContains(t, err, `the attribute numArc="`+count+`" is left out`)
	}
	namesake := arcWith(xml.Attr{Name: app("numArc"), Value: "1"})
	require.Contains(t, string(marshal(t, namesake, gml.GML32, gml.Strict())), `:numArc="1" numArc="1">`)
}

func TestPositionsAreWrittenInTheChosenForm(t *testing.T) {
	checkWriting(t, map[string]writeCase{
		"X and Y": {gml.GML2, pointIn(""), "<gml:coord><gml:X>1</gml:X><gml:Y>2</gml:Y></gml:coord>"},
		"north first": {
			gml.GML2, &gml.Point{SRSName: latLon, Coords: gml.XYZ(1, 2, 3)}, "<gml:X>2</gml:X><gml:Y>1</gml:Y><gml:Z>3<",
		},
		"X alone": {
			gml.GML2, &gml.Point{SRSName: latLon, Coords: gml.Coords{Dim: 1, Flat: []float64{1}}}, "<gml:X>1<",
		},
		"there is no fourth":     {gml.GML2, gml.NewPoint(1, 2, 3, 4), "error: more than three ordinates"},
		"a coord is never empty": {gml.GML2, &gml.Point{}, "<gml:coordinates/>"},
		"the DTD has none":       {gml.Profile2, pointIn(""), "<coordinates>1,2<"},
	}, gml.CoordElements())
	checkWriting(t, map[string]writeCase{
		"two ordinates are assumed": {gml.GML2, pointIn(""), `cs=" " ts=" ">1 2<`},
		"so three would be misread": {gml.GML2, gml.NewPoint(1, 2, 3), "error: would be read as positions of 2"},
		"none cannot be":            {gml.GML2, &gml.Point{}, `ts=" "/>`},
	}, gml.CoordFormat{CS: " ", TS: " "})
	checkWriting(t, map[string]writeCase{
		"a separator is escaped": {gml.GML2, gml.NewPoint(1, 2, 3), ">1&amp;2&amp;3<"},
	}, gml.CoordFormat{CS: "&"})
}
