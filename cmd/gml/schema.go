// This file holds gml schema.

package main

import (
	"cmp"
	"errors"
	"go/token"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// schemaRequest is the flags of gml schema.
type schemaRequest struct {
	to, gmlVersion      *choice
	target, packageName string
}

func (a *app) schemaCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "schema [FILE|-] --to dtd|rdfs|xsd|go [-o FILE]",
		Args:  cobra.MaximumNArgs(1),
		Short: "Write an application schema, from a document or from another schema",
		Long: `Write an application schema as a DTD, an RDF Schema, an XSD or Go structs.

The input is a DTD, an RDF Schema or an XSD, or a document. For a document, the schema is the one
that --schema names or that the document holds. Otherwise it is inferred, and what gml convert
writes in the matching dialect is valid against it.`,
		Example: `  gml schema roads.gml --to xsd
  gml schema city.rdfs --to dtd
  gml schema city.xsd --to go --package city -o city.go`,
	}
	r := &schemaRequest{}
	r.to = addChoice(command, "to", "", "language (default: by the extension of -o)", "dtd", "rdfs", "xsd", "go")
	r.gmlVersion = addChoice(command, "gml", "", "version that an XSD is for (default: the input's, or 2)", "2", "3.1", "3.2")
	command.Flags().StringVarP(&r.target, "output", "o", "", "write to this `file` and not to standard output")
	command.Flags().StringVar(&r.packageName, "package", "main", "`name` of the Go package")
	return a.reading(command, r.run)
}

func (r *schemaRequest) run(in *input) error {
	if r.to.value == "" {
		if err := r.to.Set(strings.TrimPrefix(filepath.Ext(r.target), ".")); err != nil {
			return usagef("choose a language with --to: %s", strings.Join(r.to.words, ", "))
		}
	}
	if !token.IsIdentifier(r.packageName) {
		return usagef("%q is no name for a Go package", r.packageName)
	}
	if err := in.open(false); err != nil {
		return err
	}
	files, err := r.files(in)
	if err != nil {
		return err
	}
	return in.writeSchema(files, r.target)
}

// files returns the input's schema in the language that is asked for.
func (r *schemaRequest) files(in *input) ([]gml.SchemaFile, error) {
	schema, err := in.statedSchema()
	inferred := errors.Is(err, gml.ErrNoSchema)
	if inferred {
		schema, err = in.inferSchema()
	}
	if err != nil {
		return nil, err
	}
	if r.to.value == "go" {
		data, err := schema.GoSource(r.packageName)
		return []gml.SchemaFile{{Name: r.target, Data: data}}, err
	}
	dialect := r.dialect(schema)
	if inferred {
		if schema, err = in.schemaAsWritten(dialect); err != nil {
			return nil, err
		}
	}
	return schema.Files(cmp.Or(r.target, "schema.xsd"), dialect)
}

// dialect returns the dialect that the schema is to describe. Zero leaves it to the library, which takes GML 2.
func (r *schemaRequest) dialect(schema *gml.Schema) gml.Dialect {
	switch {
	case r.to.value == "dtd":
		return gml.Profile2
	case r.to.value == "rdfs":
		return gml.Profile3
	case r.gmlVersion.value != "":
		return dialects["gml"+r.gmlVersion.value]
	case schema.Dialect >= gml.GML31:
		return schema.Dialect
	}
	return 0
}

// statedSchema returns the schema that was given, or that the input is or holds. For none, the error is gml.ErrNoSchema.
func (in *input) statedSchema() (*gml.Schema, error) {
	first := in.source.Documents[0]
	if given := in.source.SchemaOf(first); in.flags.schemaGiven && given.Schema != nil {
		return given.Schema, nil
	}
	return in.source.SchemaIn(first, gml.Encoding(in.flags.encoding))
}

// inferSchema returns a schema that covers the input. Only that of one GML document has its collections too.
func (in *input) inferSchema() (*gml.Schema, error) {
	schema := &gml.Schema{}
	if len(in.source.Documents) == 1 && in.source.HasGML() {
		err := in.each(measuring, func(d decoder) (err error) {
			schema, err = gml.InferSchema(d.gml)
			return err
		})
		return schema, err
	}
	_, err := in.features(measuring, func(f *gml.Feature) error {
		schema.Add(f)
		return nil
	})
	return schema, err
}

// schemaAsWritten returns the schema of the input as gml convert would write it, where names and nesting may differ.
func (in *input) schemaAsWritten(dialect gml.Dialect) (*gml.Schema, error) {
	c := &conversion{input: in, out: safefile.Stream(io.Discard, "")}
	c.known.guess(linkTargets)
	schema := &gml.Schema{}
	err := c.writeGML(dialect, schema, "")
	return schema, err
}

func (in *input) writeSchema(files []gml.SchemaFile, target string) error {
	in.report.ClearProgress()
	if target == "" {
		if len(files) > 1 {
			in.report.Notef("warning: the schema has %d namespaces, and this is the first; use -o to write a file for each",
				len(files))
		}
		files = []gml.SchemaFile{{Data: files[0].Data}}
	}
	in.placeFurtherFiles(files, target)
	outputs, err := in.prepare(files)
	if err != nil {
		return err
	}
	return in.temps.Commit(outputs...)
}
