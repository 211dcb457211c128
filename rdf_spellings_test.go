// This file has other programs, and chance, spell our graphs anew.

package gml_test

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/rdfxml"
	"github.com/gml/gml/internal/testenv"
	"github.com/gml/gml/internal/xmlscan"
)

// lostLiterals returns the texts in N-Triples that the features do not have. Markup is no text to them.
func lostLiterals(triples string, features []*gml.Feature) (lost []string) {
	all := show(features...)
	for _, m := range regexp.MustCompile(`(?m)^[^#]\S+\s+\S+\s+("[^<\n]*")`).FindAllStringSubmatch(triples, -1) {
		text, err := strconv.Unquote(m[1])
		if err != nil || !strings.Contains(all, strconv.Quote(text)) {
			lost = append(lost, m[1])
		}
	}
	return lost
}

func asSet(texts []string) string {
	slices.Sort(texts)
	return "(" + strings.Join(slices.Compact(texts), " ") + ")"
}

func unorderedParts[G gml.Geometry](parts []G) string {
	var texts []string
	for _, g := range parts {
		texts = append(texts, unorderedGeometry(g))
	}
	slices.Sort(texts)
	return fmt.Sprint(texts)
}

func unorderedGeometry(g gml.Geometry) string {
	id, srs, _ := g.Ref()
	head := fmt.Sprintf("%T#%s@%s", g, id, srs)
	switch g := g.(type) {
	case *gml.Polygon:
		return head + showGeometry(g.Exterior) + unorderedParts(g.Interiors)
	case *gml.MultiPoint:
		return head + unorderedParts(g.Points)
	case *gml.MultiLineString:
		return head + unorderedParts(g.LineStrings)
	case *gml.MultiPolygon:
		return head + unorderedParts(g.Polygons)
	case *gml.GeometryCollection:
		return head + unorderedParts(g.Geometries)
	}
	return showGeometry(g)
}

// unorderedProperties spells properties as a set, which is all that a graph keeps of them.
func unorderedProperties(properties []gml.Property) string {
	var texts []string
	for _, p := range properties {
		text := fmt.Sprintf("%v:%q", p.Value.Kind(), strings.TrimSpace(p.Value.String()))
		switch v := p.Value; v.Kind() {
		case gml.KindGeometry:
			text = unorderedGeometry(v.Geometry())
		case gml.KindNested:
			text = unorderedProperties(v.Properties())
		case gml.KindObjects:
			text = unorderedFeatures(v.Objects())
		}
		var attrs []string
		for _, a := range p.Attrs {
			attrs = append(attrs, fmt.Sprint(a))
		}
		texts = append(texts, fmt.Sprintf("%v=%s%s", p.Name, text, asSet(attrs)))
	}
	return asSet(texts)
}

func unorderedFeatures(features []*gml.Feature) string {
	var texts []string
	for _, f := range features {
		properties := slices.Clone(f.Properties)
		for local, text := range map[string]string{"name": f.Name, "description": f.Description} {
			if text != "" {
				properties = append(properties, gml.Property{Name: xml.Name{Space: gml.Namespace, Local: local}, Value: gml.Text(text)})
			}
		}
		// rdflib drops a namespace that only a type has, and with it the sign of where the name starts.
		text := fmt.Sprintf("%s#%s%s", rdfxml.IRI(f.Type), f.ID, unorderedProperties(properties))
		if f.Bounds != nil {
			text += showGeometry(f.Bounds)
		}
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return strings.Join(texts, "\n")
}

// graphFeatures returns the features of a document with their geometries in place, and order aside.
func graphFeatures(t require.TestingT, doc string) string {
	got := read(doc)
	require.NoError(t, got.err, doc)
	links := gml.NewResolver(nil)
	for _, f := range got.features {
		links.Add(f)
	}
	for i, f := range got.features {
		if inlined, err := links.Inline(f); err == nil {
			got.features[i] = inlined
		}
	}
	return unorderedFeatures(got.features)
}

// respell writes the statements of a document in any order, in descriptions of any length, and in any short form.
func respell(g *generator, doc string) string {
	var s xmlscan.Scanner
	s.ResetBytes([]byte(doc), xmlscan.Config{Depth: 256, Attributes: 100, Size: 1 << 30})
	s.Next()
	graph, err := rdfxml.Parse(&s, rdfxml.Options{Size: 1 << 30})
	require.NoError(g.T, err, doc)
	escape := rdfxml.NewEscaper()
	base := one(g, "", "http://example.org/doc")
	name := func(attr string, n *rdfxml.Node) string {
		switch {
		case n.Blank:
			return escape.Attr("rdf:nodeID", fmt.Sprint("n", slices.Index(graph.Nodes, n)))
		case strings.HasPrefix(n.IRI, "#"):
			return escape.Attr(attr, base+n.IRI)
		}
		return escape.Attr(attr, n.IRI)
	}
	var descriptions []string
	for _, n := range graph.Nodes {
		var attrs, elements string
		for i, st := range rapid.Permutation(n.Statements).Draw(g.T, "order") {
			prefix := fmt.Sprint("p", i)
			predicate, declaration := prefix+":"+st.Predicate.Local, escape.Declaration(prefix, st.Predicate.Space)
			switch {
			case st.Object != nil:
				elements += "<" + predicate + declaration + name("rdf:resource", st.Object) + "/>"
			case st.Datatype != "":
				elements += "<" + predicate + declaration + escape.Attr("rdf:datatype", st.Datatype) + ">" + escape.Text(st.Text) + "</" + predicate + ">"
			case attrs == "" && one(g, true, false):
				attrs = declaration + escape.Attr(predicate, st.Text)
			default:
				elements += "<" + predicate + declaration + ">" + escape.Text(st.Text) + "</" + predicate + ">"
			}
			if i == len(n.Statements)-1 || one(g, true, false) {
				descriptions = append(descriptions, node(name("rdf:about", n)+attrs, elements))
				attrs, elements = "", ""
			}
		}
	}
	root := regexp.MustCompile(`<rdf:RDF[^>]*>`).FindString(doc)
	return root + strings.Join(rapid.Permutation(descriptions).Draw(g.T, "descriptions"), "\n") + "</rdf:RDF>"
}

func TestShuffledAndSplitDescriptionsGiveTheSameFeatures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := newGenerator(t, true, false)
		ours := string(marshal(t, g.collection(0), gml.Profile3))
		theirs := respell(g, ours)
		require.Equal(t, graphFeatures(t, ours), graphFeatures(t, theirs), "%s\n%s", ours, theirs)
	})
}

// rewriteScript has rdflib write each file in its two styles of RDF/XML.
const rewriteScript = `
import sys, warnings, rdflib
warnings.simplefilter("ignore")
rdflib.NORMALIZE_LITERALS = False  # or it would write 1.50 as 1.5
for name in sys.argv[1:]:
    graph = rdflib.Graph().parse(name, format="xml")
    for style in "xml", "pretty-xml":
        graph.serialize(name + "." + style, format=style)
`

// requireSameAfterTools has rapper and rdflib write the documents anew.
func requireSameAfterTools(t *testing.T, documents map[string]string) {
	t.Helper()
	dir := t.TempDir()
	var paths []string
	for name, doc := range documents {
		paths = append(paths, filepath.Join(dir, name))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(doc), 0o600))
	}
	const python = "/usr/bin/python3" // Debian's, which has its packages
	if testenv.Command(t, python, "-c", "import rdflib").Run() != nil {
		testenv.Lacks(t, "python3-rdflib")
	}
	testenv.Output(t, testenv.Command(t, python, append([]string{"-c", rewriteScript}, paths...)...))
	for name, doc := range documents {
		want, path := graphFeatures(t, doc), filepath.Join(dir, name)
		for _, style := range []string{"rdfxml", "rdfxml-abbrev"} {
			theirs := testenv.Output(t, testenv.Command(t, "rapper", "-q", "-f", "noNet", "-i", "rdfxml", "-o", style, path, "http://example.org/doc"))
			assert.Equal(t, want, graphFeatures(t, theirs), "%s as %s", name, style)
		}
		for _, style := range []string{"xml", "pretty-xml"} {
			theirs, err := os.ReadFile(path + "." + style)
			require.NoError(t, err)
			assert.Equal(t, want, graphFeatures(t, string(theirs)), "%s as %s", name, style)
		}
	}
}

// asProfile3 returns a document as we write it, flattened if it needs that.
func asProfile3(t *testing.T, data []byte) string {
	t.Helper()
	doc := document(t, data)
	if written, err := gml.Marshal(doc, gml.Profile3); err == nil {
		return string(written)
	}
	return string(marshal(t, doc, gml.Profile3, gml.Flatten()))
}

func TestTheExamplesSurviveOtherRDFTools(t *testing.T) {
	names, err := filepath.Glob("testdata/gml1/*.rdf")
	require.NoError(t, err)
	documents := map[string]string{}
	for _, name := range names {
		data := file(t, strings.TrimPrefix(name, "testdata/"))
		documents["ours-"+filepath.Base(name)] = asProfile3(t, data)
		// Today's tools refuse the names in no namespace that some examples have, and every srsName with no prefix.
		if strings.Contains(string(data), "<gml:Box") {
			documents[filepath.Base(name)] = strings.ReplaceAll(string(data), " srsName=", " gml:srsName=")
		}
	}
	requireSameAfterTools(t, documents)
}

func TestTheCorpusSurvivesOtherRDFTools(t *testing.T) {
	dir := testenv.Shared(t, "corpus")
	data, err := os.ReadFile(filepath.Join(dir, "expected.json"))
	require.NoError(t, err)
	var entries map[string]struct{ GML string }
	require.NoError(t, json.Unmarshal(data, &entries))
	documents := map[string]string{}
	for name, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		if entry.GML == "2" && read(string(data)).err == nil {
			documents[filepath.Base(name)] = asProfile3(t, data)
		}
	}
	require.Greater(t, len(documents), 50)
	requireSameAfterTools(t, documents)
}

func TestAnRDFSchemaIsAGraphToo(t *testing.T) {
	declarations := func(text string) (lines []string) {
		for _, typ := range readSchema(t, "s", text).Types {
			lines = append(lines, fmt.Sprint(typ.Name, typ.Base, typ.Collection))
			for _, p := range typ.Properties {
				lines = append(lines, fmt.Sprint(typ.Name, p.Name, p.Kind, p.Type, p.Member))
			}
		}
		slices.Sort(lines)
		return lines
	}
	files, err := readSchema(t, "s", string(file(t, "gml1/cambridge.rdfs"))).Files("s", gml.Profile3)
	require.NoError(t, err)
	ours := string(files[0].Data)
	want := declarations(ours)
	require.NotEmpty(t, want)
	rapid.Check(t, func(t *rapid.T) {
		require.Equal(t, want, declarations(respell(newGenerator(t, false, false), ours)))
	})
}
