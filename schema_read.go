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
	l.budget = int(min(l.opts.limits.Expansion/32, 1<<30))
	err := l.read(name)
	if err == nil && l.budget < 0 {
		err = &LimitError{"Expansion", l.opts.limits.Expansion}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return l.schema, nil
}

type loader struct {
	fsys   fs.FS
	opts   *options
	schema *Schema
	budget int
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
		config.Declared = func(prefix, uri string) {
			if _, known := l.schema.Prefixes[uri]; !known && prefix != "" && !builtInSchema(uri) && !xsd.IsSchemaSpace(uri) {
				if l.schema.Prefixes == nil {
					l.schema.Prefixes = map[string]string{}
				}
				l.schema.Prefixes[uri] = prefix
			}
		}
		var s xmlscan.Scanner
		s.Reset(r, config)
		s.Next()
		return use(&s)
	})
}

func (l *loader) text(name string) (text string, err error) {
	err = l.open(name, func(r io.Reader) error {
		data, err := io.ReadAll(io.LimitReader(r, l.opts.limits.Size))
		if text = string(data); err == nil && int64(len(data)) == l.opts.limits.Size {
			return &LimitError{"Size", l.opts.limits.Size}
		}
		return err
	})
	return text, err
}

func (l *loader) read(name string) error {
	return l.scan(name, func(s *xmlscan.Scanner) error {
		switch {
		case s.Err() != nil && s.Doctype == nil:
			text, err := l.text(name)
			if err == nil && (strings.Contains(text, "<!ELEMENT") || strings.Contains(text, "<!ENTITY")) && !strings.Contains(text, "<!DOCTYPE") {
				return l.readDTD(name, text)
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
		text := s.Doctype.Text
		if system := s.Doctype.System; system != "" {
			text += "<!ENTITY % _external SYSTEM '" + strings.ReplaceAll(system, "'", "%27") + "'>%_external;"
		}
		if err := l.readDTD(name, text); err != nil || len(l.schema.Types) > 0 {
			return err
		}
		return ErrNoSchema
	})
}
