// This file puts a schema beside an output, and never in the place of a file of the user's.

package main

import (
	"bytes"
	"path/filepath"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// schemaName returns where the schema of the output of this name goes, or "" if it gets none.
func (in *input) schemaName(out *safefile.Output, name string, dialect gml.Dialect) string {
	if !out.IsFile() || statesTypes(dialect) {
		return ""
	}
	ext := ".xsd"
	if dialect == gml.Profile2 {
		ext = ".dtd"
	}
	return in.freeName(stemOf(name)+ext, name)
}

func stemOf(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// freeName returns the wanted name for a schema of the file named owner, or if that must stay, the next with ".out" in it.
func (in *input) freeName(wanted, owner string) string {
	ext := filepath.Ext(wanted)
	name := wanted
	for name == owner || !safefile.MayReplace(name, owner) || in.source.Uses(name) {
		name = stemOf(name) + ".out" + ext
	}
	if name != wanted && wanted != owner {
		in.report.Urgef("%s is kept, so the schema is written as %s", wanted, name)
	}
	return name
}

// prepareSchema writes the files of a recorded schema, to be committed with the file named owner.
func (in *input) prepareSchema(schema *gml.Schema, name, owner string, dialect gml.Dialect) ([]*safefile.Output, error) {
	files, err := schema.Files(name, dialect)
	if err != nil {
		return nil, err
	}
	in.placeFurtherFiles(files, owner)
	files[0].Data = safefile.Stamped(files[0].Data, owner)
	return in.prepare(files)
}

// placeFurtherFiles finds free names for the files of a schema after the first, and marks those files as ours.
func (in *input) placeFurtherFiles(files []gml.SchemaFile, owner string) {
	given, stem := stemOf(files[0].Name), stemOf(owner)
	for i := 1; i < len(files); i++ {
		// What follows the stem is made of ".out" and a prefix, so the imports have it with no escapes.
		before := strings.TrimPrefix(files[i].Name, stem) + `"`
		files[i].Name = in.freeName(stem+strings.TrimPrefix(files[i].Name, given), owner)
		after := strings.TrimPrefix(files[i].Name, stem) + `"`
		for j := 0; j < len(files) && before != after; j++ {
			files[j].Data = bytes.ReplaceAll(files[j].Data, []byte(before), []byte(after))
		}
	}
	for i := 1; i < len(files); i++ {
		files[i].Data = safefile.Stamped(files[i].Data, owner)
	}
}
