// This file finds and reads the schemas of documents. All that a document can make us read goes through it.

package source

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
)

// UseSchema gives the documents the schema in the file of this name. JSON needs none, so for that alone it is not read.
func (in *Input) UseSchema(name string, limits gml.Limits) error {
	in.uses = append(in.uses, name)
	if name == "none" || name == "" {
		return nil
	}
	var schema *gml.Schema
	for _, d := range in.Documents {
		if schema == nil && !d.JSON {
			fsys, location := onDisk(name)
			var err error
			if schema, err = in.readSchema(name, fsys, location, limits); err != nil {
				return schemaError(name, err)
			}
		}
		d.Schema = schema
	}
	return nil
}

// FindSchemas gives each document the .xsd beside it. One that cannot be read is a warning.
func (in *Input) FindSchemas(limits gml.Limits) {
	read := map[string]*gml.Schema{}
	for _, d := range in.Documents {
		if d.fsys == nil {
			continue
		}
		ext := d.schemaExtension()
		label := stem(d.Name) + ext
		location := stem(d.path) + ext
		if ext != ".xsd" { // Open has noted the usual name
			in.uses = append(in.uses, label)
		}
		d.Schema = read[label]
		isItsOwnSchema := location == d.path
		if d.Schema != nil || d.JSON || isItsOwnSchema {
			continue
		}
		schema, err := in.readSchema(label, d.fsys, location, limits)
		switch {
		case err == nil:
			read[label] = schema
			d.Schema = schema
			d.FoundSchema = label
		case !isAbsent(err):
			in.Report.Notef("warning: the schema beside the input is not used: %v", schemaError(label, err))
		}
	}
}

// isAbsent reports whether an error says that there is no such file, or that no file can have such a name.
func isAbsent(err error) bool { return errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid) }

// stem returns a document's name without its extension, or that of its compression.
func stem(name string) string {
	name = strings.TrimSuffix(name, ".gz")
	return strings.TrimSuffix(name, path.Ext(name))
}

func besideSchema(name string) string { return stem(name) + ".xsd" }

var writtenExtension = regexp.MustCompile(`(?:\.out)+\.xsd"`)

// schemaExtension returns what follows the stem in the name of a document's schema. That is ".xsd", unless the
// document names the ".out.xsd" that convert wrote for it where the usual name was an input's.
func (d *Document) schemaExtension() string {
	// A name may be any bytes, which a pattern cannot, so it is compared apart.
	name := path.Base(stem(d.path))
	start := string(d.start())
	for _, at := range writtenExtension.FindAllStringIndex(start, -1) {
		extension := start[at[0] : at[1]-len(`"`)]
		for end := at[0]; strings.HasPrefix(start[end:], ".out"); end += len(".out") { // the name may end in .out too
			if strings.HasSuffix(start[:end], " "+name) || strings.HasSuffix(start[:end], `"`+name) {
				return extension[end-at[0]:]
			}
		}
	}
	return ".xsd"
}

// SchemaIn returns the schema that a document is or holds. If there is none, the error is [gml.ErrNoSchema].
func (in *Input) SchemaIn(d *Document, opts ...gml.Option) (*gml.Schema, error) {
	if d.JSON {
		return nil, gml.ErrNoSchema
	}
	location := path.Join(path.Dir(d.path), "input")
	schema, err := in.readSchema(d.Name, overlay{d, location}, location, opts...)
	if err != nil && !errors.Is(err, gml.ErrNoSchema) {
		return nil, schemaError(d.Name, err)
	}
	return schema, err
}

// readSchema reads a schema, and warns of its missing parts. The label is its name for the user.
func (in *Input) readSchema(label string, fsys fs.FS, location string, opts ...gml.Option) (*gml.Schema, error) {
	schema, err := gml.ReadSchema(fsys, location, opts...)
	if err != nil {
		return nil, err
	}
	for _, missing := range schema.Missing {
		in.Report.Notef("warning: %s: %s is missing; the rest of the schema is used", label, missing)
	}
	return schema, nil
}

// schemaError names a schema as the user did.
func schemaError(label string, err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return report.Located(label, fault.Err)
	}
	return report.Located(label, errors.Unwrap(err))
}

// overlay is the files around a document, with the document itself, uncompressed, under the given name.
type overlay struct {
	document *Document
	name     string
}

func (o overlay) Open(name string) (fs.File, error) {
	if name == o.name {
		r, err := o.document.Open(nil)
		return stream{r}, err
	}
	if o.document.fsys == nil {
		return nil, fs.ErrNotExist
	}
	return o.document.fsys.Open(name)
}

// stream is a reader as a file.
type stream struct{ io.Reader }

func (stream) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }
func (stream) Close() error               { return nil }
