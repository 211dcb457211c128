// This file tests that an element is the same on both sides of a token stream.

package xmltokens_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/xmltokens"
	"github.com/gml/gml/internal/xmlwrite"
)

func encode(document string) (string, error) {
	var out strings.Builder
	e := xml.NewEncoder(&out)
	if err := xmltokens.Encode(e, []byte(document)); err != nil {
		return "", err
	}
	err := e.Close()
	return out.String(), err
}

func TestEncodeKeepsPrefixesAndDropsWhatIsAroundTheRoot(t *testing.T) {
	const root = `<p:a xmlns:p="urn:p" p:k="v"><p:b> 1 &lt; 2</p:b></p:a>`
	got, err := encode(`<?xml version="1.0"?>` + "\n<!DOCTYPE a>\n" + root + "\n")
	require.NoError(t, err)
	assert.Equal(t, root, got)
}

func TestEncodeUndeclaresTheDefaultNamespaceOnTheOutermostWithNoPrefix(t *testing.T) {
	got, err := encode("<a><b/></a>")
	require.NoError(t, err)
	assert.Equal(t, `<a xmlns=""><b></b></a>`, got)

	got, err = encode(`<p:a xmlns:p="urn:p"><b><c/></b><d/></p:a>`)
	require.NoError(t, err)
	assert.Equal(t, `<p:a xmlns:p="urn:p"><b xmlns=""><c></c></b><d xmlns=""></d></p:a>`, got)
}

func TestEncodeRefusesMalformedText(t *testing.T) {
	for _, document := range []string{"<a><</a>", "<a></b>"} {
		_, err := encode(document)
		assert.Error(t, err, document)
	}
}

func copyRoot(t *testing.T, document string) (text string, hasChildren bool, err error) {
	t.Helper()
	d := xml.NewDecoder(strings.NewReader(document))
	start, err := d.Token()
	require.NoError(t, err)
	var x xmlwrite.Writer
	x.Prefer("p", "urn:p")
	element, err := xmltokens.Read(d, start.(xml.StartElement))
	if err != nil {
		return "", false, err
	}
	element.Write(&x, map[string]string{"known": "urn:p"})
	children, _ := element.Content()
	return string(x.Bytes()), children != nil, nil
}

func TestAnElementIsWrittenWithItsOwnDeclarations(t *testing.T) {
	for _, c := range []struct {
		document, want string
		hasChildren    bool
	}{
		{`<a k="v">text</a><next/>`, `<a k="v">text</a>`, false},
		{"<a>\n<b> </b>\n</a>", "<a><b> </b></a>", true},
		{`<a xmlns="urn:p" xmlns:unused="urn:u"/>`, `<p:a xmlns:p="urn:p"/>`, false},
		{`<known:a/>`, `<p:a xmlns:p="urn:p"/>`, false},
	} {
		got, hasChildren, err := copyRoot(t, c.document)
		require.NoError(t, err)
		assert.Equal(t, c.want, got)
		assert.Equal(t, c.hasChildren, hasChildren, c.document)
	}
}

func TestReadRefusesAnElementThatDoesNotEnd(t *testing.T) {
	_, _, err := copyRoot(t, "<a><b/>")
	assert.ErrorContains(t, err, "unexpected EOF")
}
