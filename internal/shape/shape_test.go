// This file holds WKB and WKT against OGC Simple Features, the extensions of PostGIS, and the simplefeatures module.

package shape_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/peterstace/simplefeatures/geom"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/shape"
)

// Numbers of IEEE 754, little-endian.
const (
	one      = " 000000000000F03F"
	two      = " 0000000000000040"
	nan      = " 000000000000F87F"
	infinity = " 000000000000F07F"
)

var everyKind = []string{
	"POINT (1 -2.5)",
	"POINT Z (1 2 3)",
	"POINT ZM (1 2 3 4)",
	"LINESTRING (1 2,3 4)",
	"LINESTRING Z (1 2 3,4 5 6)",
	"LINESTRING EMPTY",
	"POLYGON ((0 0,9 0,9 9,0 0),(5 1,8 1,8 4,5 1))",
	"POLYGON ZM ((0 0 1 2,9 0 1 2,9 9 1 2,0 0 1 2))",
	"POLYGON Z EMPTY",
	"MULTIPOINT ((1 2),(3 4))",
	"MULTILINESTRING Z ((1 2 3,4 5 6),EMPTY)",
	"MULTIPOLYGON (((0 0,1 0,1 1,0 0)),((5 5,6 5,6 6,5 5)))",
	"GEOMETRYCOLLECTION (POINT (1 2),GEOMETRYCOLLECTION (LINESTRING (1 2,3 4)))",
	"GEOMETRYCOLLECTION EMPTY",
}

func unhex(t *testing.T, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(t, err)
	return data
}

func fromWKT(t *testing.T, text string) (*shape.Shape, int) {
	t.Helper()
	s, srid, err := shape.ParseWKT([]byte(text), 10)
	require.NoError(t, err, text)
	return &s, srid
}

func wkbAsText(t *testing.T, data []byte) string {
	t.Helper()
	s, srid, err := shape.ParseWKB(data, 10)
	require.NoError(t, err, "%X", data)
	return string(shape.AppendWKT(nil, &s, srid))
}

func TestEveryKindAgreesWithSimpleFeatures(t *testing.T) {
	for _, text := range everyKind {
		theirs, err := geom.UnmarshalWKT(text)
		require.NoError(t, err)
		assert.Equal(t, text, wkbAsText(t, theirs.AsBinary()))

		ours, _ := fromWKT(t, text)
		ours.SetDim(theirs.CoordinatesType().Dimension())
		back, err := geom.UnmarshalWKB(shape.AppendWKB(nil, ours, false, 0))
		require.NoError(t, err, text)
		assert.Equal(t, theirs.AsText(), back.AsText())
	}
}

func TestExtendedWKBHasFlagsAndOneSRID(t *testing.T) {
	for text, data := range map[string]string{
		"POINT (1 2)":               "01 01000000" + one + two,
		"POINT EMPTY":               "01 01000000" + nan + nan,
		"POINT Z (1 2 1)":           "01 01000080" + one + two + one,
		"POINT ZM (1 2 1 2)":        "01 010000C0" + one + two + one + two,
		"SRID=4326;POINT (1 2)":     "01 01000020 E6100000" + one + two,
		"SRID=1;MULTIPOINT ((1 2))": "01 04000020 01000000 01000000  01 01000000" + one + two,
	} {
		s, srid := fromWKT(t, text)
		assert.Equal(t, unhex(t, data), shape.AppendWKB(nil, s, true, srid), text)
		assert.Equal(t, text, wkbAsText(t, unhex(t, data)))
	}
}

func TestISOWKBHasNoSRID(t *testing.T) {
	s, srid := fromWKT(t, "SRID=4326;POINT Z (1 2 1)")
	assert.Equal(t, unhex(t, "01 E9030000"+one+two+one), shape.AppendWKB(nil, s, false, srid))
}

func TestEachPartHasItsOwnByteOrderAndMayRepeatTheSRID(t *testing.T) {
	data := "00 20000004 00000007 00000002  01 01000020 07000000" + one + two + "  00 00000001 4000000000000000 3FF0000000000000"
	assert.Equal(t, "SRID=7;MULTIPOINT ((1 2),(2 1))", wkbAsText(t, unhex(t, data)))
}

func TestLooserWKTIsRead(t *testing.T) {
	for text, want := range map[string]string{
		" srid=7 ;\n point( +1e1\t.5 ) ": "SRID=7;POINT (10 0.5)",
		"POINT(1 2 3)":                   "POINT Z (1 2 3)",
		"LineString(1 2 3 4 , 5 6 7 8)":  "LINESTRING ZM (1 2 3 4,5 6 7 8)",
		"POINTZ(1 2 3)":                  "POINT Z (1 2 3)",
		"MULTIPOINT(1 2,(3 4),EMPTY)":    "MULTIPOINT ((1 2),(3 4),EMPTY)",
	} {
		s, srid := fromWKT(t, text)
		assert.Equal(t, want, string(shape.AppendWKT(nil, s, srid)))
	}
}

func TestAPartKnowsWhereItWasRead(t *testing.T) {
	s, _ := fromWKT(t, "GEOMETRYCOLLECTION(POINT(1 2), POINT(3 4))")
	assert.Equal(t, 31, s.Parts[1].Offset)
	again, _, err := shape.ParseWKB(shape.AppendWKB(nil, s, false, 0), 10)
	require.NoError(t, err)
	assert.Equal(t, 9+21, again.Parts[1].Offset)
}

func TestBadWKTIsRefusedAtItsPlace(t *testing.T) {
	for marked, want := range map[string]string{ // "^" marks the place
		"^CIRCLE (1 2)":           "expected a type",
		"SRID=^;POINT (1 2)":      "the SRID is malformed",
		"SRID=1 ^POINT (1 2)":     "the SRID is malformed",
		"POINT ^1 2":              `expected "(" or EMPTY`,
		"POINT (1 2^":             `expected "," or ")"`,
		"POINT (1 2) ^x":          `expected the end, found "x"`,
		"POINT (1 ^NaN)":          "expected a finite number",
		"POINT (1 ^1e999)":        "expected a finite number",
		"POINT (^1-2)":            "expected a finite number",
		"POINT (1^)":              "1 ordinates, not 2",
		"POINT (1 2 3 4 5^)":      "5 ordinates, not 4",
		"POINT Z (1 2^)":          "2 ordinates, not 3",
		"LINESTRING (1 2,3 4 5^)": "3 ordinates, not 2",
		"POLYGON (^1 2)":          `expected "(" or EMPTY`,
		"POINT M^ (1 2 3)":        "M but no Z",
	} {
		_, _, err := shape.ParseWKT([]byte(strings.Replace(marked, "^", "", 1)), 10)
		var fault *shape.Error
		require.ErrorAs(t, err, &fault, marked)
		assert.ErrorContains(t, err, want, marked)
		assert.Equal(t, strings.Index(marked, "^"), fault.Offset, marked)
	}
}

func TestBadWKBIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"02 01000000" + one + two:                    "2 is no byte order",
		"01 00000000":                                "type 0 is not supported",
		"01 0D000000":                                "type 13 is not supported",
		"01 01010000":                                "type 257 is not supported",
		"01 A10F0000":                                "type 4001 is not supported",
		"01 D1070000":                                "M but no Z",
		"01 01000040":                                "M but no Z",
		"01 01000000" + one + two + "00":             "1 bytes follow",
		"01 01000000" + one + nan:                    "not a finite number",
		"01 01000000" + nan + one:                    "not a finite number",
		"01 01000000" + one + infinity:               "not a finite number",
		"01 02000000 01000000" + nan + nan:           "not a finite number",
		"01 02000000 FFFFFFFF" + one + two:           "no room for 4294967295 items",
		"01 04000000 01000000  01 02000000 00000000": "a LineString stands in place of a Point",
		"01 04000020 01000000 01000000  01 01000020 02000000": "a part has the SRID 2, in a geometry with 1",
	} {
		_, _, err := shape.ParseWKB(unhex(t, data), 10)
		assert.ErrorContains(t, err, want, data)
	}
}

func TestTruncatedInputIsRefused(t *testing.T) {
	for _, text := range everyKind {
		for i := range len(text) {
			_, _, err := shape.ParseWKT([]byte(text[:i]), 10)
			assert.Error(t, err, text[:i])
		}
		s, _ := fromWKT(t, text)
		data := shape.AppendWKB(nil, s, true, 1)
		for i := range data {
			_, _, err := shape.ParseWKB(data[:i], 10)
			assert.ErrorContains(t, err, "truncated", "%s, %d bytes", text, i)
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	const text = "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (POINT (1 2)))"
	s, _ := fromWKT(t, text)
	for _, format := range []struct {
		parse func([]byte, int) (shape.Shape, int, error)
		data  []byte
	}{{shape.ParseWKT, []byte(text)}, {shape.ParseWKB, shape.AppendWKB(nil, s, false, 0)}} {
		_, _, err := format.parse(format.data, 3)
		require.NoError(t, err)
		_, _, err = format.parse(format.data, 2)
		var got *limit.Error
		require.ErrorAs(t, err, &got)
		assert.Equal(t, &limit.Error{Kind: limit.Depth, Max: 2}, got)
	}
}
