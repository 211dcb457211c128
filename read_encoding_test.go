// This file tests the names of encodings, and the doubt about one that is declared.

package gml_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func declaring(encoding string, texts ...string) string {
	contents := make([]string, len(texts))
	for i, text := range texts {
		contents[i] = own("n", text)
	}
	return `<?xml version="1.0" encoding="` + encoding + `"?>` + collection(contents...)
}

// The names are from IANA's registry of character sets.
func TestRegisteredAliasesOfEncodingsAreKnown(t *testing.T) {
	for name, want := range map[string]string{
		"csISOLatin1": "è", "ISO_8859-1:1987": "è", "iso-ir-100": "è", "IBM819": "è", "csISOLatin2": "č", "ISO_8859-2:1987": "č",
		"csISOLatinCyrillic": "ш", "csISOLatinGreek": "θ", "csISO885915": "è", "cswindows1251": "и", "csKOI8R": "Х", "l5": "è",
	} {
		assert.Equal(t, want, mustRead(t, declaring(name, "\xE8"))[0].Get("n").String(), name)
	}
	for _, name := range []string{"csUTF8", "csASCII", "csShiftJIS", "csEUCKR", "csGB2312", "csBig5", "csEUCPkdFmtJapanese"} {
		assert.NoError(t, read(declaring(name, "a")).err, name)
	}
}

func TestBytesOfAnotherEncodingThanDeclaredGiveAHint(t *testing.T) {
	const latin1 = "ISO-8859-1"
	checkHint(t, declaring(latin1, "Köln", "Zürich"), "--encoding UTF-8")
	checkHint(t, declaring("windows-1252", "5 €"), "--encoding UTF-8")
	checkHint(t, declaring(latin1, "K\xF6ln", "5 \x80"), "--encoding windows-1252")
	checkHint(t, declaring(latin1, "K\xF6ln", "\xABgro\xDF\xBB"), "")
	checkHint(t, declaring("windows-1252", "5 \x80"), "")
	checkHint(t, declaring("windows-1251", "\xCF\xB3"), "")
	checkHint(t, declaring(latin1, "Köln"), "", gml.Encoding(latin1))
	checkHint(t, `<?xml version="1.0" encoding="latin1"?>`+v2(own(`Town fid="t"/n`, "Köln")), "--encoding")

	doc := declaring(latin1, strings.Repeat("a\n", 50_000)+"Köln")
	var hint *gml.Error
	require.NoError(t, gml.Unmarshal([]byte(doc), &gml.Document{}, gml.OnWarning(func(e *gml.Error) { hint = e })))
	require.NotNil(t, hint)
	before, _, _ := strings.Cut(doc, "ö")
	assert.Equal(t, 1+strings.Count(before, "\n"), hint.Line)
	assert.Equal(t, 2, hint.Column)
	got := readFrom(iotest.OneByteReader(strings.NewReader(doc)), gml.Workers(2))
	assert.Equal(t, []string{hint.Error()}, got.warnings)
	assert.Contains(t, got.features[0].Get("n").String(), "KÃ¶ln")
}
