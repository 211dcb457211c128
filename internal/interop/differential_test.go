// This file spoils our documents of GML 1.0 and 2 in every small way, and holds the verdicts of Validate against
// those of xmllint with the official DTDs and XSDs.

package interop

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/testenv"
)

// disagreement is a kind of document that only one of the two refuses, known by its message. docs/conformance.md has each name.
type disagreement struct{ name, message string }

var onlyValidateRefuses = []disagreement{
	{"A geometry with no SRS", `must have an srsName, or stand under bounds`},
	{"A ring that is open, or a polygon that is not valid", `ring is not closed|is not valid: `},
	{"A link that leads nowhere", `nothing in the document has that id`},
	{"Positions of different dimensions in one geometry", `ordinates among positions of|too few positions`},
	{"A Box whose corners are swapped", `corners of a Box are not in order`},
	{"An outer boundary with no ring", `must have an outer boundary`},
}

var onlyXmllintRefuses = []disagreement{
	{"A name or description out of order or repeated in Profile 2",
		`does not follow the DTD.* got \((description description|name description|(description )?name name) `},
}

// span is where an element stands in a document.
type span struct {
	start, content, end int
	previous            *span // its sibling
}

// elementsIn returns the elements of a document, the root last.
func elementsIn(t *testing.T, doc string) (all []*span) {
	t.Helper()
	d := xml.NewDecoder(strings.NewReader(doc))
	var open []*span
	var closed *span
	for {
		start := int(d.InputOffset())
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return all
		}
		require.NoError(t, err)
		switch token.(type) {
		case xml.StartElement:
			open = append(open, &span{start: start, content: int(d.InputOffset()), previous: closed})
			closed = nil
		case xml.EndElement:
			closed, open = open[len(open)-1], open[:len(open)-1]
			closed.end = int(d.InputOffset())
			all = append(all, closed)
		}
	}
}

type mutant struct{ change, doc string }

var attribute = regexp.MustCompile(`\s[\w:]+="[^"]*"`)

// mutantsOf drops each element and attribute, repeats each element, and swaps each with the one before it.
func mutantsOf(t *testing.T, doc string) (mutants []mutant) {
	t.Helper()
	elements := elementsIn(t, doc)
	for i, e := range elements {
		tag, whole := doc[e.start:e.content], doc[e.start:e.end]
		add := func(change string, parts ...string) {
			line := 1 + strings.Count(doc[:e.start], "\n")
			mutants = append(mutants, mutant{fmt.Sprintf("%s %s in line %d", change, tag, line), strings.Join(parts, "")})
		}
		for _, at := range attribute.FindAllStringIndex(tag, -1) {
			if text := tag[at[0]:at[1]]; !strings.Contains(text, "xmlns") {
				add("drop"+text+" of", doc[:e.start+at[0]], doc[e.start+at[1]:])
			}
		}
		if i == len(elements)-1 {
			break
		}
		add("drop", doc[:e.start], doc[e.end:])
		add("repeat", doc[:e.end], whole, doc[e.end:])
		if p := e.previous; p != nil {
			add("swap", doc[:p.start], whole, doc[p.end:e.start], doc[p.start:p.end], doc[e.end:])
		}
	}
	return mutants
}

// specimen is a document in a folder with its schema.
type specimen struct {
	name, dir, doc string
	xsd            string      // the file for xmllint, or "" if the document names its DTD
	schema         *gml.Schema // nil if the official one is all that it has
}

var (
	rootName     = regexp.MustCompile(`<([A-Za-z][\w:]*)`)
	geometryRoot = regexp.MustCompile(`Point|Line|Polygon|Box|Geometry|Of$`)
)

// specimenOf prepares a file. It gets the official schema if it is a geometry or of Profile 1, and otherwise needs its own.
func specimenOf(t *testing.T, name, path, schema string) specimen {
	t.Helper()
	s := specimen{name: name, dir: t.TempDir(), doc: string(contents(t, path))}
	if schema != "" {
		var err error
		s.schema, err = gml.ReadSchema(os.DirFS(filepath.Dir(schema)), filepath.Base(schema))
		require.NoError(t, err)
		write(t, s.dir, filepath.Base(schema), contents(t, schema))
	}
	switch {
	case filepath.Ext(schema) == ".xsd":
		s.xsd = schema
	case strings.Contains(s.doc, "<!DOCTYPE"):
	case filepath.Ext(path) == ".gml":
		s.xsd = testenv.Shared(t, "schemas/gml/2.1.2/feature.xsd")
	default:
		root := rootName.FindStringSubmatchIndex(s.doc)
		s.doc = s.doc[:root[0]] + "<!DOCTYPE " + s.doc[root[2]:root[3]] + ` SYSTEM "gmlfeature.dtd">` + s.doc[root[0]:]
	}
	return s
}

// specimens returns our documents as they are. One that has no schema, or breaks its DTD as the specification's
// example does, is taken as we write it, with the schema that we write.
func specimens(t *testing.T) (all []specimen) {
	t.Helper()
	schemas := map[string]string{"cambridge.gml": "city.xsd", "roads.xml": "roads.xml"}
	paths, err := filepath.Glob(testenv.Root("testdata", "gml[12]", "*.[xg]ml"))
	require.NoError(t, err)
	for _, path := range paths {
		name := filepath.Base(path)
		switch {
		case name == "dictionary.xml":
		case schemas[name] != "":
			all = append(all, specimenOf(t, name, path, filepath.Join(filepath.Dir(path), schemas[name])))
		case strings.Contains(name, "profile1"):
			all = append(all, specimenOf(t, name, convert(t, path, "profile1"), ""))
		case geometryRoot.MatchString(rootName.FindString(string(contents(t, path)))):
			all = append(all, specimenOf(t, name, path, ""))
		default:
			to, schema := "gml2", "out.xsd"
			if filepath.Ext(name) == ".xml" {
				to, schema = "profile2", "out.dtd"
			}
			out := convert(t, path, to)
			all = append(all, specimenOf(t, name+" as "+to, out, filepath.Join(filepath.Dir(out), schema)))
		}
	}
	return all
}

var xmllintError = regexp.MustCompile(`(?m)^(\d+)\.xml:\d+: (.* error .*)`)

// xmllintFaults returns the faults of each document, from one run.
func (s *specimen) xmllintFaults(t *testing.T, mutants []mutant) map[string][]string {
	t.Helper()
	args := []string{"--nonet", "--noout", "--path", testenv.Shared(t, "schemas/gml/1.0.0"), "--valid"}
	if s.xsd != "" {
		args = []string{"--nonet", "--noout", "--schema", s.xsd}
	}
	for i, m := range mutants {
		args = append(args, filepath.Base(write(t, s.dir, fmt.Sprint(i, ".xml"), []byte(m.doc))))
	}
	cmd := testenv.Command(t, "xmllint", args...)
	cmd.Dir = s.dir
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+testenv.Shared(t, "schemas/catalog.xml"))
	out, err := cmd.CombinedOutput()
	faults := map[string][]string{}
	for _, match := range xmllintError.FindAllStringSubmatch(string(out), -1) {
		faults[match[1]] = append(faults[match[1]], match[2])
	}
	require.Equal(t, err != nil, len(faults) > 0, "%s: %v\n%s", s.name, err, out)
	return faults
}

func (s *specimen) ourFaults(doc string) (faults []string) {
	var opts []gml.Option
	if s.schema != nil {
		opts = append(opts, s.schema)
	}
	for fault := range gml.Validate(strings.NewReader(doc), opts...) {
		faults = append(faults, fault.Err.Error())
	}
	return faults
}

// kindOf returns the name of the first disagreement among some faults, or "" unless each of them is a known one.
func kindOf(faults []string, known []disagreement) (name string) {
	for _, fault := range slices.Backward(faults) {
		i := slices.IndexFunc(known, func(d disagreement) bool { return regexp.MustCompile(d.message).MatchString(fault) })
		if i < 0 {
			return ""
		}
		name = known[i].name
	}
	return name
}

// faultyOriginals break a rule that only the text has: one has an open ring, and one no SRS. What a change adds to that counts.
var faultyOriginals = map[string]bool{"extentof.xml": true, "separators.xml": true}

func TestValidateAgreesWithXmllint(t *testing.T) {
	const bothAccept, bothRefuse = "both accept", "both refuse"
	counts := map[string]int{}
	all := specimens(t)
	for _, s := range all {
		mutants := append([]mutant{{"no change", s.doc}}, mutantsOf(t, s.doc)...)
		xmllint := s.xmllintFaults(t, mutants)
		require.Empty(t, xmllint["0"], s.name)
		original := s.ourFaults(s.doc)
		assert.Equal(t, faultyOriginals[s.name], original != nil, "%s: %q", s.name, original)
		for i, m := range mutants {
			ours := slices.DeleteFunc(s.ourFaults(m.doc), func(fault string) bool { return slices.Contains(original, fault) })
			theirs := xmllint[fmt.Sprint(i)]
			kind := bothRefuse
			switch {
			case len(ours) == 0 && theirs == nil:
				kind = bothAccept
			case theirs == nil:
				kind = kindOf(ours, onlyValidateRefuses)
			case len(ours) == 0:
				kind = kindOf(theirs, onlyXmllintRefuses)
			}
			if kind == "" {
				t.Errorf("%s: %s: Validate gives %q, and xmllint %q", s.name, m.change, ours, theirs)
			}
			counts[kind]++
		}
	}
	t.Logf("%d documents: %v", len(all), counts)
	assert.Greater(t, min(counts[bothAccept], counts[bothRefuse]), 100, "both verdicts are common")
	manual := string(contents(t, testenv.Root("docs", "conformance.md")))
	for _, d := range slices.Concat(onlyValidateRefuses, onlyXmllintRefuses) {
		assert.Positive(t, counts[d.name], "no longer a disagreement: %s", d.name)
		assert.Contains(t, manual, "| "+d.name+" |")
	}
}
