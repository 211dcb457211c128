// This file tests the habits that keep the code plain.

package codecheck

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// mostTerms is how many terms a condition may have before it needs a name.
const mostTerms = 3

func TestTheCodeKeepsItsHabits(t *testing.T) {
	for _, u := range load(t, "./...") {
		for _, finding := range u.styleFindings() {
			t.Error(finding)
		}
	}
}

func TestEachLapseIsFound(t *testing.T) {
	const start = "// This file is a sample.\n\npackage p\nvar count int\nvar s struct{ n int }\nfunc g() int { return 0 }\nfunc f(a, b bool, n int) {\n"
	for body, want := range map[string]string{
		"if m := g(); m > 0 {}":                       "",
		"if n = g(); n > 0 {}":                        "",
		"switch m := g(); { case m > 0: }":            "",
		"if m, k := g(), g(); m > 0 { _ = k }":        "header",
		"if g(); a {}":                                "header",
		"if n++; n > 0 {}":                            "header",
		"if n += 2; n > 0 {}":                         "header",
		"if n = g(); a {}":                            "header",
		"if s.n = g(); s.n > 0 {}":                    "header",
		"if count = g(); count > 0 {}":                "header",
		"switch g(); { case a: }":                     "header",
		"switch g(); any(a).(type) {}":                "header",
		"count := 1; _ = count":                       "hides",
		"_ = func(g int) {}":                          "hides",
		"switch s := any(a).(type) { default: _ = s}": "hides",
		"if a && b && n > 0 {}":                       "",
		"if a && b && !(n > 0 || n < 9) {}":           "terms",
		"switch { case a || b, n > 0 && n < 9: }":     "terms",
	} {
		found := strings.Join(sample(t, map[string]string{"p.go": start + body + "\n}"}).styleFindings(), "\n")
		assert.Contains(t, found, want, body)
		assert.Equal(t, want == "", found == "", body)
	}
	assert.Len(t, sample(t, map[string]string{"p.go": "package p"}).styleFindings(), 1)
}

func (u *unit) styleFindings() (findings []string) {
	for _, file := range u.files {
		if ast.IsGenerated(file) {
			continue
		}
		if len(file.Comments) == 0 || file.Comments[0].Pos() > file.Package {
			findings = append(findings, u.finding(file.Package, "start the file by saying what it holds"))
		}
		ast.Inspect(file, func(node ast.Node) bool {
			header, conditions := partsOf(node)
			if header != nil && !u.setsWhatIsTested(header, slices.Concat(conditions...)) {
				findings = append(findings, u.finding(header.Pos(), "a header may only set a local that its condition tests"))
			}
			for _, condition := range conditions {
				if countTerms(condition...) > mostTerms && !isListOfValues(node) {
					findings = append(findings, u.finding(condition[0].Pos(), "a condition of so many terms needs a name"))
				}
			}
			return true
		})
		findings = append(findings, u.hidingLocals(u.info.Scopes[file], u.info.Scopes[file])...)
	}
	slices.Sort(findings)
	return slices.Compact(findings)
}

// partsOf returns the header of an if, a switch or a for, and the conditions that it chooses by.
func partsOf(node ast.Node) (header ast.Stmt, conditions [][]ast.Node) {
	switch node := node.(type) {
	case *ast.IfStmt:
		return node.Init, [][]ast.Node{{node.Cond}}
	case *ast.ForStmt:
		if node.Cond != nil {
			return nil, [][]ast.Node{{node.Cond}}
		}
	case *ast.TypeSwitchStmt:
		return node.Init, [][]ast.Node{{node.Assign}}
	case *ast.SwitchStmt:
		if node.Tag != nil {
			conditions = append(conditions, []ast.Node{node.Tag})
		}
		for _, clause := range node.Body.List {
			var alternatives []ast.Node
			for _, alternative := range clause.(*ast.CaseClause).List {
				alternatives = append(alternatives, alternative)
			}
			conditions = append(conditions, alternatives)
		}
		return node.Init, conditions
	}
	return nil, nil
}

// isListOfValues reports whether the cases of a switch are values, which may be as many as they like.
func isListOfValues(node ast.Node) bool {
	statement, ok := node.(*ast.SwitchStmt)
	return ok && statement.Tag != nil
}

func countTerms(alternatives ...ast.Node) (terms int) {
	for _, node := range alternatives {
		switch node := node.(type) {
		case *ast.ParenExpr:
			terms += countTerms(node.X)
		case *ast.UnaryExpr:
			terms += countTerms(node.X)
		case *ast.BinaryExpr:
			if node.Op == token.LAND || node.Op == token.LOR {
				terms += countTerms(node.X, node.Y)
			} else {
				terms++
			}
		default:
			terms++
		}
	}
	return terms
}

// setsWhatIsTested reports whether a header only sets locals, with a value that a condition tests from each
// of its expressions. The several results of one call count as one value.
func (u *unit) setsWhatIsTested(header ast.Stmt, conditions []ast.Node) bool {
	assignment, ok := header.(*ast.AssignStmt)
	if !ok || assignment.Tok != token.DEFINE && assignment.Tok != token.ASSIGN {
		return false
	}
	tested := 0
	for _, target := range assignment.Lhs {
		name, ok := target.(*ast.Ident)
		if !ok {
			return false
		}
		object := u.info.ObjectOf(name)
		if object == nil { // the blank
			continue
		}
		if object.Parent() == u.pkg.Scope() {
			return false
		}
		if slices.ContainsFunc(conditions, func(condition ast.Node) bool { return u.mentions(condition, object) }) {
			tested++
		}
	}
	return tested >= len(assignment.Rhs)
}

func (u *unit) mentions(condition ast.Node, object types.Object) bool {
	for node := range ast.Preorder(condition) {
		if name, ok := node.(*ast.Ident); ok && u.info.Uses[name] == object {
			return true
		}
	}
	return false
}

// hidingLocals finds the names within a scope that hide one of the package, or an import of the file.
func (u *unit) hidingLocals(scope, file *types.Scope) (findings []string) {
	for inner := range scope.Children() {
		for _, name := range inner.Names() {
			if u.pkg.Scope().Lookup(name) != nil || file.Lookup(name) != nil {
				findings = append(findings, u.finding(inner.Lookup(name).Pos(), name+" hides a name of the package"))
			}
		}
		findings = append(findings, u.hidingLocals(inner, file)...)
	}
	return findings
}
