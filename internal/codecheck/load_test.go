// This file parses and type-checks the module's packages.

package codecheck

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/testenv"
)

// unit is a package with its syntax and types, less its tests.
type unit struct {
	fset  *token.FileSet
	files []*ast.File
	pkg   *types.Package
	info  *types.Info
}

// listed is what "go list" says of a package.
type listed struct {
	ImportPath, Dir, Export string
	GoFiles                 []string
	DepOnly                 bool
}

// load returns the packages that match a pattern, from the root of the module.
func load(t *testing.T, pattern string) (units []*unit) {
	t.Helper()
	list := testenv.Command(t, "go", "list", "-export", "-deps", "-json=ImportPath,Dir,Export,GoFiles,DepOnly", pattern)
	list.Dir = testenv.Root()
	decoder := json.NewDecoder(strings.NewReader(testenv.Output(t, list)))
	fset, archives := token.NewFileSet(), map[string]string{}
	imports := importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) { return os.Open(archives[path]) })
	for decoder.More() { // a package comes after those that it imports
		var p listed
		require.NoError(t, decoder.Decode(&p))
		archives[p.ImportPath] = p.Export
		if p.DepOnly {
			continue
		}
		sources := map[string]string{}
		for _, name := range p.GoFiles {
			data, err := os.ReadFile(filepath.Join(p.Dir, name))
			require.NoError(t, err)
			sources[filepath.Join(p.Dir, name)] = string(data)
		}
		units = append(units, check(t, fset, imports, p.ImportPath, sources))
	}
	require.NotEmpty(t, units)
	return units
}

// sample returns a package of the given files, which import nothing.
func sample(t *testing.T, sources map[string]string) *unit {
	t.Helper()
	return check(t, token.NewFileSet(), nil, "sample", sources)
}

func check(t *testing.T, fset *token.FileSet, imports types.Importer, path string, sources map[string]string) *unit {
	t.Helper()
	u := &unit{fset: fset, info: &types.Info{
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Scopes: map[ast.Node]*types.Scope{},
	}}
	for name, text := range sources {
		file, err := parser.ParseFile(fset, name, text, parser.ParseComments)
		require.NoError(t, err)
		u.files = append(u.files, file)
	}
	var err error
	u.pkg, err = (&types.Config{Importer: imports}).Check(path, fset, u.files, u.info)
	require.NoError(t, err)
	return u
}

// fileOf returns the name of the file that holds a position, without its folder.
func (u *unit) fileOf(pos token.Pos) string { return filepath.Base(u.fset.Position(pos).Filename) }

// finding returns a line for a test's report, in the form that editors follow.
func (u *unit) finding(pos token.Pos, what string) string {
	at := u.fset.Position(pos)
	return fmt.Sprintf("%s:%d: %s", strings.TrimPrefix(at.Filename, testenv.Root()+string(filepath.Separator)), at.Line, what)
}
