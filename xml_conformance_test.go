// This file runs the W3C XML conformance suite. Its documents are no GML, so the test takes the tokens of the
// scanner as a Decoder sets it up, with the Decoder's own encodings, limits and repairs.

package gml

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// xmlExceptions are the documents that are read with a repair, and refused only under Strict. docs/xml.md has each kind.
var xmlExceptions = []struct{ warning, ids string }{
	{ // Servers that fill in a template send a line break first.
		"white space stands before",
		`not-wf-sa-147 sgml02 o-p01fail1 o-p22fail1`,
	},
	{ // Declarations are pasted together from strings, and the quotes still part the settings.
		"no white space before",
		`not-wf-sa-096 o-p32fail3 ibm-not-wf-P32-ibm32n01.xml ibm-not-wf-P80-ibm80n01.xml`,
	},
	{ // Programs print their own spelling of a boolean, and nothing in GML depends on it.
		"standalone may not be",
		`not-wf-sa-100 o-p32fail5 ibm-not-wf-P32-ibm32n04.xml ibm-not-wf-P32-ibm32n05.xml
			ibm-not-wf-P32-ibm32n06.xml ibm-not-wf-P32-ibm32n07.xml`,
	},
	{ // Editors and string writers change the encoding and leave the declaration.
		"not in the declared encoding",
		`rmt-e2e-61 hst-lhs-007 hst-lhs-008`,
	},
	{ // A Profile 2 document with its DTD inside needs %GeometryClasses; in its models.
		"used within a declaration",
		`not-wf-sa-160 not-wf-sa-161 not-wf-sa-162 ibm-not-wf-P29-ibm29n03.xml ibm-not-wf-P29-ibm29n04.xml
			ibm-not-wf-P29-ibm29n07.xml ibm-not-wf-P69-ibm69n06.xml ibm-not-wf-P69-ibm69n07.xml`,
	},
	{ // The Schools example of GML 1.0 is printed so.
		"between an element's name and its model",
		`not-wf-sa-137 o-p45fail2 ibm-not-wf-P45-ibm45n02.xml`,
	},
	{ // Such a model can mean only one thing.
		"does not end with",
		`ibm-not-wf-P51-ibm51n05.xml`,
	},
	{ // Entities abbreviate URLs, which have percent signs.
		"starts no reference",
		`ibm-not-wf-P09-ibm09n01.xml`,
	},
	{ // XML 1.1 allows it, and it harms only if the prefix is used.
		"bound to no namespace",
		`rmt-ns10-023`,
	},
	{ // This one is well-formed, but invalid: what the entity stands for is not known.
		"kept as text",
		`rmt-e3e-13`,
	},
}

type xmlCase struct {
	ID         string
	WellFormed bool `json:"well_formed"`
	Input      []byte
	Canonical  *string
}

func xmlSuite(t *testing.T) (cases []xmlCase) {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "suites/xml.jsonl"))
	require.NoError(t, err)
	for line := range bytes.Lines(data) {
		var c xmlCase
		require.NoError(t, json.Unmarshal(line, &c))
		cases = append(cases, c)
	}
	return cases
}

// xmlContent is the elements, attributes and text of a document, without the blank text beside a child element.
type xmlContent struct {
	tokens []string
	text   string
	inLeaf bool // the last tag was a start tag
}

func (c *xmlContent) tag(token string, start bool) {
	whole := c.inLeaf && !start
	if !xmlchar.IsBlank(c.text) || whole {
		c.tokens = append(c.tokens, c.text)
	}
	c.tokens = append(c.tokens, token)
	c.text = ""
	c.inLeaf = start
}

func (c *xmlContent) start(name string, attrs []string) {
	slices.Sort(attrs)
	c.tag(fmt.Sprintf("<%s %q>", name, attrs), true)
}

// canonicalContent reads the suite's expected output with encoding/xml.
func canonicalContent(t *testing.T, canonical string) []string {
	t.Helper()
	raw := func(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }
	var content xmlContent
	for d := xml.NewDecoder(strings.NewReader(canonical)); ; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return content.tokens
		}
		require.NoError(t, err)
		switch token := token.(type) {
		case xml.StartElement:
			var attrs []string
			for _, a := range token.Attr {
				attrs = append(attrs, raw(a.Name)+"="+a.Value)
			}
			content.start(raw(token.Name), attrs)
		case xml.EndElement:
			content.tag("</>", false)
		case xml.CharData:
			content.text += string(token)
		}
	}
}

type xmlOutcome struct {
	content  []string
	warnings []string
	err      error
}

func scanAsDecoder(input io.Reader, opts ...Option) (got xmlOutcome) {
	d := NewDecoder(input, append(opts, OnWarning(func(*Error) {}))...)
	d.open()
	if d.err != nil {
		return xmlOutcome{err: d.err}
	}
	var content xmlContent
	s := &d.r.s
	for kind := s.Next(); kind != xmlscan.Done; kind = s.Next() {
		switch kind {
		case xmlscan.Start:
			var attrs []string
			for _, a := range s.Attrs {
				attrs = append(attrs, a.Name.Raw+"="+string(a.Value))
			}
			content.start(s.Name.Raw, attrs)
		case xmlscan.End:
			content.tag("</>", false)
		default:
			content.text += string(s.Text)
		}
	}
	for _, e := range d.r.queue {
		got.warnings = append(got.warnings, e.warning.Error())
	}
	got.content = content.tokens
	got.err = d.r.failure()
	return got
}

func assertRefusedWithPlace(t *testing.T, err error) {
	t.Helper()
	var fault *Error
	require.ErrorAs(t, err, &fault)
	assert.Positive(t, fault.Line)
	assert.Positive(t, fault.Column)
}

// check runs a case. If warning is not empty, the case is an exception, and must still need that repair.
func (c xmlCase) check(t *testing.T, warning string) {
	got := scanAsDecoder(bytes.NewReader(c.Input))
	strict := scanAsDecoder(bytes.NewReader(c.Input), Strict())
	slow := scanAsDecoder(iotest.OneByteReader(bytes.NewReader(c.Input)))
	assert.Equal(t, got.err == nil, slow.err == nil, "a byte at a time")
	assert.Equal(t, got.content, slow.content, "a byte at a time")
	switch {
	case warning != "":
		require.NoError(t, got.err, "the exception is not needed")
		assert.Contains(t, strings.Join(got.warnings, "\n"), warning, "the exception is not needed")
		assertRefusedWithPlace(t, strict.err)
	case c.WellFormed:
		require.NoError(t, got.err)
		assert.NoError(t, strict.err)
		assert.Empty(t, got.warnings)
	default:
		require.Error(t, got.err, "%q\n%q", got.warnings, c.Input)
		assertRefusedWithPlace(t, got.err)
		assertRefusedWithPlace(t, strict.err)
	}
	if c.Canonical != nil {
		assert.Equal(t, canonicalContent(t, *c.Canonical), got.content)
	}
}

func TestXMLConformance(t *testing.T) {
	warnings := map[string]string{}
	for _, e := range xmlExceptions {
		for id := range strings.FieldsSeq(e.ids) {
			warnings[id] = e.warning
		}
	}
	var good, compared, bad int
	for _, c := range xmlSuite(t) {
		t.Run(c.ID, func(t *testing.T) { c.check(t, warnings[c.ID]) })
		delete(warnings, c.ID)
		if c.WellFormed {
			good++
		} else {
			bad++
		}
		if c.Canonical != nil {
			compared++
		}
	}
	assert.Empty(t, warnings, "these exceptions are not in the suite")
	assert.Equal(t, []int{767, 261, 951}, []int{good, compared, bad}, "the size of the suite that docs/xml.md gives")
}
