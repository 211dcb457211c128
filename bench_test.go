package gml_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/workload"
)

// These are for profiling. "go run ./bench" gives the comparisons.

func eachShape(b *testing.B, run func(b *testing.B, data []byte)) {
	b.Helper()
	for _, shape := range []workload.Shape{workload.Points, workload.Parcels, workload.Coast} {
		b.Run(shape.Name, func(b *testing.B) {
			var data bytes.Buffer
			require.NoError(b, shape.Write(&data, 4e6))
			b.SetBytes(int64(data.Len()))
			b.ReportAllocs()
			run(b, data.Bytes())
		})
	}
}

func BenchmarkFeatures(b *testing.B) {
	eachShape(b, func(b *testing.B, data []byte) {
		for b.Loop() {
			for _, err := range gml.NewDecoder(bytes.NewReader(data)).Features() {
				if err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}

// BenchmarkProfile3 reads one graph as a stream and, since it has a base, whole.
func BenchmarkProfile3(b *testing.B) {
	var data bytes.Buffer
	require.NoError(b, workload.Points.Write(&data, 4e6))
	nested := string(marshal(b, document(b, data.Bytes()), gml.Profile3))
	for _, form := range [][2]string{{"nested", nested}, {"whole", strings.Replace(nested, "<rdf:RDF", `<rdf:RDF xml:base="urn:d"`, 1)}} {
		b.Run(form[0], func(b *testing.B) {
			b.SetBytes(int64(len(nested)))
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, read(form[1]).err)
			}
		})
	}
}

func BenchmarkEncoder(b *testing.B) {
	eachShape(b, func(b *testing.B, data []byte) {
		var c gml.FeatureCollection
		require.NoError(b, gml.Unmarshal(data, &c))
		for b.Loop() {
			enc := gml.NewEncoder(io.Discard)
			require.NoError(b, enc.Encode(&c))
			require.NoError(b, enc.Close())
		}
	})
}

func BenchmarkGeoJSON(b *testing.B) {
	eachShape(b, func(b *testing.B, data []byte) {
		var c gml.FeatureCollection
		require.NoError(b, gml.Unmarshal(data, &c))
		for b.Loop() {
			enc := gml.NewGeoJSONEncoder(io.Discard)
			for f := range c.Features() {
				if err := enc.Encode(f); err != nil {
					b.Fatal(err)
				}
			}
			require.NoError(b, enc.Close())
		}
	})
}

func BenchmarkUnmarshalPoint(b *testing.B) {
	data := []byte(`<gml:Point xmlns:gml="http://www.opengis.net/gml" srsName="EPSG:4326"><gml:coordinates>56.1,0.45</gml:coordinates></gml:Point>`)
	b.ReportAllocs()
	for b.Loop() {
		var p gml.Point
		if err := gml.Unmarshal(data, &p); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkEach(b *testing.B) {
	type Thing struct {
		ID                     string `gml:",id"`
		Geom                   gml.Geometry
		Field0, Field3, Field6 string
		Field1, Field4, Field7 int
		Field2, Field5, Field8 float64
		Field9                 string
	}
	eachShape(b, func(b *testing.B, data []byte) {
		for b.Loop() {
			for _, err := range gml.Each[Thing](gml.NewDecoder(bytes.NewReader(data))) {
				if err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}

func BenchmarkWrapped(b *testing.B) {
	feature := own(`Well gml:id="w"`, strings.Repeat(valued, 5)+own("at", el("Point/pos", "400000.25 5700000.5")))
	many := func(record string) string { return strings.Repeat(record+"\n", 20_000) }
	for _, c := range [...]struct{ name, doc string }{
		{"plain", own("Wells", many(el("featureMember", feature)))},
		{"collection", own("Reply/body/Wells", many(el("featureMember", feature)))},
		{"list", own("Reply/body", many(feature))},
		{"records", own("Reply/body", many(own("record/new", feature)))},
	} {
		b.Run(c.name, func(b *testing.B) {
			doc := v32(c.doc)
			b.SetBytes(int64(len(doc)))
			for b.Loop() {
				for _, err := range gml.NewDecoder(strings.NewReader(doc)).Features() {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
