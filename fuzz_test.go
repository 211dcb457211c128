package gml_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// small keeps the fuzzer from spending its time on inputs that are only large.
var small = gml.Limits{Expansion: 1 << 14, Depth: 40}

func addDocuments(f *testing.F) {
	f.Helper()
	for _, doc := range ourDocuments(f) {
		f.Add(doc, uint8(len(doc)))
	}
	for _, doc := range graphSeeds() {
		f.Add([]byte(doc), uint8(gml.Profile3))
	}
	for doc := range gml3Geometries() {
		f.Add([]byte(v32(doc)), uint8(gml.GML32))
	}
	f.Add([]byte(collection(`<a:f xsi:nil="true"/><a:h uom="m">5</a:h><a:m>see <b>this</b></a:m><a:o><a:P fid="p"><a:n>1</a:n></a:P></a:o>`,
		`<a:at><a:Elevated gml:id="e"><gml:pos>1 2</gml:pos><a:z>3</a:z></a:Elevated></a:at><a:l xlink:href="#e"/>`)), uint8(gml.GML31))
}

// positionsOf returns the ordinates of all the geometries in a document, which no dialect may change.
func positionsOf(doc *gml.Document) string {
	var o outline
	var visit func(members []gml.Member)
	visit = func(members []gml.Member) {
		for _, m := range members {
			f := m.Feature
			if m.Collection != nil {
				f = &m.Collection.Feature
				visit(m.Collection.Members)
			} else if f == nil {
				continue
			}
			for g := range f.Geometries() {
				if box := g.Bounds(); box != nil {
					o.geometry(&gml.Box{Coords: box.Coords})
				}
			}
		}
	}
	visit(doc.Roots)
	return o.String()
}

func requireWellFormed(t *testing.T, data []byte) {
	t.Helper()
	for d := xml.NewDecoder(bytes.NewReader(data)); ; {
		_, err := d.Token()
		// encoding/xml knows only the names of XML's fourth edition.
		if errors.Is(err, io.EOF) || err != nil && strings.Contains(err.Error(), "invalid XML name") {
			return
		}
		require.NoError(t, err, "%s", data)
	}
}

// FuzzRoundTrip decodes, encodes and decodes again. What is written must be XML, and read back to a fixed point.
func FuzzRoundTrip(f *testing.F) {
	addDocuments(f)
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		var first gml.Document
		if err := gml.Unmarshal(data, &first, small); err != nil {
			var e *gml.Error
			require.ErrorAs(t, err, &e)
			return
		}
		d, schema := gml.Dialect(choice%6), &gml.Schema{}
		written, err := gml.Marshal(&first, d, gml.RecordSchema(schema), gml.Indent(" "))
		if err != nil {
			var e *gml.Error
			require.ErrorAs(t, err, &e)
			if written, err = gml.Marshal(&first, d, gml.Flatten(), gml.LinearizeCurves(0)); err == nil {
				requireWellFormed(t, written)
			}
			return
		}
		requireWellFormed(t, written)
		_, _ = schema.Files("s", d)
		var second gml.Document
		if err := gml.Unmarshal(written, &second); err != nil {
			// A lone feature with no id may look like a container whose features were missed.
			require.ErrorContains(t, err, "no features were found", "%s", written)
			return
		}
		want, got := positionsOf(&first), positionsOf(&second)
		require.Equal(t, want == "", got == "", "%s", written)
		if len(first.Roots) == 1 && first.Roots[0].Feature != nil && second.Roots[0].Feature != nil && d != gml.Profile1 && !bytes.Contains(written, []byte("boundedBy")) {
			require.Equal(t, want, got, "%s", written)
		}
	})
}

// FuzzConsumers gives whatever is read to all that takes features or geometries.
func FuzzConsumers(f *testing.F) {
	toDegrees, forWebMaps := gml.Reproject("EPSG:4326"), gml.RFC7946()
	addDocuments(f)
	f.Fuzz(func(t *testing.T, data []byte, _ uint8) {
		faults := 0
		for fault := range gml.Validate(bytes.NewReader(data), small) {
			require.Error(t, fault.Err)
			faults++
		}
		got := readFrom(bytes.NewReader(data), small)
		require.True(t, got.err == nil || faults > 0, "what cannot be read is not valid")
		slow := readFrom(iotest.OneByteReader(bytes.NewReader(data)), small)
		require.Equal(t, fmt.Sprint(got.err), fmt.Sprint(slow.err))
		require.Equal(t, got, slow)
		readFrom(bytes.NewReader(data), small, toDegrees, gml.DefaultSRS("EPSG:3857"))
		links, schema := gml.NewResolver(nil, small), &gml.Schema{}
		for _, f := range got.features {
			links.Add(f)
			schema.Add(f)
		}
		_, err := schema.GoSource("p")
		require.NoError(t, err)
		for _, f := range got.features {
			if inlined, err := links.Inline(f); err == nil {
				f = inlined
			}
			for _, option := range []gml.Option{gml.LinearizeCurves(0), forWebMaps} {
				var out bytes.Buffer
				enc := gml.NewGeoJSONEncoder(&out, option)
				if errors.Join(enc.Encode(f), enc.Close()) == nil {
					require.True(t, json.Valid(out.Bytes()), "%s", &out)
				}
			}
			_, _ = gml.MarshalWKB(f.Geometry(), gml.LinearizeCurves(0))
		}
		var whole bytes.Buffer
		if gml.ToGeoJSON(&whole, bytes.NewReader(data), small) == nil {
			require.NoError(t, got.err)
			require.True(t, json.Valid(whole.Bytes()), "%s", &whole)
		}
	})
}

// FuzzWorkers repeats a fragment among the members of a long collection.
func FuzzWorkers(f *testing.F) {
	for _, odd := range []string{"<!--</gml:featureMember>-->", el("featureMember", "<a:C>"+el("featureMember", thing)+"</a:C>"), "<a:n>1</a:n>", thing} {
		f.Add(odd, uint16(900))
	}
	f.Fuzz(func(t *testing.T, odd string, every uint16) {
		doc := long(odd[:min(len(odd), 400)], 1+int(every)%2000)
		require.True(t, transcript(strings.NewReader(doc), gml.SkipInvalid()) == transcript(strings.NewReader(doc), gml.SkipInvalid(), gml.Workers(2)))
	})
}

func fuzzSchema(f *testing.F, seeds ...[]byte) {
	f.Helper()
	for _, seed := range seeds {
		f.Add(seed)
	}
	doc := string(file(f, "gml2/cambridge.gml"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := gml.ReadSchema(files("s", string(data), "base.xsd", townSchema[3]), "s", small)
		if err != nil {
			return
		}
		faults(doc, s)
		for _, d := range dialects[1:] {
			written, err := s.Files("s", d)
			require.NoError(t, err)
			if d != gml.Profile2 {
				requireWellFormed(t, written[0].Data)
			}
		}
		_, err = s.GoSource("p")
		require.NoError(t, err)
	})
}

func FuzzDTD(f *testing.F) {
	fuzzSchema(f, file(f, "gml1/cambridge.dtd"), file(f, "gml1/roads.xml"), []byte(`<!ENTITY % on "INCLUDE"><![%on;[<!ELEMENT A (name?, (b|c)*)><!ATTLIST b href CDATA #FIXED "x">]]>`))
}

func FuzzXSD(f *testing.F) {
	fuzzSchema(f, file(f, "gml2/city.xsd"), []byte(strings.Replace(townSchema[1], "../", "", 1)), file(f, "gml1/cambridge.rdfs"))
}

// fuzzFormat checks that what a parser accepts is written, and read again as the same.
func fuzzFormat(f *testing.F, read func([]byte) (gml.Geometry, error), write func(gml.Geometry) ([]byte, error), seeds ...string) {
	f.Helper()
	simple := []string{"SRID=4326;POINT Z (1 2 3)", "GEOMETRYCOLLECTION(MULTIPOINT(1 2),POLYGON((0 0,1 0,1 1,0 0)),MULTILINESTRING EMPTY)"}
	for _, text := range append(simple, seeds...) {
		g, err := gml.UnmarshalWKT(text)
		require.NoError(f, err)
		data, err := write(g)
		require.NoError(f, err)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, err := read(data)
		if err != nil || g == nil {
			return
		}
		written, err := write(g)
		if _, mixed := errors.AsType[*gml.UnsupportedError](err); mixed {
			return
		}
		require.NoError(t, err)
		again, err := read(written)
		require.NoError(t, err)
		rewritten, err := write(again)
		require.NoError(t, err)
		require.Equal(t, written, rewritten)
	})
}

func FuzzWKB(f *testing.F) {
	fuzzFormat(f, func(data []byte) (gml.Geometry, error) { return gml.UnmarshalWKB(data) },
		func(g gml.Geometry) ([]byte, error) { return gml.MarshalWKB(g, gml.IncludeSRID()) }, curvedTexts...)
}

func FuzzWKT(f *testing.F) {
	fuzzFormat(f, func(data []byte) (gml.Geometry, error) { return gml.UnmarshalWKT(string(data)) }, func(g gml.Geometry) ([]byte, error) {
		text, err := gml.MarshalWKT(g, gml.IncludeSRID())
		return []byte(text), err
	}, curvedTexts...)
}

func FuzzGeoJSON(f *testing.F) {
	f.Add([]byte(`{"type":"Feature","id":1,"bbox":[0,0,1,1],"properties":{"a":[{"href":"x"},"\u00e9"]},"geometry":{"type":"Point","coordinates":[1,2]}}`))
	fuzzFormat(f, func(data []byte) (gml.Geometry, error) {
		var a gml.AnyGeometry
		err := a.UnmarshalJSON(data)
		return a.Geometry, err
	}, func(g gml.Geometry) ([]byte, error) { return gml.AnyGeometry{Geometry: g}.MarshalJSON() })
}
