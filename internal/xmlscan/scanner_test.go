// This file tests the scanner's tokens, and the memory that they cost.

package xmlscan_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/xmlscan"
)

var config = xmlscan.Config{Depth: 64, Attributes: 64, Size: 1 << 20, Expansion: 1 << 14}

// fold makes white space comparable: encoding/xml does not normalise it in attributes.
func fold(text []byte) string { return strings.Join(strings.FieldsFunc(string(text), isSpace), " ") }

func isSpace(r rune) bool { return r == ' ' || r == '\t' || r == '\r' || r == '\n' }

func ours(r io.Reader) (tokens []string, err error) {
	var s xmlscan.Scanner
	for s.Reset(r, config); ; s.Release() {
		switch s.Next() {
		case xmlscan.Start:
			tokens = append(tokens, fmt.Sprint("<", s.Name.XML))
			for _, a := range s.Attrs {
				tokens = append(tokens, fmt.Sprint("@", a.Name.XML, fold(a.Value)))
			}
			if text, ok := s.Leaf(); ok && len(text) > 0 {
				tokens = append(tokens, fold(text), "/")
			} else if ok {
				tokens = append(tokens, "/")
			}
		case xmlscan.End:
			tokens = append(tokens, "/")
		case xmlscan.Text:
			if text := fold(s.Text); text != "" {
				tokens = append(tokens, text)
			}
		default:
			return tokens, s.Err()
		}
	}
}

func theirs(data []byte) (tokens []string, err error) {
	var text []byte
	flush := func(token string) {
		if folded := fold(text); folded != "" {
			tokens = append(tokens, folded)
		}
		tokens, text = append(tokens, token), nil
	}
	for d := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := d.Token()
		switch t := token.(type) {
		case xml.StartElement:
			flush(fmt.Sprint("<", t.Name))
			for _, a := range t.Attr {
				if a.Name.Space != "xmlns" && a.Name != (xml.Name{Local: "xmlns"}) {
					flush(fmt.Sprint("@", a.Name, fold([]byte(a.Value))))
				}
			}
		case xml.EndElement:
			flush("/")
		case xml.CharData:
			text = append(text, t...)
		}
		if errors.Is(err, io.EOF) {
			return tokens, nil
		} else if err != nil {
			return nil, err
		}
	}
}

// FuzzScanner holds the scanner against encoding/xml wherever both accept, and against itself a byte at a time.
func FuzzScanner(f *testing.F) {
	for _, seed := range []string{
		`<?xml version="1.0" encoding="UTF-8"?><a xmlns="u" xmlns:p="v" p:b='1&#x20;&lt;'><p:c/>é<![CDATA[]]]]>&amp;<!-- c --><?p i?>x</a >`,
		`<a><b xmlns:p="1"><p:c p:d=""/></b><b xmlns:p="2"><p:c p:d="" xml:lang="en">x</p:c><c xmlns=""/></b></a>`,
		"<!DOCTYPE a [<!ENTITY e '<b>&f;</b>'><!ENTITY f \"x\"><!ATTLIST b c CDATA 'd'>]>\r\n<a>\r\n  &e;\r\n</a>",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := ours(bytes.NewReader(data))
		slow, slowErr := ours(iotest.OneByteReader(bytes.NewReader(data)))
		require.Equal(t, err == nil, slowErr == nil)
		if err != nil {
			return
		}
		require.Equal(t, got, slow)
		// encoding/xml skips a DOCTYPE, takes the namespace "xmlns" for the prefix, and leaves white space in a namespace.
		odd := bytes.Contains(data, []byte("DOCTYPE")) || bytes.Contains(data, []byte(":xmlns")) || bytes.Contains(data, []byte(`xmlns"`)) || bytes.Contains(data, []byte(`xmlns'`)) ||
			bytes.ContainsAny(data, "\t\r\n") && bytes.Contains(data, []byte("xmlns"))
		if want, err := theirs(data); err == nil && !odd {
			require.Equal(t, want, got)
		}
	})
}

func TestTokensCostNoAllocation(t *testing.T) {
	data := []byte(`<a xmlns:p="u">` + strings.Repeat(`<p:b c="1&amp;" xmlns:q="v">x &lt; y<!-- z --><q:d/></p:b>`, 100) + `</a>`)
	var s xmlscan.Scanner
	require.Zero(t, testing.AllocsPerRun(3, func() {
		for s.ResetBytes(data, config); s.Next() != xmlscan.Done; {
		}
	}))
	require.NoError(t, s.Err())
}

func TestNamesOutliveTheirTable(t *testing.T) {
	var doc strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&doc, `<p:n%d xmlns:q%[1]d="u%[1]d" q%[1]d:a="1"><p:same/></p:n%[1]d>`, i)
	}
	data := []byte(`<p:root xmlns:p="kept">` + doc.String() + `</p:root>`)
	got, err := ours(bytes.NewReader(data))
	require.NoError(t, err)
	want, err := theirs(data)
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func TestAFaultMetInLookingAheadComesInItsTurn(t *testing.T) {
	var s xmlscan.Scanner
	s.Reset(strings.NewReader("<a><b/><c></d>rest"), xmlscan.Config{Depth: 9, Attributes: 9, Size: 99})
	s.Next()
	mark := s.Mark()
	s.Skip(1)
	require.Error(t, s.Err())
	s.Rewind(mark)
	require.NoError(t, s.Err())
	require.Equal(t, xmlscan.Start, s.Next())
	require.Equal(t, "b", s.Name.Raw)
	s.Skip(1)
	require.ErrorContains(t, s.Err(), "closed by")
	require.Equal(t, "<c></d", string(s.AroundFault(3)))
}
