package rdfxml

import (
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

	"github.com/gml/gml/internal/testenv"
	"github.com/gml/gml/internal/xmlscan"
)

func parse(doc string, opts Options) (*Graph, error) {
	var s xmlscan.Scanner
	s.ResetBytes([]byte(doc), xmlscan.Config{Depth: 256, Attributes: 1000, Size: 1 << 24, Expansion: 1 << 20})
	s.Next()
	opts.Size = 1 << 24
	return Parse(&s, opts)
}

// triple holds terms as N-Triples spells them, but with Go's escapes.
type triple [3]string

func literal(text, datatype, language string) string {
	switch {
	case datatype != "":
		return strconv.Quote(text) + "^^<" + datatype + ">"
	case language != "":
		return strconv.Quote(text) + "@" + language
	}
	return strconv.Quote(text)
}

func triplesOf(g *Graph) (triples []triple) {
	terms := map[*Node]string{}
	for _, n := range g.Nodes {
		terms[n] = "<" + n.IRI + ">"
		if n.Blank {
			terms[n] = fmt.Sprint("_:", len(terms))
		}
	}
	for _, n := range g.Nodes {
		for _, s := range n.Statements {
			object := terms[s.Object]
			if s.Object == nil {
				object = literal(s.Text, s.Datatype, s.Language)
			}
			triples = append(triples, triple{terms[n], "<" + IRI(s.Predicate) + ">", object})
		}
	}
	return triples
}

var tripleLine = regexp.MustCompile(`(?m)^\s*(<[^>]*>|_:\w+)\s+(<[^>]*>)\s+(?:(<[^>]*>|_:\w+)|(".*")(?:\^\^<([^>]*)>|@([\w-]+))?)\s*\.`)

func readTriples(t *testing.T, text string) (triples []triple) {
	t.Helper()
	unquote := func(quoted string) string {
		plain, err := strconv.Unquote(quoted)
		require.NoError(t, err, quoted)
		return plain
	}
	for _, m := range tripleLine.FindAllStringSubmatch(text, -1) {
		object := unquote(`"` + m[3] + `"`)
		if m[4] != "" {
			object = literal(unquote(m[4]), m[5], m[6])
		}
		triples = append(triples, triple{unquote(`"` + m[1] + `"`), unquote(`"` + m[2] + `"`), object})
	}
	return triples
}

// isomorphic reports whether the blank nodes of a can be given those of b, each its own, so that the sets are equal.
func isomorphic(a, b []triple, given map[string]string) bool {
	if len(a) == 0 {
		return len(b) == 0
	}
	for i, candidate := range b {
		tried := map[string]string{}
		for from, to := range given {
			tried[from] = to
		}
		if matches(a[0], candidate, tried) && isomorphic(a[1:], slices.Concat(b[:i], b[i+1:]), tried) {
			return true
		}
	}
	return false
}

func matches(a, b triple, given map[string]string) bool {
	for i := range a {
		isNew := strings.HasPrefix(a[i], "_:") && strings.HasPrefix(b[i], "_:") && given[a[i]] == "" && given["to"+b[i]] == ""
		if isNew {
			given[a[i]], given["to"+b[i]] = b[i], a[i]
		}
		if strings.HasPrefix(a[i], "_:") && given[a[i]] != b[i] || !strings.HasPrefix(a[i], "_:") && a[i] != b[i] {
			return false
		}
	}
	return true
}

func asSet(triples []triple) []triple {
	slices.SortFunc(triples, func(a, b triple) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(triples)
}

// TestRDFConformance runs the W3C's suite, with no exception. The root package runs it through the decoder too.
func TestRDFConformance(t *testing.T) {
	const home = "https://w3c.github.io/rdf-tests/rdf/rdf11/rdf-xml/"
	good, bad := 0, 0
	for _, c := range testenv.RDFSuite(t) {
		for _, early := range []bool{false, true} {
			g, err := parse(c.Input, Options{Base: home + c.Name, Early: early})
			if c.Invalid {
				assert.Error(t, err, c.Name)
			} else if assert.NoError(t, err, c.Name) {
				got, want := asSet(triplesOf(g)), asSet(readTriples(t, c.Triples))
				assert.True(t, isomorphic(got, want, nil), "%s:\n%q, want\n%q", c.Name, got, want)
			}
		}
		if c.Invalid {
			bad++
		} else {
			good++
		}
	}
	assert.Equal(t, [2]int{126, 40}, [2]int{good, bad})
}

func document(content string) string {
	return `<r:RDF xmlns:r="` + Space + `" xmlns:a="a:">` + content + `</r:RDF>`
}

func TestEachFormOfTheSyntaxGivesItsStatements(t *testing.T) {
	for content, want := range map[string]string{
		`<a:T r:ID="x" a:p="1" xml:lang="en"><a:q r:datatype="d:">2</a:q></a:T>`:                           `<#x> <r:type> <a:T> . <#x> <a:p> "1"@en . <#x> <a:q> "2"^^<d:> .`,
		`<r:Description xml:base="s://h/a/b" r:about="c" r:type="#T"/>`:                                    `<s://h/a/c> <r:type> <s://h/a/b#T> .`,
		`<r:Description r:nodeID="n"><a:p r:nodeID="n" a:q=""/></r:Description>`:                           `_:n <a:p> _:n . _:n <a:q> "" .`,
		`<r:Description><r:li/><r:li r:parseType="Resource"><r:li>x</r:li></r:li></r:Description>`:         `_:a <r:_1> "" . _:a <r:_2> _:b . _:b <r:_1> "x" .`,
		`<r:Description><a:p r:parseType="Collection"><r:Description r:about="u:"/></a:p></r:Description>`: `_:a <a:p> _:l . _:l <r:first> <u:> . _:l <r:rest> <r:nil> .`,
		`<r:Description r:about="u:"><a:p r:ID="s">1</a:p></r:Description>`: `<u:> <a:p> "1" . <#s> <r:type> <r:Statement> . ` +
			`<#s> <r:subject> <u:> . <#s> <r:predicate> <a:p> . <#s> <r:object> "1" .`,
		`<r:Description><a:p r:parseType="Literal">1 &lt; <a:b z="" a:y='"' x=""><a:c/></a:b><a:d/></a:p></r:Description>`: `_:a <a:p> ` +
			strconv.Quote(`1 &lt; <a:b xmlns:a="a:" x="" z="" a:y="&quot;"><a:c></a:c></a:b><a:d xmlns:a="a:"></a:d>`) + `^^<r:XMLLiteral> .`,
	} {
		g, err := parse(document(content), Options{})
		require.NoError(t, err, content)
		wanted := readTriples(t, strings.NewReplacer(" . ", " .\n", "<r:", "<"+Space).Replace(want))
		assert.True(t, isomorphic(triplesOf(g), wanted, nil), "%s gives %q", content, triplesOf(g))
	}
}

func TestTheFormsOf1999AreTakenOnlyIfAskedFor(t *testing.T) {
	for _, content := range []string{
		`<House/>`, `<a:T ID="134"/>`, `<a:T srsName="x"/>`, `<a:T><a:p><a:T resource="#x"/></a:p></a:T>`, `<a:T><a:p cs=",">1,2</a:p></a:T>`,
	} {
		_, err := parse(document(content), Options{})
		require.Error(t, err, content)
		_, err = parse(document(content), Options{Early: true})
		require.NoError(t, err, content)
	}
}

func TestAFaultHasItsCauseAndPlace(t *testing.T) {
	for content, want := range map[string]string{
		`<a:T r:ID="1"/>`:                              "not an XML name",
		`<a:T r:nodeID="1"/>`:                          "not an XML name",
		`<a:T r:ID="x"/><a:T r:ID="x"/>`:               "comes twice",
		`<a:T r:ID="x" r:about="y"/>`:                  "both rdf:ID and rdf:about",
		`<a:T r:ID="x" ID="y"/>`:                       "with a prefix and without",
		`<a:T r:bagID="x"/>`:                           "no attribute r:bagID",
		`<r:li/>`:                                      "cannot stand for a resource",
		`<a:T><r:about/></a:T>`:                        "cannot stand for a property",
		`<a:T>words</a:T>`:                             "only elements",
		`<a:T><a:p>words<a:T/></a:p></a:T>`:            "only elements",
		`<a:T><a:p r:resource="u:">words</a:p></a:T>`:  "only elements",
		`<a:T><a:p><a:T/><a:T/></a:p></a:T>`:           "more than one resource",
		`<a:T><a:p a:q="1">words</a:p></a:T>`:          "only if it is empty",
		`<a:T><a:p r:resource="u:"><a:T/></a:p></a:T>`: "rdf:resource cannot stand",
	} {
		_, err := parse(document("\n"+content), Options{Early: true})
		var fault *xmlscan.Error
		require.ErrorAs(t, err, &fault, content)
		require.ErrorContains(t, err, want)
		assert.Equal(t, 2, fault.Line)
	}
}

// FuzzParse checks that a graph is closed, and that what the standard takes means the same with the forms of 1999.
func FuzzParse(f *testing.F) {
	names, err := filepath.Glob(testenv.Root("testdata", "gml1", "*.rdf*"))
	require.NoError(f, err)
	for _, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(f, err)
		f.Add(string(data))
	}
	f.Add(document(`<a:T r:nodeID="n" xml:base="s://h/a/"><a:p r:ID="s" r:nodeID="n"/><r:li r:parseType="Collection"><a:T r:about="../b"/></r:li>` +
		`<a:m r:parseType="Literal"><a:b c="d"/></a:m><a:r r:parseType="Resource"><a:n r:datatype="#d">1</a:n></a:r></a:T>`))
	f.Fuzz(func(t *testing.T, doc string) {
		g, err := parse(doc, Options{Early: true})
		if err != nil {
			var fault *xmlscan.Error
			require.ErrorAs(t, err, &fault)
			require.Positive(t, fault.Line)
			return
		}
		for _, triple := range triplesOf(g) {
			require.NotEmpty(t, triple[2], "an object is not among the nodes")
		}
		if strict, err := parse(doc, Options{}); err == nil && !strings.Contains(doc, "type") {
			require.Equal(t, triplesOf(strict), triplesOf(g))
		}
	})
}
