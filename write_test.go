package gml_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/workload"
)

func newThing(id string) *gml.Feature { return &gml.Feature{Type: app("Thing"), ID: id} }

func things(features ...*gml.Feature) *gml.FeatureCollection {
	return (&gml.FeatureCollection{Feature: gml.Feature{Type: app("Things")}}).Add(features...)
}

func located(id string, g gml.Geometry) *gml.Feature {
	return newThing(id).Add("g", gml.GeometryValue(g))
}

func TestNamesAndIDsAreMappedWithoutCollisions(t *testing.T) {
	c := things(
		newThing("9").Add("2 a/b", gml.Text("x")).Add("_2_a_b", gml.Text("y")).Add("2 a:b", gml.Link("#9")),
		newThing("_9").Add("next", gml.Link("#_9")), newThing("d"), newThing("d"))
	var warnings int
	got := mustRead(t, string(marshal(t, c, gml.OnWarning(func(*gml.Error) { warnings++ }))), gml.Strict())
	assert.Equal(t, `<Thing#_9_1 _2_a_b_2="x" _2_a_b="y" _2_a_b_3=->#_9_1><Thing#_9 next=->#_9><Thing#d><Thing#d_2>`, show(got...))
	assert.Equal(t, 4, warnings)
	_, err := gml.Marshal(c, gml.Strict())
	assert.ErrorContains(t, err, "XML forbids")
}

func TestWhatCannotBeWrittenIsAnErrorThatLeavesTheStreamWhole(t *testing.T) {
	loop, knot := newThing("loop"), &gml.GeometryCollection{}
	loop.Add("self", gml.Objects(loop))
	knot.Geometries = []gml.Geometry{knot}
	for want, bad := range map[string]*gml.Feature{
		"U+0000":         newThing("b").Add("n", gml.Text("a\x00")),
		"not valid UTF":  newThing("b").Add("n", gml.Text("\xFF")),
		"not a finite":   located("b", gml.NewPoint(math.NaN(), 1)),
		"too few":        located("b", gml.NewLineString(1, 2)),
		"do not make":    located("b", gml.NewLineString(1, 2, 3, 4, 5)),
		"not closed":     located("b", gml.NewPolygon(gml.XY(0, 0, 1, 0, 1, 1, 0, 1))),
		"is nil":         located("b", &gml.MultiPoint{Points: []*gml.Point{nil}}),
		"limit of 256":   loop,
		"levels of nest": located("b", knot),
	} {
		var out bytes.Buffer
		enc := gml.NewEncoder(&out)
		require.NoError(t, errors.Join(enc.Begin(nil), enc.Encode(newThing("a"))))
		var e *gml.Error
		require.ErrorAs(t, enc.Encode(bad), &e, want)
		require.ErrorContains(t, e, want)
		assert.Equal(t, bad.ID, e.FeatureID)
		require.NoError(t, errors.Join(enc.Encode(newThing("c")), enc.End(), enc.Close()))
		assert.Equal(t, "<Thing#a><Thing#c>", show(mustRead(t, out.String())...))

		_, err := gml.Marshal(bad, gml.Flatten(), gml.Profile1)
		require.Error(t, err, want)
		if _, err = bad.MarshalJSON(); want != "U+0000" {
			assert.Error(t, err, want)
		}
	}
}

func TestProfile1NamesWhatItCannotHoldAndFlattens(t *testing.T) {
	for want, p := range map[string]gml.Property{
		`p.street="High"`:              {Value: gml.Nested(gml.Property{Name: app("street"), Value: gml.Text("High")})},
		`p.Thing.id="x" p.Thing.n="1"`: {Value: gml.Objects(newThing("x").Add("n", gml.Text("1")))},
		`p="#x"`:                       {Value: gml.Link("#x")},
		`p="5" p.uom="m"`:              {Value: gml.Text("5"), Attrs: []xml.Attr{{Name: xml.Name{Local: "uom"}, Value: "m"}}},
		`p=Polygon(LinearRing(0,0 1,0 1,2 0,2 0,0))`: {Value: gml.GeometryValue(gml.NewBox(0, 0, 1, 2))},
	} {
		f := newThing("t")
		p.Name = app("p")
		f.Properties = []gml.Property{p}
		_, err := gml.Marshal(f, gml.Profile1)
		var e *gml.UnsupportedError
		require.ErrorAs(t, err, &e, want)
		assert.Contains(t, e.Remedy, "--flatten")
		assert.Equal(t, "<Thing#t "+want+">", show(mustRead(t, string(marshal(t, f, gml.Profile1, gml.Flatten())))...))
	}
}

func TestRequiredBounds(t *testing.T) {
	c := things(located("a", gml.NewPoint(5, -1)))
	c.Members = append(c.Members, gml.Member{Collection: things(located("b", gml.NewLineString(1, 2, 3, 4)))})
	for _, d := range []gml.Dialect{gml.Profile1, gml.Profile2, gml.GML2} {
		root := document(t, marshal(t, c, d)).Roots[0].Collection
		assert.Equal(t, gml.NewBox(1, -1, 5, 4), root.Bounds)
		assert.Equal(t, gml.NewBox(1, 2, 3, 4), root.Members[1].Collection.Bounds)
	}
	assert.Nil(t, c.Bounds, "Marshal changes nothing")

	var out bytes.Buffer
	enc := gml.NewEncoder(&out)
	require.NoError(t, errors.Join(enc.Encode(c), enc.Close()))
	assert.Contains(t, out.String(), nullBound)
	require.ErrorContains(t, gml.NewEncoder(io.Discard, gml.Profile1).Begin(c), "set Bounds")

	c.Add(located("c", &gml.Point{SRSName: latLon, Coords: gml.XY(1, 2)}))
	assert.Nil(t, document(t, marshal(t, c)).Roots[0].Collection.Bounds, "no box covers two systems")
}

func TestPrefixesAreKeptAndDeclaredOnce(t *testing.T) {
	doc := collection(`<town:n xmlns:town="http://example.com/t">1</town:n>`, `<town:n xmlns:town="http://example.com/t">2</town:n><n xmlns="http://example.com/roads/1.0">3</n>`)
	out := string(marshal(t, document(t, []byte(doc))))
	assert.Contains(t, out, `<a:Thing fid="t2"><town:n>2</town:n><roads:n>3</roads:n>`)
	assert.Equal(t, 4, strings.Count(out, "xmlns:"))
	assert.Contains(t, string(marshal(t, newThing("t"), gml.Prefix("mine", appNS))), "<mine:Thing")
	assert.Contains(t, string(marshal(t, &gml.Feature{ID: "t"}, gml.AppNamespace(appNS))), appNS)
}

type failingWriter struct{ room int }

var errFull = errors.New("disk full")

func (w *failingWriter) Write(p []byte) (int, error) {
	if w.room -= len(p); w.room < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestAFailedWriteIsReturnedFromThenOn(t *testing.T) {
	enc := gml.NewEncoder(&failingWriter{room: 300_000})
	err := enc.Begin(nil)
	for i := 0; err == nil && i < 100_000; i++ {
		err = enc.Encode(newThing("").Add("n", gml.Int(int64(i))))
	}
	for _, err := range []error{err, enc.Encode(newThing("")), enc.End(), enc.Close()} {
		assert.ErrorIs(t, err, errFull)
	}
}

func TestEncoderMisuseIsAnError(t *testing.T) {
	enc := gml.NewEncoder(io.Discard)
	require.ErrorContains(t, enc.End(), "without Begin")
	require.NoError(t, enc.Encode(newThing("a")))
	require.ErrorContains(t, enc.Encode(newThing("b")), "Begin first")
	require.NoError(t, errors.Join(enc.Close(), enc.Close()))
	require.Error(t, enc.Encode(newThing("c")))

	enc = gml.NewEncoder(io.Discard)
	require.NoError(t, enc.Begin(nil))
	require.ErrorContains(t, enc.Close(), "still open")
	for _, opt := range []gml.Option{gml.Indent("x"), gml.Dialect(99), gml.CoordFormat{Decimal: ","}} {
		_, err := gml.Marshal(newThing("a"), opt)
		assert.Error(t, err)
	}
}

func tempFile(t *testing.T) *os.File {
	t.Helper()
	f, err := os.Create(filepath.Join(t.TempDir(), "spool"))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, f.Close()) })
	return f
}

func copyItems(dec *gml.Decoder, enc *gml.Encoder, each func()) error {
	for item, err := range dec.Items() {
		if err == nil {
			err = enc.EncodeItem(item)
		}
		if each(); err != nil {
			return err
		}
	}
	return enc.Close()
}

// districts writes collections within a collection, each with a property after its members.
func districts(w io.Writer, count, size int) {
	fmt.Fprint(w, v2("<a:State>"))
	for i := range count {
		fmt.Fprint(w, "<gml:featureMember><a:District>")
		for j := range size {
			fmt.Fprintf(w, `<a:schoolMember><a:School fid="s%d.%d"><a:g><gml:Point><gml:coordinates>%[1]d,%[2]d</gml:coordinates></gml:Point></a:g></a:School></a:schoolMember>`+"\n", i, j)
		}
		fmt.Fprintf(w, "<a:n>%d</a:n></a:District></gml:featureMember>", i)
	}
	fmt.Fprint(w, "</a:State>")
}

func TestSpoolGivesWhatMarshalDoes(t *testing.T) {
	var doc bytes.Buffer
	districts(&doc, 3, 1500)
	for _, d := range dialects {
		var out bytes.Buffer
		require.NoError(t, copyItems(gml.NewDecoder(bytes.NewReader(doc.Bytes())), gml.NewEncoder(&out, d, gml.Indent(" "), gml.Spool(tempFile(t))), func() {}))
		assert.True(t, bytes.Equal(marshal(t, document(t, doc.Bytes()), d, gml.Indent(" ")), out.Bytes()), d)
	}
	var out bytes.Buffer
	require.NoError(t, copyItems(gml.NewDecoder(bytes.NewReader(doc.Bytes())), gml.NewEncoder(&out), func() {}))
	assert.Equal(t, show(mustRead(t, doc.String())...), show(mustRead(t, out.String())...), "without it, too")
	err := copyItems(gml.NewDecoder(bytes.NewReader(file(t, "gml2/schools.gml"))), gml.NewEncoder(io.Discard, gml.Profile1), func() {})
	assert.ErrorContains(t, err, "Spool")
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestMemoryDoesNotGrowWithTheFeatures(t *testing.T) {
	r, w := io.Pipe()
	go func() {
		var doc bytes.Buffer
		districts(&doc, 1000, 4)
		body := doc.Bytes()[len(v2("<a:State>")) : doc.Len()-len("</a:State>")]
		body = bytes.ReplaceAll(body, []byte(" fid="), []byte(" n="))
		fmt.Fprint(w, v2("<a:State>"))
		for range 40 {
			_, _ = w.Write(body)
		}
		fmt.Fprint(w, "</a:State>")
		w.Close()
	}()
	var heap []int64
	items := 0
	require.NoError(t, copyItems(gml.NewDecoder(r), gml.NewEncoder(io.Discard, gml.Profile1, gml.Flatten(), gml.Spool(tempFile(t))), func() {
		if items++; items == 20_000 || items == 220_000 {
			heap = append(heap, liveHeap())
		}
	}))
	require.Len(t, heap, 2)
	assert.Less(t, heap[1]-heap[0], int64(256<<10))
}

func TestAKeptFeaturePinsLittle(t *testing.T) {
	var doc bytes.Buffer
	require.NoError(t, workload.Points.Write(&doc, 8e6))
	before, seen := liveHeap(), 0
	var kept []*gml.Feature
	for f, err := range gml.NewDecoder(bytes.NewReader(doc.Bytes()), gml.Workers(2)).Features() {
		require.NoError(t, err)
		if seen++; seen%100 == 0 {
			kept = append(kept, f)
		}
	}
	assert.Less(t, (liveHeap()-before)/int64(len(kept)), int64(10<<10))
	runtime.KeepAlive(kept)
	runtime.KeepAlive(&doc)
}

func TestThePlainPathWritesWhatTheGeneralOneDoes(t *testing.T) {
	// Flatten changes nothing in a flat feature, but sends it the general way.
	var doc bytes.Buffer
	require.NoError(t, workload.Parcels.Write(&doc, 20e3))
	c := document(t, doc.Bytes()).Roots[0].Collection
	f := c.Members[3].Feature
	f.Name, f.Description, f.Bounds = " n\n", "d", &gml.Box{SRSName: latLon, Coords: gml.XY(1, 2, 3, 4)}
	f.Add("p", gml.GeometryValue(gml.NewPoint(1, 2))).Add("a-name-that-is-longer-than-the-room-for-it", gml.Text(`"x"`)).Add("e", gml.Text(""))
	for _, d := range dialects {
		assert.Equal(t, string(marshal(t, c, d, gml.Indent("\t"), gml.Flatten())), string(marshal(t, c, d, gml.Indent("\t"))))
	}
}

func TestAFailedFeatureLeavesNoIDsAndNoWarnings(t *testing.T) {
	var out strings.Builder
	enc := gml.NewEncoder(&out, gml.GML32, gml.OnWarning(func(w *gml.Error) { t.Error(w) }))
	require.NoError(t, enc.Begin(&gml.FeatureCollection{Feature: gml.Feature{ID: "all"}}))
	feature := func(name, text string) *gml.Feature {
		return (&gml.Feature{Type: app("T"), ID: "f1"}).Add("at", gml.GeometryValue(gml.NewPoint(1, 2))).Add(name, gml.Text(text))
	}
	require.Error(t, enc.Encode(feature("2 a/b", "\x00")))
	require.NoError(t, errors.Join(enc.Encode(feature("p", "fine")), enc.End(), enc.Close()))
	assert.Regexp(t, `gml:id="f1".*gml:id="_g1"`, out.String())
}
