// This file holds ReadSchema, which opens the files of a schema and tells their language by content.

package gml

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/gml/gml/internal/charset"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xsd"
)

// ErrNoSchema is in the error of [ReadSchema] for a file that is some other XML document.
var ErrNoSchema = errors.New("the file is no DTD, RDF Schema or XSD")

// ReadSchema reads an XSD, an RDF Schema, a DTD, or the DTD of a document, telling them apart by content.
//
// Includes, imports and external parts of a DTD are read from fsys: a relative location as it stands, and for a
// URL, a file of its last name beside the one that refers to it. What is not there is listed in Missing.
// GML's own vocabulary is built in.
func ReadSchema(fsys fs.FS, name string, opts ...Option) (*Schema, error) {
	l := loader{fsys: fsys, opts: newOptions(opts), schema: &Schema{}}
	// A declaration costs some tens of bytes, however few the schema spends to ask for it.
	l.budget = int(min(l.opts.limits.Expansion/declarationSize, 1<<30))
	l.schema.expansion = l.opts.limits.Expansion
	err := l.read(name)
	if err == nil && l.budget < 0 {
		err = &LimitError{"Expansion", l.opts.limits.Expansion}
	}
	if err == nil && !l.schema.inheritsWithin(l.opts.limits.Depth) {
		err = l.opts.limits.depthError()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return l.schema, nil
}

// loader is what the readers of the schema languages share.
type loader struct {
	fsys   fs.FS
	opts   *options
	schema *Schema
	budget int // how many more declarations may be made; below 0, the readers stop and ReadSchema fails
}

// maxSchemaNesting is how deep nested properties are described. Those further in may hold anything.
const maxSchemaNesting = 32

// spend takes one declaration from the budget, and reports whether there was one left.
func (l *loader) spend() bool {
	l.budget--
	return l.budget >= 0
}

// spendOnSearch is spend for looking through n names, which costs less than declaring them.
func (l *loader) spendOnSearch(n int) bool {
	l.budget -= n / 8
	return l.budget >= 0
}

// open calls use with a file as UTF-8.
func (l *loader) open(name string, use func(io.Reader) error) error {
	if l.fsys == nil {
		return fs.ErrNotExist
	}
	file, err := l.fsys.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fs.ErrInvalid
	}
	r, _, err := charset.Open(file, l.opts.encoding)
	if err != nil {
		return err
	}
	return use(r)
}

// scan calls use with a scanner at the root's start tag, or at the fault before it.
func (l *loader) scan(name string, use func(s *xmlscan.Scanner) error) error {
	return l.open(name, func(r io.Reader) error {
		config := treeConfig(l.opts.limits)
		config.Declared = l.notePrefix
		var s xmlscan.Scanner
		s.Reset(r, config)
		s.Next()
		return use(&s)
	})
}

// notePrefix keeps the first prefix of each of the application's namespaces.
func (l *loader) notePrefix(prefix, space string) {
	standard := builtInSchema(space) || xsd.IsSchemaSpace(space)
	if standard || prefix == "" {
		return
	}
	if _, known := l.schema.Prefixes[space]; !known {
		l.schema.setPrefix(space, prefix)
	}
}

// text returns a whole file.
func (l *loader) text(name string) (text string, err error) {
	err = l.open(name, func(r io.Reader) error {
		data, err := io.ReadAll(io.LimitReader(r, l.opts.limits.Size))
		text = string(data)
		if err == nil && int64(len(data)) == l.opts.limits.Size {
			return &LimitError{"Size", l.opts.limits.Size}
		}
		return err
	})
	return text, err
}

// read reads the first file of a schema, in whichever language it is.
func (l *loader) read(name string) error {
	return l.scan(name, func(s *xmlscan.Scanner) error {
		switch {
		case s.Err() != nil && s.Doctype == nil: // a DTD by itself is no XML document
			if text, err := l.text(name); err == nil && looksLikeBareDTD(text) {
				return l.readDTD(name, text, xmlscan.Position{Line: 1, Column: 1})
			}
			return scanFailure(s.Err(), "")
		case s.Err() != nil:
			return scanFailure(s.Err(), "")
		case s.Name.XML.Local == "schema" && xsd.IsSchemaSpace(s.Name.XML.Space):
			root, err := tree(s)
			if err != nil {
				return err
			}
			return l.readXSD(name, root)
		case s.Name.XML == rdfName("RDF"):
			return l.readRDFS(s)
		case s.Doctype == nil || isOfficialDTD(s.Doctype.System):
			return ErrNoSchema
		}
		return l.readDoctype(name, s.Doctype)
	})
}

// looksLikeBareDTD reports whether text has declarations with no document around them.
func looksLikeBareDTD(text string) bool {
	declares := strings.Contains(text, "<!ELEMENT") || strings.Contains(text, "<!ENTITY")
	return declares && !strings.Contains(text, "<!DOCTYPE")
}

// readDoctype reads the DTD of a document: its internal subset, and then the external one if it names any.
func (l *loader) readDoctype(name string, d *xmlscan.Doctype) error {
	subset := d.Text
	if d.System != "" {
		subset += "<!ENTITY % _external SYSTEM '" + strings.ReplaceAll(d.System, "'", "%27") + "'>%_external;"
	}
	if err := l.readDTD(name, subset, d.At); err != nil {
		return err
	}
	if len(l.schema.Types) == 0 {
		return ErrNoSchema
	}
	return nil
}
