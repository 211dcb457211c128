// This file tests that the files of the root package use each other in one direction only.

package codecheck

import (
	"go/ast"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A layer is a group of files. It may use its own names, and those of any layer of a lower level.
type layer struct {
	name  string
	level int
	files string // patterns
}

const (
	modelLevel = iota
	vocabularyLevel
	streamLevel
	subjectLevel
	entryLevel
)

var layers = []layer{
	{"model", modelLevel, "geometry* coords* feature* value* srs* errors* options* dialect*"},
	{"vocabulary", vocabularyLevel, "vocabulary*"},
	{"reader", streamLevel, "read*"},
	{"writer", streamLevel, "write*"},
	{particulars, streamLevel, "profile1* profile2* rdf* wfs*"},
	{"coverage", subjectLevel, "coverage*"},
	{"dictionary", subjectLevel, "dictionary*"},
	{"geojson", subjectLevel, "geojson*"},
	{"links", subjectLevel, "links*"},
	{"schema", subjectLevel, "schema*"},
	{"structs", subjectLevel, "structs*"},
	{"topology", subjectLevel, "topology*"},
	{"transformer", subjectLevel, "transformer*"},
	{"validate", subjectLevel, "validate*"},
	{"wellknown", subjectLevel, "wellknown*"},
	{"entry points", entryLevel, "gml*"},
}

// particulars are the files that say how one profile or service is both read and written. Each declaration
// in them serves the reader or the writer, never both.
const particulars = "particulars"

// An exception lets some files use others against the direction of the layers.
type exception struct {
	from, to string // patterns
	why      string
}

var exceptions = []exception{
	{
		"geometry_build.go geometry_line.go geometry_linearize.go geometry_segment.go geometry_simple.go", "vocabulary_classes.go",
		"Detail.Class and Segment.Kind name GML's classes, and the table of those says what each may hold",
	},
	{
		"options.go read* validate*", "schema.go",
		"a Schema is an option: plain data that the reader and validation consult",
	},
	{
		"schema_structs.go", "structs.go",
		"SchemaOf turns the plan of a struct into a schema",
	},
}

func matches(patterns, file string) bool {
	return slices.ContainsFunc(strings.Fields(patterns), func(pattern string) bool {
		matched, _ := path.Match(pattern, file) // a bad pattern matches nothing, which the tests report
		return matched
	})
}

func layerOf(file string) (layer, bool) {
	i := slices.IndexFunc(layers, func(l layer) bool { return matches(l.files, file) })
	if i < 0 {
		return layer{}, false
	}
	return layers[i], true
}

func (l layer) mayUse(other layer) bool {
	if l.level == streamLevel && other.level == streamLevel && (l.name == particulars || other.name == particulars) {
		return true
	}
	return l == other || other.level < l.level
}

func TestALayerUsesOnlyThoseBeneathIt(t *testing.T) {
	findings, needed := load(t, ".")[0].layerFindings()
	for _, finding := range findings {
		t.Error(finding)
	}
	for _, e := range exceptions {
		for pattern := range strings.FieldsSeq(e.from) {
			used := slices.ContainsFunc(needed[e], func(file string) bool { return matches(pattern, file) })
			assert.True(t, used, "%s no longer needs the exception that %s", pattern, e.why)
		}
	}
}

func TestEachBreachOfTheLayersIsFound(t *testing.T) {
	for use, want := range map[[2]string]string{
		{"links.go", "inReader"}:         "",
		{"read_more.go", "inRDF"}:        "",
		{"options.go", "inSchema"}:       "",
		{"feature.go", "inSchema"}:       "model uses inSchema",
		{"write_more.go", "inReader"}:    "writer uses inReader",
		{"links.go", "inSchema"}:         "links uses inSchema",
		{"wfs.go", "inReader, inWriter"}: "both",
		{"misc.go", "0"}:                 "no layer",
	} {
		findings, _ := sample(t, map[string]string{
			"read.go": "package p; var inReader int", "write.go": "package p; var inWriter int",
			"rdf.go": "package p; var inRDF int", "schema.go": "package p; var inSchema int",
			use[0]: "package p; var _ = []int{" + use[1] + "}",
		}).layerFindings()
		assert.Contains(t, strings.Join(findings, "\n"), want, use)
		assert.Equal(t, want == "", findings == nil, use)
	}
}

// layerFindings returns the breaches of the layers, and the files that need each exception.
func (u *unit) layerFindings() (findings []string, needed map[exception][]string) {
	needed = map[exception][]string{}
	for _, file := range u.files {
		from := u.fileOf(file.Pos())
		own, known := layerOf(from)
		if !known {
			findings = append(findings, u.finding(file.Pos(), "the name of the file puts it in no layer"))
			continue
		}
		for _, declaration := range file.Decls {
			uses, sides := u.usesIn(declaration), map[string]bool{}
			for _, name := range slices.Sorted(maps.Keys(uses)) {
				to := uses[name]
				other, _ := layerOf(to)
				sides[other.name] = true
				if own.mayUse(other) || handsOver(own, declaration) {
					continue
				}
				i := slices.IndexFunc(exceptions, func(e exception) bool { return matches(e.from, from) && matches(e.to, to) })
				if i >= 0 {
					needed[exceptions[i]] = append(needed[exceptions[i]], from)
					continue
				}
				findings = append(findings, u.finding(declaration.Pos(), own.name+" uses "+name))
			}
			if own.name == particulars && sides["reader"] && sides["writer"] {
				findings = append(findings, u.finding(declaration.Pos(), "this serves both the reader and the writer"))
			}
		}
	}
	return findings, needed
}

// usesIn returns the names of the package that a declaration uses, each with the file that declares it.
func (u *unit) usesIn(declaration ast.Decl) map[string]string {
	uses := map[string]string{}
	for node := range ast.Preorder(declaration) {
		name, ok := node.(*ast.Ident)
		if !ok {
			continue
		}
		if object := u.info.Uses[name]; object != nil && object.Pkg() == u.pkg {
			file := u.fileOf(object.Pos())
			uses[name.Name+" ("+strings.TrimSuffix(file, ".go")+")"] = file
		}
	}
	return uses
}

// handsOver reports whether a declaration is a method by which a type of the model meets another package's interface.
func handsOver(in layer, declaration ast.Decl) bool {
	method, ok := declaration.(*ast.FuncDecl)
	formats := []string{"MarshalJSON", "UnmarshalJSON", "MarshalXML", "UnmarshalXML", "Value", "Scan"}
	return ok && in.level == modelLevel && method.Recv != nil && slices.Contains(formats, method.Name.Name)
}
