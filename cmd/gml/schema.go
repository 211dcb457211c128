package main

import (
	"errors"
	"go/token"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
)

func (a *app) schemaCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "schema [FILE|-] --to dtd|rdfs|xsd|go [-o FILE]",
		Short: "Write an application schema, from a document or from another schema",
		Long: `Write an application schema as a DTD, an RDF Schema, an XSD or Go structs.

The input is a DTD, an RDF Schema or an XSD, or a document. For a document, the schema is the one
that --schema names or that the document holds. Otherwise it is inferred, and what gml convert
writes in the matching dialect is valid against it.`,
		Example: `  gml schema roads.gml --to xsd
  gml schema city.rdfs --to dtd
  gml schema city.xsd --to go --package city -o city.go`,
	}
	to := addChoice(command, "to", "", "language (default: by the extension of -o)", "dtd", "rdfs", "xsd", "go")
	version := addChoice(command, "gml", "", "version that an XSD is for (default: the input's, or 2)", "2", "3.1", "3.2")
	target := command.Flags().StringP("output", "o", "", "write to this `file` and not to standard output")
	packageName := command.Flags().String("package", "main", "`name` of the Go package")
	return a.reading(command, func(in *input) error {
		if to.value == "" && to.Set(strings.TrimPrefix(filepath.Ext(*target), ".")) != nil {
			return usagef("choose a language with --to: %s", strings.Join(to.words, ", "))
		} else if !token.IsIdentifier(*packageName) {
			return usagef("%q is no name for a Go package", *packageName)
		}
		if err := in.open(false); err != nil {
			return err
		}
		schema, inferred, err := in.schemaOf()
		if err != nil {
			return err
		}
		dialect, known := map[string]gml.Dialect{"dtd": gml.Profile2, "rdfs": gml.Profile3}[to.value]
		if !known && version.value != "" {
			dialect = dialects["gml"+version.value]
		} else if !known && schema.Dialect >= gml.GML31 {
			dialect = schema.Dialect
		}
		files := []gml.SchemaFile{{Name: *target}}
		if to.value == "go" {
			files[0].Data, err = schema.GoSource(*packageName)
		} else if schema, err = in.asWritten(schema, inferred, dialect); err == nil {
			files, err = schema.Files(map[bool]string{true: "schema.xsd", false: *target}[*target == ""], dialect)
		}
		if err != nil {
			return err
		}
		return in.writeSchema(files, *target)
	})
}

// schemaOf returns the schema that was given, that the input is or holds, or that covers it.
func (in *input) schemaOf() (schema *gml.Schema, inferred bool, err error) {
	p := in.parts[0]
	if in.flags.schemaGiven && p.schema != nil {
		return p.schema, false, nil
	}
	if !p.json {
		name := path.Join(path.Dir(p.path), "input")
		schema, err = gml.ReadSchema(overlay{p, name}, name, in.flags.limits(), gml.Encoding(in.flags.encoding))
		if err == nil {
			in.reportMissing(p.name, schema)
			return schema, false, nil
		} else if !errors.Is(err, gml.ErrNoSchema) {
			return nil, false, schemaError(p.name, err)
		}
	}
	schema = &gml.Schema{}
	if p.json || len(in.parts) > 1 {
		_, err = in.features(measure, func(f *gml.Feature) error {
			schema.Add(f)
			return nil
		})
		return schema, true, err
	}
	return schema, true, in.each(measure, func(d document) error {
		found, err := gml.InferSchema(d.gml)
		if err == nil {
			*schema = *found
		}
		return err
	})
}

// asWritten returns the schema of a document as gml convert would write it, where names and nesting may differ.
func (in *input) asWritten(schema *gml.Schema, inferred bool, dialect gml.Dialect) (*gml.Schema, error) {
	if !inferred {
		return schema, nil
	}
	c := &conversion{input: in, out: &output{Writer: io.Discard}}
	return c.writeGML(dialect, "", true)
}

func (in *input) writeSchema(files []gml.SchemaFile, target string) error {
	if in.report.clear(); target == "" {
		if len(files) > 1 {
			in.report.note("warning: the schema has %d namespaces, and this is the first; use -o to write a file for each", len(files))
		}
		files = []gml.SchemaFile{{Data: files[0].Data}}
	}
	var outputs []*output
	for _, f := range files {
		o, err := in.prepare(f.Name, f.Data)
		if err != nil {
			return err
		}
		outputs = append(outputs, o)
	}
	return in.commit(outputs...)
}

// overlay is the files around a document, with the document itself, uncompressed, under the given name.
type overlay struct {
	part *part
	name string
}

func (o overlay) Open(name string) (fs.File, error) {
	if name == o.name {
		r, err := o.part.content()
		return stream{r}, err
	} else if o.part.fsys == nil {
		return nil, fs.ErrNotExist
	}
	return o.part.fsys.Open(name)
}

// stream is a reader as a file.
type stream struct{ io.Reader }

func (stream) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }
func (stream) Close() error               { return nil }
