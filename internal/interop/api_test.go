// This file tests that the released API is all still there.

package interop

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

const modulePath = "github.com/gml/gml"

var record = flag.Bool("record", false, "add what is newly exported to docs/api.txt")

var (
	parameterName = regexp.MustCompile(`(\(|, )#?[a-z]\w* `) // the compiler names some results "#rv1"
	singleResult  = regexp.MustCompile(`\) \(([^ ()]+)\)$`)
)

// unnamed returns a type without the names of its parameters and results, which are no part of it.
func unnamed(typ string) string {
	return singleResult.ReplaceAllString(parameterName.ReplaceAllString(typ, "$1"), ") $1")
}

// exported lists the package's names with their types, one promise on each line.
func exported(t *testing.T) (lines []string) {
	t.Helper()
	archive := strings.TrimSpace(run(t, "go", "list", "-export", "-f", "{{.Export}}", modulePath))
	pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", func(string) (io.ReadCloser, error) { return os.Open(archive) }).Import(modulePath)
	require.NoError(t, err)
	show := func(typ types.Type) string {
		return unnamed(types.TypeString(typ, types.RelativeTo(pkg)))
	}
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	for _, name := range pkg.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			add("%s const %s = %s", name, show(object.Type()), object.Val().ExactString())
		case *types.TypeName:
			typ := object.Type()
			kind, _, _ := strings.Cut(show(typ.Underlying()), "{")
			if add("%s type %s", name, kind); types.Comparable(typ) {
				add("%s is comparable", name)
			}
			if fields, ok := typ.Underlying().(*types.Struct); ok {
				for field := range fields.Fields() {
					if field.Exported() {
						add("%s.%s field %s", name, field.Name(), show(field.Type()))
					}
				}
			}
			for _, receiver := range []types.Type{typ, types.NewPointer(typ)} {
				for method := range types.NewMethodSet(receiver).Methods() {
					if method.Obj().Exported() {
						add("%s.%s on %s %s", name, method.Obj().Name(), show(receiver), show(method.Type()))
					}
				}
			}
		default:
			add("%s %s", name, show(object.Type()))
		}
	}
	return lines
}

func flags(t *testing.T) (lines []string) {
	t.Helper()
	for _, sub := range []string{"convert", "info", "schema", "validate"} {
		for _, m := range regexp.MustCompile(`(?m)^ +(-\w, )?(--[a-z0-9-]+)`).FindAllStringSubmatch(run(t, command, sub, "--help"), -1) {
			lines = append(lines, "gml "+sub+" "+m[1]+m[2])
		}
	}
	return lines
}

func TestTheAPIKeepsItsPromises(t *testing.T) {
	now := append(exported(t), flags(t)...)
	recorded := strings.FieldsFunc(string(contents(t, testenv.Root("docs", "api.txt"))), func(r rune) bool { return r == '\n' || r == '\r' })
	without := func(lines, others []string) []string {
		return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
	}
	require.Empty(t, without(recorded, now), "these are removed or changed, which breaks programs")
	if *record {
		slices.Sort(now)
		write(t, testenv.Root("docs"), "api.txt", []byte(strings.Join(now, "\n")+"\n"))
		return
	}
	assert.Empty(t, without(now, recorded), "these are new; to promise them, run: go test ./internal/interop -run API -record")
}
