// This file finds and reads the schemas of documents. All that a document can make us read goes through it.

package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
)

// Schema is the schema of a document. The zero value stands for none.
type Schema struct {
	*gml.Schema
	Found string // its name, if it was not asked for
}

// schemas is what is known of the schemas of an input. Only the last that was found is kept.
type schemas struct {
	isGiven bool
	current Schema
	sought  string // the name that current was looked for under

	read    map[string]bool // the files on disk, up to mostRemembered
	refused []string        // since the last schema was read
	warned  map[string]bool // the warnings so far, since a schema is read again in each pass
}

// mostRemembered keeps memory flat where each of many tiles has its own schema.
const mostRemembered = 1000

func (s *schemas) noteRead(name string) {
	if s.read == nil {
		s.read = map[string]bool{}
	}
	if len(s.read) < mostRemembered {
		s.read[name] = true
	}
}

// warn prints a warning about a schema once.
func (in *Input) warn(pattern string, args ...any) {
	line := fmt.Sprintf(pattern, args...)
	s := &in.schemas
	if s.warned[line] || len(s.warned) > mostNamed {
		return
	}
	if s.warned == nil {
		s.warned = map[string]bool{}
	}
	s.warned[line] = true
	if len(s.warned) > mostNamed {
		line = "there are more warnings about schemas"
	}
	in.Report.Urgef("warning: %s", line)
}

// UseSchema gives the documents the schema in the file of this name. JSON needs none, so for that alone it is not read.
func (in *Input) UseSchema(name string) error {
	in.schemas.isGiven = true
	if name == "none" || name == "" {
		return nil
	}
	in.schemas.noteRead(name)
	if !in.HasGML() {
		return nil
	}
	schema, err := in.readSchema(name, in.anywhere(name), pathFromRoot(name))
	if err != nil {
		return schemaError(name, err)
	}
	in.schemas.current.Schema = schema
	return nil
}

// SchemaOf returns the schema that was given, or else the .xsd beside a document. One that cannot be read is a warning.
// It ends the reading of any document.
func (in *Input) SchemaOf(d *Document) Schema {
	s := &in.schemas
	switch {
	case s.isGiven:
		return s.current
	case d.fsys == nil || d.JSON:
		return Schema{}
	}
	ext := d.schemaExtension()
	label, location := stem(d.Name)+ext, stem(d.path)+ext
	if label == s.sought {
		return s.current
	}
	s.sought = label
	s.current = Schema{}
	if location == d.path { // it is its own
		return s.current
	}
	schema, err := in.readSchema(label, d.fsys, location)
	switch {
	case err == nil:
		s.current = Schema{schema, label}
	case !isAbsent(err):
		in.warn("the schema beside the input is not used: %v", schemaError(label, err))
	}
	return s.current
}

// Uses reports whether the file of this name is an input, or a schema that one has or names, by whatever path.
func (in *Input) Uses(name string) bool {
	if _, err := os.Stat(name); err != nil {
		return false
	}
	is := func(other string) bool { return SameFile(name, other) }
	base := filepath.Base(name)
	usesIt := func(d *Document) bool {
		if d.within != nil || d.file == "" {
			return is(d.file)
		}
		isNamed := is(filepath.Join(filepath.Dir(d.file), base)) && mentions(startOfFile(d.file), base)
		return is(d.file) || is(stem(d.file)+".xsd") || isNamed
	}
	return slices.ContainsFunc(slices.Collect(maps.Keys(in.schemas.read)), is) || slices.ContainsFunc(in.Documents, usesIt)
}

// startOfFile is [Document.start] for a file on disk, and does not end the reading of another.
func startOfFile(name string) []byte {
	file, err := os.Open(name)
	if err != nil {
		return nil
	}
	defer file.Close()
	return (&Document{raw: func() (io.Reader, error) { return file, nil }}).start()
}

// mentions reports whether the start of a document has the name of a file as the end of a location.
func mentions(start []byte, name string) bool {
	name = inLocation(name)
	return slices.ContainsFunc([]string{" ", `"`, "'", "/"}, func(before string) bool { return bytes.Contains(start, []byte(before+name)) })
}

// inLocation returns the name of a file as xsi:schemaLocation has it, where a blank would end it.
func inLocation(name string) string { return strings.ReplaceAll(name, " ", "%20") }

// isAbsent reports whether an error says that there is no such file, or that no file can have such a name.
func isAbsent(err error) bool { return errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid) }

// stem returns a document's name without its extension, or that of its compression.
func stem(name string) string {
	name = strings.TrimSuffix(name, ".gz")
	return strings.TrimSuffix(name, path.Ext(name))
}

var writtenExtension = regexp.MustCompile(`(?:\.out)+\.xsd"`)

// schemaExtension returns what follows the stem in the name of a document's schema. That is ".xsd", unless the
// document names the ".out.xsd" that convert wrote for it where the usual name was taken.
func (d *Document) schemaExtension() string {
	// A name may be any bytes, which a pattern cannot, so it is compared apart.
	name := inLocation(path.Base(stem(d.path)))
	if !d.hasBeside(".out.xsd") { // which saves opening each of many tiles
		return ".xsd"
	}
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

func (d *Document) hasBeside(ext string) bool {
	file, err := d.fsys.Open(stem(d.path) + ext)
	return err == nil && file.Close() == nil
}

// SchemaIn returns the schema that a document is or holds. If there is none, the error is [gml.ErrNoSchema].
func (in *Input) SchemaIn(d *Document, opts ...gml.Option) (*gml.Schema, error) {
	if d.JSON {
		return nil, gml.ErrNoSchema
	}
	location := path.Join(path.Dir(d.path), "input")
	around := d.fsys
	isNamedByUser := d.Name == d.file && len(in.Documents) == 1 && slices.Contains(schemaExtensions, extensionOf(d.Name))
	if isNamedByUser {
		around = in.anywhere(d.Name)
	}
	schema, err := in.readSchema(d.Name, overlay{d, location, around}, location, opts...)
	if err != nil && !errors.Is(err, gml.ErrNoSchema) {
		return nil, schemaError(d.Name, err)
	}
	return schema, err
}

// readSchema reads a schema, and warns of its missing parts. The label is its name for the user.
func (in *Input) readSchema(label string, fsys fs.FS, location string, opts ...gml.Option) (*gml.Schema, error) {
	in.schemas.refused = nil
	schema, err := gml.ReadSchema(fsys, location, append(opts, in.Limits)...)
	for _, name := range in.schemas.refused {
		in.warn("%s: %s is left out, since it is no regular file within the input's folder; "+
			"a schema that is named with --schema may read it", label, name)
	}
	if err != nil {
		return nil, err
	}
	for _, missing := range schema.Missing {
		isRefused := func(name string) bool { return filepath.Base(name) == path.Base(missing) }
		if !slices.ContainsFunc(in.schemas.refused, isRefused) {
			in.warn("%s: %s is missing; the rest of the schema is used", label, missing)
		}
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
	around   fs.FS // nil for a pipe
}

func (o overlay) Open(name string) (fs.File, error) {
	if name == o.name {
		r, err := o.document.Open(nil)
		return stream{r}, err
	}
	if o.around == nil {
		return nil, fs.ErrNotExist
	}
	return o.around.Open(name)
}

// stream is a reader as a file.
type stream struct{ io.Reader }

func (stream) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }
func (stream) Close() error               { return nil }
