package gml_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func gridLimits(low, high string) string {
	return el("limits/GridEnvelope", el("low", low)+el("high", high))
}

func plainGridDomain(low, high string) string { return el("domainSet/Grid", gridLimits(low, high)) }

// rectifiedDomain has an origin in an SRS, which may be "", and vectors that name none.
func rectifiedDomain(low, high, srs, origin string, vectors ...string) string {
	content := gridLimits(low, high) + el(`origin/Point srsName="`+srs+`"/pos`, origin)
	for _, v := range vectors {
		content += el("offsetVector", v)
	}
	return el("domainSet/RectifiedGrid", content)
}

func coverageBounds(srs, low, high string) string {
	return el(`boundedBy/Envelope srsName="`+srs+`"`, el("lowerCorner", low)+el("upperCorner", high))
}

func tupleBlock(attrs, list string) string {
	return el("rangeSet/DataBlock", el("rangeParameters", "")+el("tupleList "+attrs, list))
}

func gridFunction(attrs, rule, start string) string {
	return el("coverageFunction/GridFunction", el("sequenceRule "+attrs, rule)+el("startPoint", start))
}

func sweFields(fields ...string) string {
	return `<c:rangeType xmlns:c="http://www.opengis.net/gmlcov/1.0" xmlns="http://www.opengis.net/swe/2.0"><DataRecord>` +
		strings.Join(fields, "") + `</DataRecord></c:rangeType>`
}

func sweField(name, class, content string) string {
	return fmt.Sprintf(`<field name="%s"><%s>%s</%[2]s></field>`, name, class, content)
}

func pointDomain(positions ...string) string {
	points := ""
	for _, p := range positions {
		points += el("Point/pos", p)
	}
	return el("domainSet/MultiPoint/pointMembers", points)
}

func simplePoints(attrs, positions string) string {
	return el("domainSet", `<SimpleMultiPoint xmlns="http://www.opengis.net/gmlcov/1.0" `+attrs+`><positions>`+positions+`</positions></SimpleMultiPoint>`)
}

func coverageDoc(content string) string { return v32(own(`Survey gml:id="s"`, content)) }

func coverageIn(t testing.TB, doc string, opts ...gml.Option) *gml.Coverage {
	t.Helper()
	c, err := gml.AsCoverage(mustRead(t, doc, opts...)[0])
	require.NoError(t, err)
	return c
}

// cellsText writes each cell as index@geometry=values, with "-" for no data and text in quotes, and ends with any error.
func cellsText(c *gml.Coverage) string {
	var cells []string
	for cell, err := range c.Cells() {
		if err != nil {
			return strings.Join(append(cells, refused+err.Error()), " ")
		}
		text := strings.ReplaceAll(strings.Trim(fmt.Sprint(cell.Index), "[]"), " ", ",")
		if point, ok := cell.Geometry.(*gml.Point); ok {
			text += fmt.Sprintf("@%.8g", point.Coords.Flat)
		} else if cell.Geometry != nil {
			text += fmt.Sprintf("@%T", cell.Geometry)
		}
		if !cell.Time.IsZero() {
			text += "@" + cell.Time.Format(time.RFC3339Nano)
		}
		var values []string
		for _, v := range cell.Values {
			shown := map[gml.Kind]string{gml.KindNil: "-", gml.KindText: "'" + v.String() + "'", gml.KindInt: "#" + v.String()}[v.Kind()]
			if shown == "" {
				shown = v.String()
			}
			values = append(values, shown)
		}
		cells = append(cells, text+"="+strings.Join(values, ","))
	}
	return strings.Join(cells, " ")
}

// checkCells reads the content of each coverage as GML 3.1 and as 3.2. A warning that is no hint must be an error under Strict.
func checkCells(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		for _, doc := range []string{coverageDoc(r.doc), v2(own(`Survey gml:id="s"`, r.doc))} {
			f := mustRead(t, doc)[0]
			var warnings []*gml.Error
			c, err := gml.AsCoverage(f, gml.OnWarning(func(w *gml.Error) { warnings = append(warnings, w) }))
			got := refused + fmt.Sprint(err)
			if err == nil {
				got = cellsText(c)
			}
			if cause, ok := strings.CutPrefix(r.want, refused); ok {
				assert.Contains(t, got, refused, r.doc)
				assert.Contains(t, got, cause, r.doc)
				assert.Contains(t, got, `(in /Survey, feature "s")`)
				continue
			}
			assert.Equal(t, r.want, got, r.doc)
			assert.Equal(t, r.warning != "", warnings != nil, "%s\n%v", r.doc, warnings)
			if warnings != nil {
				assert.ErrorContains(t, warnings[0], r.warning)
				_, err := gml.AsCoverage(f, gml.Strict())
				assert.Equal(t, errors.Is(warnings[0], gml.ErrHint), err == nil, r.doc)
			}
		}
	}
}

var windAndRain = el("rangeParameters/CompositeValue/valueComponents", own(`Wind uom="kn"`, "template")+own(`Rain uom="mm"`, "template"))

func TestCoveragesOfTheOverview(t *testing.T) {
	rectified := el(`rectifiedGridDomain/RectifiedGrid dimension="2"`, gridLimits("-1 -1", "0 0")+el("axisName", "p")+el("axisName", "q")+
		el(`origin/Point gml:id="o" srsName="urn:epsg:v6.1:coordinateReferenceSystem:9"/coordinates`, "40,60")+
		el("offsetVector", "2,\n0.5")+el("offsetVector", "-0.5, 2"))
	block := el("rangeSet/DataBlock", windAndRain+el("tupleList", "4,0.5 6,1.5\n8,2.5 9,3.5"))
	arrays := el("rangeSet", el("ValueArray/valueComponents", own(`Wind uom="kn"`, "4")+own(`Wind uom="kn"`, "6"))+
		el("ValueArray/valueComponents", own(`Rain uom="mm"`, "0.5")+own(`Rain uom="mm"`, "1.5")))
	file := el("rangeSet/File", el("rangeParameters/CompositeValue/valueComponents", own(`Crop codeSpace="urn:crops"`, "template")+
		own(`Yield uom="t"`, "template"))+el("fileName", "farm.bin")+el("fileStructure", "Record Interleaved"))
	downwards := own("coverageFunction/GridFunction", own(`sequenceRule order="+x-y"`, "Linear")+own("startPoint", "3 1"))
	checkCells(t, []reading{
		{doc: rectified + block, want: "-1,-1@[38.5 57.5]=4,0.5 0,-1@[40.5 58]=6,1.5 -1,0@[38 59.5]=8,2.5 0,0@[40 60]=9,3.5"},
		{doc: pointDomain("7 1", "2 8") + arrays, want: "@[7 1]=4,0.5 @[2 8]=6,1.5"},
		{doc: pointDomain("7 1") + file, want: refused + `in the file "farm.bin", which is not opened`},
		{doc: plainGridDomain("2 -1", "3 1") + tupleBlock("", "1 2 3 4 5") + downwards, want: "3,1=1 2,0=2 3,0=3 2,-1=4 3,-1=5"},
		{doc: rectifiedDomain("0 0", "4 4", "", "1 1") + block, want: refused + "2 axes and 0 offset vectors"},
	})
	want := []gml.CoverageField{{Name: "Wind", Unit: "kn", Kind: gml.KindFloat}, {Name: "Rain", Unit: "mm", Kind: gml.KindFloat}}
	assert.Equal(t, want, coverageIn(t, coverageDoc(rectified+block)).Fields)
	assert.Equal(t, want, coverageIn(t, coverageDoc(rectified+arrays)).Fields)
	described := coverageIn(t, coverageDoc(rectified+file))
	assert.Equal(t, []gml.CoverageField{{Name: "Crop", Kind: gml.KindText}, {Name: "Yield", Unit: "t", Kind: gml.KindFloat}}, described.Fields)
	assert.Equal(t, []string{"p", "q"}, described.Grid.Axes)
}

func TestCoverageValuesInEachForm(t *testing.T) {
	two := plainGridDomain("0", "1")
	numbers := sweFields(sweField("a", "Quantity", ""), sweField("b", "Count", ""))
	gaps := sweFields(sweField("a", "Quantity", `<nilValues><NilValues><nilValue>-1</nilValue><nilValue>-3.4028235E38</nilValue></NilValues></nilValues>`))
	composite := func(a, b string) string {
		return el("CompositeValue/valueComponents", el(`Quantity uom="m"`, a)+el("Category", b))
	}
	checkCells(t, []reading{
		{doc: two + tupleBlock(`decimal="," cs=";" ts="|"`, "1,5;wet clay|2,5;|"), want: "0=1.5,'wet clay' 1=2.5,-"},
		{doc: two + tupleBlock(`decimal=","`, "1,5"), want: refused + "both as its decimal mark"},
		{doc: two + tupleBlock("", "1,007,urn:a 2,12,urn:b"), want: "0=1,'007','urn:a' 1=2,'12','urn:b'"},
		{doc: two + tupleBlock("", "NaN,missing INF,3") + numbers, want: "0=-,- 1=INF,#3"},
		{doc: two + tupleBlock("", "-1.0 -3.4028234663852886e+38") + gaps, want: "0=- 1=-"},
		{doc: two + tupleBlock("", "1,2 x,3") + numbers, want: refused + `tuple 2: field "a": "x" is not a number`},
		{doc: two + tupleBlock("", "1,2 3"), want: refused + "tuple 2 has 1 values"},
		{doc: two + tupleBlock("", "1 2 3"), want: refused + "3 tuples, and the domain has only 2"},
		{doc: two + tupleBlock("", "1 2 3 4") + numbers, want: "0=1,#2 1=3,#4", warning: "read as tuples of 2"},
		{doc: two + tupleBlock("", "1,2") + gaps, want: "0=1 1=2", warning: "read as tuples of 1"},
		{doc: plainGridDomain("0 0", "1 1") + tupleBlock(`ts="},{"`, "{1,2},{3,4}") + gaps, want: "0,0=1 1,0=2 0,1=3 1,1=4", warning: "tuples of 1"},
		{doc: two + tupleBlock("", "1 2") + numbers, want: refused + "the tuples have 1 values, and there are 2 fields"},
		{doc: two + tupleBlock("", "") + numbers, want: ""},
		{doc: two + numbers, want: refused + "only described"},
		{doc: two + el("rangeSet/DataBlock", windAndRain+el("doubleOrNullTupleList", "1 2 other:gauge 4")), want: "0=1,2 1=-,4"},
		{doc: two + el("rangeSet/DataBlock", windAndRain+el("doubleOrNilReasonTupleList", "1 2 3")), want: refused + "no whole tuples"},
		{doc: two + el("rangeSet/DataBlock/doubleOrNilReasonTupleList", "1 2 3 4"), want: "0=1,2 1=3,4"},
		{
			doc:  two + el("rangeSet", el("CountList", "5 withheld")+el("CategoryList", "missing 12")+el("BooleanList", "1 false")),
			want: "0=#5,-,true 1=-,'12',false",
		},
		{doc: two + el("rangeSet", el("CountList", "5 6")+el("CountList", "7")), want: refused + "for 2 cells, and another for 1"},
		{doc: two + el("rangeSet", el("CountList", "5 6")+el("CountList", "7 8")) + gaps, want: refused + "2 values for each cell, and there are 1"},
		{doc: two + el("rangeSet/ValueArray", el("valueComponent/Null", "cloud")+el("valueComponent/Count", "3")), want: "0=- 1=#3"},
		{doc: two + el(`rangeSet/ValueArray gml:id="v"/valueComponents`, composite("1", "a b")+composite("2", "c")), want: "0=1,'a b' 1=2,'c'"},
		{doc: two + el("rangeSet/ValueArray/valueComponents", composite("1", "a")+el("Count", "1")), want: refused + "member 2 of the ValueArray has 1"},
		{
			doc:  two + el("rangeSet/ValueArray/valueComponents", el(`Quantity uom="m"`, "1")+el(`Quantity uom="ft"`, "1")),
			want: refused + `its unit is "ft"`,
		},
		{doc: two + el(`rangeSet/ValueArray/valueComponent xlink:href="#v"`, ""), want: refused + `link "#v"`},
	})
}

func TestCoverageGridFunctions(t *testing.T) {
	grid := plainGridDomain("0 0", "1 1") + tupleBlock("", "1 2 3")
	checkCells(t, []reading{
		{doc: grid + gridFunction(`axisOrder="+2 +1"`, "Linear", ""), want: "0,0=1 0,1=2 1,0=3"},
		{doc: grid + gridFunction(`order="+y+x"`, "Linear", "0 1"), want: "0,1=1 1,0=2 1,1=3"},
		{doc: grid + gridFunction(`order="-x-y"`, "Boustrophedonic", "1 1"), want: "1,1=1 0,1=2 0,0=3"},
		{doc: grid + el("coverageFunction/GridFunction/StartPoint", "1 0"), want: "1,0=1 0,1=2 1,1=3"},
		{doc: grid + el("coverageFunction/CoverageMappingRule/ruleDefinition", " Linear "), want: "0,0=1 1,0=2 0,1=3"},
		{doc: grid + gridFunction("", "Morton", ""), want: refused + `the order "Morton" is not supported`},
		{doc: grid + el(`coverageFunction/MappingRule xlink:href="rule.txt"`, ""), want: refused + `"rule.txt" is not supported`},
		{doc: grid + el("coverageFunction/IndexMap/lookUpTable", "2 1 0"), want: refused + `"IndexMap" is not supported`},
		{doc: grid + gridFunction("", "Linear", "0 1"), want: refused + "3 tuples, and the domain has only 2"},
		{doc: grid + gridFunction("", "Linear", "0 2"), want: refused + "outside the grid"},
		{doc: grid + gridFunction(`order="up"`, "Linear", ""), want: refused + "no order of axes"},
		{doc: plainGridDomain("0 0", "999999999 1") + tupleBlock("", "7"), want: "0,0=7"},
		{doc: plainGridDomain("0 0", "1.5 1") + tupleBlock("", "7"), want: refused + `"1.5", which is no index`},
	})
}

func TestCoverageGridsArePlaced(t *testing.T) {
	three := tupleBlock("", "1 2 3")
	tile := coverageBounds("fguuid:jgd2011.bl", "30 130", "32 136") + plainGridDomain("0 0", "1 1")
	heights := el("rangeSet/DataBlock", el(`rangeParameters/QuantityList uom="DEM構成点"`, "")+el("tupleList", "\n表層面,8.25\n海水面,-9999.\n"))
	window := rectifiedDomain("1 0", "2 1", "", "105 205", "10 0", "0 10") + three
	named := el(`domainSet/RectifiedGrid srsName="`+latLon+`"`, gridLimits("0", "2")+el("origin/Point/pos", "50 7")+el("offsetVector", "1 0"))
	checkCells(t, []reading{
		{doc: rectifiedDomain("0 0", "1 1", latLon, "50 7", "0 2", "-1 0") + three, want: "0,0@[7 50]=1 1,0@[9 50]=2 0,1@[7 49]=3"},
		{doc: named + three, want: "0@[7 50]=1 1@[7 51]=2 2@[7 52]=3"},
		{doc: window, want: "1,0@[115 205]=1 2,0@[125 205]=2 1,1@[115 215]=3"},
		{doc: coverageBounds("", "110 200", "130 220") + window, want: "1,0@[115 205]=1 2,0@[125 205]=2 1,1@[115 215]=3"},
		{doc: coverageBounds("", "100 200", "120 220") + window, want: "1,0@[105 205]=1 2,0@[115 205]=2 1,1@[105 215]=3", warning: "cell at [1 0]"},
		{doc: coverageBounds("", "115 205", "135 225") + window, want: "1,0@[115 205]=1 2,0@[125 205]=2 1,1@[115 215]=3", warning: "corners of cells"},
		{doc: tile + heights + gridFunction(`order="+x-y"`, "Linear", "1 0"), want: "1,0@[134.5 31.5]='表層面',8.25 0,1@[131.5 30.5]='海水面',-"},
		{doc: tile + three + gridFunction(`order="+x-y"`, "Linear", "0 1"), want: "0,1@[131.5 31.5]=1 1,1@[134.5 31.5]=2 0,0@[131.5 30.5]=3"},
		{
			doc:  coverageBounds(latLon, "30 130", "32 136") + el("domainSet/Grid", gridLimits("0 0", "1 1")+el("axisLabels", "Lat Long")) + three,
			want: "0,0@[131.5 31.5]=1 1,0@[131.5 30.5]=2 0,1@[134.5 31.5]=3",
		},
		{doc: coverageBounds(latLon, "1 1", "3 2") + plainGridDomain("1 1", "3 2") + three, want: "1,1=1 2,1=2 3,1=3"},
		{doc: strings.Replace(named, "<gml:offsetVector", `<gml:offsetVector srsName="EPSG:27700"`, 1) + three, want: refused + `is in "EPSG:27700"`},
		{doc: rectifiedDomain("0", "2", "", "1 1", "NaN 1") + three, want: refused + "not finite"},
		{doc: el("domainSet/ReferenceableGrid", gridLimits("0", "2")) + three, want: refused + "ReferenceableGrid cannot be placed"},
		{doc: el("domainSet/RectifiedGrid", gridLimits("0", "2")+el(`origin xlink:href="#o"`, "")) + three, want: refused + `link "#o"`},
	})
}

func TestCoverageDomainsOfGeometriesAndTimes(t *testing.T) {
	two := el("rangeSet/CountList", "1 2")
	ring := el("exterior/LinearRing/posList", "0 0 1 0 1 1 0 0")
	patches := el("surfaceMember/Surface/patches", el("PolygonPatch", ring)+el("PolygonPatch", ring))
	line := el("curveMember/LineString/posList", "0 0 1 1")
	const timed = `srsName="http://example.com/compoundCRS.php?crs=4258&amp;time=unixtime"`
	checkCells(t, []reading{
		{doc: el("multiSurfaceDomain/MultiSurface", patches+el("surfaceMember/Polygon", ring)) + two, want: "@*gml.MultiPolygon=#1 @*gml.Polygon=#2"},
		{doc: el("multiCurveDomain/MultiCurve", line+line) + two, want: "@*gml.LineString=#1 @*gml.LineString=#2"},
		{doc: pointDomain("1 2", "3 4", "5 6") + two, want: "@[1 2]=#1 @[3 4]=#2", warning: "only the first 2"},
		{doc: simplePoints(timed, "61 25 86400 62 26 1.5") + two, want: "@[25 61]@1970-01-02T00:00:00Z=#1 @[26 62]@1970-01-01T00:00:01.5Z=#2"},
		{doc: simplePoints(timed+` srsDimension="4"`, "61 25 300 60") + el("rangeSet/CountList", "1"), want: "@[25 61 300]@1970-01-01T00:01:00Z=#1"},
		{doc: simplePoints(timed, "61 25 1e300") + two, want: refused + "seconds since 1970"},
		{doc: simplePoints("", "1 2 3 4") + two, want: "@[1 2]=#1 @[3 4]=#2"},
		{doc: simplePoints(`srsDimension="999999999"`, "1 2 3 4") + two, want: refused + "make no positions"},
		{
			doc:  el("domainSet", own("TimePositionList/timePositionList", "2020-05-01 2020-05-02T06:00:00Z")) + two,
			want: "@2020-05-01T00:00:00Z=#1 @2020-05-02T06:00:00Z=#2",
		},
		{doc: el(`domainSet xlink:href="#d"`, "") + two, want: refused + `link "#d"`},
		{doc: el("domainSet/TimeInstant/timePosition", "2020") + two, want: refused + "class TimeInstant is not supported"},
	})
}

func TestACoverageIsFoundInsideAFeature(t *testing.T) {
	content := pointDomain("1 2") + el("rangeSet/CountList", "5")
	for _, path := range []string{`result/Map gml:id="m"`, "result/Map", `layer gml:id="m"`} {
		assert.Equal(t, "@[1 2]=#5", cellsText(coverageIn(t, coverageDoc(own(path, content)))))
	}
	assert.Equal(t, "@[1 2]=#5", cellsText(coverageIn(t, coverageDoc(el("gridDomain", "")+own("part/Map", content)))))
	described := coverageIn(t, coverageDoc(own("domainSet/spatialDomain", el("Envelope", el("pos", "1 2")+el("pos", "3 4"))+
		el("Grid", gridLimits("0 0", "4 5")))+own("rangeSet/RangeSet/name", "bands")))
	assert.Equal(t, []int{4, 5}, described.Grid.High)
	assert.Equal(t, []gml.CoverageField{{Name: "bands"}}, described.Fields)
	_, err := gml.AsCoverage(mustRead(t, coverageDoc(own("a/Map", content)+own("b/Map", content)))[0])
	assert.ErrorContains(t, err, "holds 2 coverages")
	loop := &gml.Feature{}
	loop.Add("self", gml.Objects(loop))
	for _, f := range []*gml.Feature{nil, loop} {
		_, err = gml.AsCoverage(f)
		assert.ErrorIs(t, err, gml.ErrNoCoverage)
	}
}

func TestCoverageVectorsFollowTheAxisOrderThatWasRead(t *testing.T) {
	const eastFirst, northFirst = "0@[50 7]=1 1@[52 7]=2", "0@[7 50]=1 1@[7 52]=2"
	for _, c := range []struct {
		srs  string
		axis gml.AxisOrder
		want string
	}{
		{"EPSG:4326", gml.AxisAuto, eastFirst}, {"EPSG:4326", gml.AxisAuthority, northFirst}, {"", gml.AxisYX, northFirst},
		{latLon, gml.AxisAuto, northFirst}, {latLon, gml.AxisXY, eastFirst},
	} {
		values := tupleBlock("", "1 2")
		assert.Equal(t, c.want, cellsText(coverageIn(t, coverageDoc(rectifiedDomain("0", "1", c.srs, "50 7", "2 0")+values), c.axis)), c)
		points := cellsText(coverageIn(t, coverageDoc(simplePoints(`srsName="`+c.srs+`"`, "50 7 52 7")+values), c.axis))
		assert.Equal(t, strings.NewReplacer("0@", "@", "1@", "@").Replace(c.want), points, c)
	}
}

func TestACoverageThatWasMovedGivesNoWrongCells(t *testing.T) {
	values := tupleBlock("", "1 2")
	shift := func(p []float64) error { p[0] += 10; return nil }
	for _, content := range []string{
		rectifiedDomain("0 0", "1 1", latLon, "50 7", "0 1", "-1 0") + values,
		coverageBounds(latLon, "50 7", "51 8") + plainGridDomain("0 0", "1 1") + values,
		own("layer", coverageBounds(latLon, "50 7", "51 8")+plainGridDomain("0 0", "1 1")+values),
		simplePoints(`srsName="`+latLon+`"`, "50 7 51 8") + values,
	} {
		assert.Contains(t, cellsText(coverageIn(t, coverageDoc(content), gml.Reproject("EPSG:25832"))), "transform each cell", content)
		f := mustRead(t, coverageDoc(content))[0]
		moved, err := f.Transform("EPSG:4258", shift)
		require.NoError(t, err)
		c, err := gml.AsCoverage(moved)
		require.NoError(t, err)
		assert.Contains(t, cellsText(c), "transform each cell", content)
		c, err = gml.AsCoverage(f)
		require.NoError(t, err)
		assert.NotContains(t, cellsText(c), refused, "the original is as it was")
	}
	assert.Contains(t, fmt.Sprint(read(elevationTile(1), gml.Reproject("EPSG:3857")).warnings), "only roughly")
	points := el(`domainSet/MultiPoint srsName="`+latLon+`"/pointMember/Point/pos`, "0 9") + tupleBlock("", "1")
	assert.Equal(t, "@[500000 0]=1", cellsText(coverageIn(t, coverageDoc(points), gml.Reproject("EPSG:32632"))))
}

// elevationTile has as many tuples as a tile with cells of 10 m, for a height of 750.
func elevationTile(rows int) string {
	return coverageDoc(coverageBounds("fguuid:jgd2011.bl", "35 139", "35.1 139.1") + plainGridDomain("0 0", fmt.Sprint("1124 ", rows-1)) +
		el("rangeSet/DataBlock", el(`rangeParameters/QuantityList uom="DEM構成点"`, "")+
			el("tupleList", strings.Repeat("\nその他,1234.50\nその他,-9999.00\nその他,7.10", 375*rows))))
}

func countCells(t testing.TB, c *gml.Coverage) (n int) {
	for _, err := range c.Cells() {
		if err != nil {
			t.Fatal(err)
		}
		n++
	}
	return n
}

func TestCellsAllocateNothingEach(t *testing.T) {
	allocations := func(rows int) float64 {
		c := coverageIn(t, elevationTile(rows))
		return testing.AllocsPerRun(3, func() { countCells(t, c) })
	}
	assert.InDelta(t, allocations(1), allocations(10), 2)
}

func TestALargeCoveragePassesTheLimitsAndARoundTrip(t *testing.T) {
	f := mustRead(t, elevationTile(750))[0]
	again := mustRead(t, string(marshal(t, f, gml.GML31)))[0]
	list := func(f *gml.Feature) string { return f.Get("rangeSet").Get("tupleList").String() }
	assert.True(t, list(f) == list(again))
	c, err := gml.AsCoverage(again)
	require.NoError(t, err)
	assert.Equal(t, 1125*750, c.Len())
}

func BenchmarkCells(b *testing.B) {
	c := coverageIn(b, elevationTile(750))
	b.ReportAllocs()
	for b.Loop() {
		countCells(b, c)
	}
}

func FuzzCoverage(f *testing.F) {
	f.Add(coverageBounds(latLon, "1 2", "3 4") + plainGridDomain("0 0", "1 1") + tupleBlock("", "1,a 2,b") + gridFunction(`order="+x-y"`, "Linear", "0 1"))
	f.Add(coverageBounds("", "0 0", "9 9") + rectifiedDomain("1 1", "2 2", "", "1 1", "1 0", "0 1") + el("rangeSet/CountList", "1 2"))
	f.Add(simplePoints(`srsDimension="2"`, "1 2") + el("rangeSet/ValueArray/valueComponent/Count", "1") + sweFields(sweField("a", "Count", "")))
	f.Fuzz(func(t *testing.T, content string) {
		for _, feature := range read(coverageDoc(content)).features {
			c, err := gml.AsCoverage(feature)
			if err != nil {
				continue
			}
			if _, err := c.Feature(gml.GML32); err == nil && c.File == "" {
				require.Equal(t, c.Len(), countCells(t, c))
			}
		}
	})
}

func TestACoverageWithALinkedDomainHasCellsOnceThatIsResolved(t *testing.T) {
	grid := el(`domainSet/RectifiedGrid gml:id="g"`, gridLimits("0", "1")+el(`origin/Point srsName="`+latLon+`"/pos`, "50 7")+el("offsetVector", "1 0"))
	linked := el(`domainSet xlink:href="#g"`, "") + tupleBlock("", "3 4")
	doc := document(t, []byte(collection(grid+tupleBlock("", "1 2"), linked)))
	resolver := gml.NewResolver(nil)
	resolver.AddDocument(doc)
	f := doc.Roots[0].Collection.Members[1].Feature
	domain, err := resolver.Resolve(f.Get("domainSet").Href())
	require.NoError(t, err)
	f.Set("domainSet", domain)
	c, err := gml.AsCoverage(f)
	require.NoError(t, err)
	assert.Equal(t, "0@[7 50]=3 1@[7 51]=4", cellsText(c))
}
