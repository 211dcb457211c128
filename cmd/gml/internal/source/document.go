// This file holds one document: how it is opened, and what its first bytes show.

package source

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"slices"

	"github.com/gml/gml"
)

// Document is a file, a pipe, or a member of an archive.
type Document struct {
	Name string // for messages
	Size int64  // before any gzip is undone; -1 if unknown
	JSON bool

	Schema      *gml.Schema // nil for none
	FoundSchema string      // the schema's name, if it was not asked for

	raw  func() (io.Reader, error)
	fsys fs.FS // where it lies; nil for a pipe
	path string
}

// Open reads the document from its start, uncompressed. If watch is not nil, the bytes that Size counts go through it.
func (d *Document) Open(watch func(io.Reader) io.Reader) (io.Reader, error) {
	r, err := d.raw()
	if err != nil {
		return nil, err
	}
	if watch != nil {
		r = watch(r)
	}
	buffered := bufio.NewReader(r)
	if magic, _ := buffered.Peek(2); string(magic) == "\x1F\x8B" {
		return gzip.NewReader(buffered)
	}
	return buffered, nil
}

// What may stand before a document's first character: white space and the bytes of byte order marks.
// Before JSON there may also be the zeros of UTF-16, and the record separator of a sequence.
const (
	beforeXML  = " \t\r\n\xEF\xBB\xBF\xFE\xFF"
	beforeJSON = beforeXML + "\x00\x1E"
)

// readHead returns up to size bytes. It fails only if there are none, since the decoder meets any later
// error again, and knows its place.
func readHead(r io.Reader, size int64) ([]byte, error) {
	head, err := io.ReadAll(io.LimitReader(r, size))
	if len(head) == 0 {
		return nil, err
	}
	return head, nil
}

func (d *Document) isZip() (bool, error) {
	r, err := d.raw()
	if err != nil {
		return false, err
	}
	head, err := readHead(r, 4)
	return bytes.HasPrefix(head, []byte("PK")), err
}

// sniff sets d.JSON, and returns the bytes that it went by.
func (d *Document) sniff() ([]byte, error) {
	r, err := d.Open(nil)
	if err != nil {
		return nil, err
	}
	head, err := readHead(r, 512)
	d.JSON = bytes.HasPrefix(bytes.TrimLeft(head, beforeJSON), []byte("{"))
	return head, err
}

// start returns the first kilobytes of a document, as far as they can be read.
func (d *Document) start() []byte {
	r, err := d.Open(nil)
	if err != nil {
		return nil
	}
	head, _ := readHead(r, 16<<10)
	return bytes.ReplaceAll(head, []byte{0}, nil) // as UTF-16 has them
}

// holdsFeatures reports whether a file of no telling name is GeoJSON or GML. The head is what sniff returned.
func (d *Document) holdsFeatures(head []byte) bool {
	if d.JSON {
		return containsAny(head, `"Feature`)
	}
	start := d.start()
	isXML := bytes.HasPrefix(bytes.TrimLeft(start, beforeXML), []byte("<"))
	usesGML := containsAny(start, "opengis.net/gml", "opengis.org/gml", "<coordinates")
	// Metadata records, code lists and web pages use some GML too.
	isAboutData := containsAny(start, "MD_Metadata", "MI_Metadata", ":Dictionary", "<html")
	return isXML && usesGML && !isAboutData
}

func containsAny(text []byte, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return bytes.Contains(text, []byte(word)) })
}
