// This file puts each && and || of a package behind a switch.

package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// mutant is one operator that can be swapped.
type mutant struct {
	id    string
	place string
	text  string // the expression, with the operator marked
}

// switchSource joins the package. With TRACE set, it lists there the operators that are reached.
const switchSource = `package %s

import ("os"; "sync")

var mutantID, mutantTrace = os.Getenv("MUTANT"), os.Getenv("TRACE")
var mutantsReached sync.Map

func isMutant(id string) bool {
	if mutantTrace != "" {
		if _, known := mutantsReached.LoadOrStore(id, true); !known {
			f, _ := os.OpenFile(mutantTrace, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
			f.WriteString(id + "\n")
			f.Close()
		}
	}
	return id == mutantID
}
`

// instrument writes changed copies of the matching files into folder, and an overlay that names them to the compiler.
func instrument(patterns []string, folder string) (mutants []mutant, overlay string, err error) {
	sources := map[string]string{}
	for _, pattern := range patterns {
		names, _ := filepath.Glob(pattern) // a bad pattern matches nothing
		for _, name := range names {
			if strings.HasSuffix(name, "_test.go") || sources[name] != "" {
				continue
			}
			data, err := os.ReadFile(name)
			if err != nil {
				return nil, "", err
			}
			fset := token.NewFileSet()
			file, err := parser.ParseFile(fset, name, data, 0)
			if err != nil {
				return nil, "", err
			}
			sources[name], mutants = switched(fset, file, string(data), mutants)
			sources["mutant_switch.go"] = fmt.Sprintf(switchSource, file.Name.Name)
		}
	}
	overlay, err = writeOverlay(sources, folder)
	return mutants, overlay, err
}

func writeOverlay(sources map[string]string, folder string) (string, error) {
	copies := map[string]string{}
	for name, source := range sources {
		copies[name] = filepath.Join(folder, name)
		if err := os.WriteFile(copies[name], []byte(source), 0o600); err != nil {
			return "", err
		}
	}
	data, err := json.Marshal(struct{ Replace map[string]string }{copies})
	if err != nil {
		return "", err
	}
	overlay := filepath.Join(folder, "overlay.json")
	return overlay, os.WriteFile(overlay, data, 0o600)
}

// switched returns the source with a switch in each operator, and adds those to mutants.
// The right side is evaluated if the left is true for &&, and if it is false for ||; the switch turns that around.
func switched(fset *token.FileSet, file *ast.File, source string, mutants []mutant) (string, []mutant) {
	offset := func(pos token.Pos) int { return fset.Position(pos).Offset }
	squeezed := func(node ast.Node) string {
		return strings.Join(strings.Fields(source[offset(node.Pos()):offset(node.End())]), " ")
	}
	pieces := make([]string, len(source)+1) // one for each byte, so that offsets stay valid
	for i := range len(source) {
		pieces[i] = source[i : i+1]
	}
	for _, node := range slices.Collect(ast.Preorder(file)) {
		e, ok := node.(*ast.BinaryExpr)
		if !ok || e.Op != token.LAND && e.Op != token.LOR {
			continue
		}
		id := strconv.Itoa(len(mutants))
		mutants = append(mutants, mutant{id, fset.Position(e.OpPos).String(), fmt.Sprintf("%s  [%s]  %s", squeezed(e.X), e.Op, squeezed(e.Y))})
		comparison := "!="
		if e.Op == token.LOR {
			comparison = "=="
		}
		pieces[offset(e.Pos())] = "func() bool { if mutantLeft := (" + pieces[offset(e.Pos())]
		pieces[offset(e.OpPos)] = fmt.Sprintf("); mutantLeft %s isMutant(%q) { return (", comparison, id)
		pieces[offset(e.OpPos)+1] = ""
		pieces[offset(e.End())-1] += ") } else { return mutantLeft } }()"
	}
	return strings.Join(pieces, ""), mutants
}
