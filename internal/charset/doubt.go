// This file notices bytes that suggest another encoding than the western one that a document declares.

package charset

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/gml/gml/internal/xmlscan"
)

// Doubt is filled in while a document is converted.
type Doubt struct {
	Likely string           // the encoding that the bytes suggest, or "" so far
	At     xmlscan.Position // of the first that does, in the converted text

	controls bool // the table has control characters where Windows-1252 has letters and signs
	notUTF8  bool // a byte so far has shown that
}

// doubtFor returns the Doubt for a declared table, or nil. In other scripts, ordinary words may be valid UTF-8.
func doubtFor(table *charmap.Charmap) *Doubt {
	if table != charmap.ISO8859_1 && table != charmap.ISO8859_15 && table != charmap.Windows1252 {
		return nil
	}
	return &Doubt{At: xmlscan.Position{Line: 1, Column: 1}, controls: table != charmap.Windows1252}
}

// open reports whether the bytes are still being watched.
func (d *Doubt) open() bool { return d != nil && d.Likely == "" && (d.controls || !d.notUTF8) }

// judge looks at input that starts with a byte beyond ASCII, and reports whether that byte raises the doubt.
func (d *Doubt) judge(input []byte) bool {
	_, size := utf8.DecodeRune(input)
	d.notUTF8 = d.notUTF8 || size == 1
	switch {
	case !d.notUTF8:
		d.Likely = UTF8
	case d.controls && input[0] < 0xA0:
		d.Likely = "windows-1252"
	}
	return d.Likely != ""
}
