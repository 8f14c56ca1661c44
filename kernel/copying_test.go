package kernel_test

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "dialectica/kernel"
	"dialectica/kernel/certificate"
)

// A meddler is a context that changes something when it is polled for the n-th time.
type meddler struct {
	context.Context
	polls, at int
	meddle    func()
}

func (m *meddler) Err() error {
	if m.polls++; m.polls == m.at {
		m.meddle()
	}
	return nil
}

// An attempt prepares the arguments of a rule. It returns the rule's application and a change to them.
type attempt func() (apply func(Checker) Theorem, meddle func())

func TestChangingAnArgumentMeanwhileChangesNothing(t *testing.T) {
	attempts := map[string]attempt{
		"the hypotheses of Ax": func() (func(Checker) Theorem, func()) {
			hypotheses := []Expr{False()}
			return func(k Checker) Theorem {
				proved, _ := k.Ax(hypotheses, False(), false, certificate.Certificate{Steps: []certificate.Step{{Hints: []int{0, 1}}}})
				return proved
			}, func() { hypotheses[0] = True() }
		},
		"a clause of a certificate": func() (func(Checker) Theorem, func()) {
			steps := []certificate.Step{{Clause: []certificate.Literal{certificate.True}, Hints: []int{0}}, {Hints: []int{0, 2}}}
			return func(k Checker) Theorem {
				proved, _ := k.Ax(nil, False(), false, certificate.Certificate{Steps: steps})
				return proved
			}, func() { steps[0].Clause[0] = -certificate.True }
		},
		"the steps of a certificate": func() (func(Checker) Theorem, func()) {
			steps := []certificate.Step{{Clause: []certificate.Literal{certificate.True}, Hints: []int{0}}}
			return func(k Checker) Theorem {
				proved, _ := k.Ax(nil, False(), false, certificate.Certificate{Steps: steps})
				return proved
			}, func() { steps[0].Clause = nil }
		},
		"the picks of Permute": func() (func(Checker) Theorem, func()) {
			picks := []int{0, 0}
			return func(k Checker) Theorem {
				return k.Permute(Id(read("(∧ (= (+ 1 1) x) ⊥)")), read("(∧ (= 2 x) ⊥)"), picks)
			}, func() { picks[1] = 1 }
		},
	}
	for name, prepare := range attempts {
		outcome := func(at int) (text string, polls int) {
			apply, meddle := prepare()
			m := &meddler{Context: context.Background(), at: at, meddle: meddle}
			if err := Catch(func() { text = showTriple(apply(With(m))) }); err != nil {
				text = "refused"
			}
			return text, m.polls
		}
		want, polls := outcome(0)
		if polls == 0 {
			t.Errorf("%s: the context is never polled", name)
		}
		for at := 1; at <= polls; at++ {
			if got, _ := outcome(at); got != want {
				t.Errorf("%s, changed at poll %d: %s, and otherwise %s", name, at, got, want)
			}
		}
	}
}

// Another goroutine can change an argument too, at a moment that no test can hit. So this reads the source.
func TestExportedFunctionsCopyBeforeTheyRead(t *testing.T) {
	top, _ := filepath.Glob("*.go")
	below, _ := filepath.Glob("*/*.go")
	var functions []*ast.FuncDecl
	structs := map[string]*ast.StructType{}
	for _, path := range append(top, below...) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for n := range ast.Preorder(file) {
			if f, ok := n.(*ast.FuncDecl); ok && f.Name.IsExported() {
				functions = append(functions, f)
			} else if spec, ok := n.(*ast.TypeSpec); ok {
				structs[spec.Name.Name], _ = spec.Type.(*ast.StructType)
			}
		}
	}
	checked := 0
	for _, f := range functions {
		for _, field := range f.Type.Params.List {
			// AppendKey writes to its argument, as append does.
			if !isChangeable(field.Type, structs) || f.Name.Name == "AppendKey" {
				continue
			}
			for _, name := range field.Names {
				if checked++; !isCopiedFirst(name.Name, f.Body) {
					t.Errorf("%s reads %s before it copies it", f.Name.Name, name.Name)
				}
			}
		}
	}
	if checked < 30 {
		t.Errorf("only %d parameters were found", checked)
	}
}

// isChangeable reports whether a caller can change a value of the type after handing it over.
func isChangeable(t ast.Expr, structs map[string]*ast.StructType) bool {
	switch t := t.(type) {
	case *ast.ArrayType, *ast.Ellipsis, *ast.MapType, *ast.StarExpr:
		return true
	case *ast.SelectorExpr:
		return isChangeable(t.Sel, structs)
	case *ast.Ident:
		return structs[t.Name] != nil && slices.ContainsFunc(structs[t.Name].Fields.List, func(f *ast.Field) bool {
			return len(f.Names) > 0 && f.Names[0].IsExported() && isChangeable(f.Type, structs)
		})
	}
	return false
}

var copiers = []string{"slices.Clone", "cloneEach", "slices.Concat", "slices.Values", "new(big.Int).Set"}

// isCopiedFirst reports whether the parameter is mentioned only to copy it, unless the copy takes its name.
func isCopiedFirst(parameter string, body *ast.BlockStmt) bool {
	isParameter := func(n ast.Node) bool {
		name, ok := n.(*ast.Ident)
		return ok && name.Name == parameter
	}
	copies := func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		if !ok {
			return false
		}
		called := types.ExprString(call.Fun)
		return strings.EqualFold(called, parameter+".clone") || slices.Contains(copiers, called) && isParameter(call.Args[0])
	}
	mentions, copied := 0, 0
	for _, statement := range body.List {
		if assignment, ok := statement.(*ast.AssignStmt); ok && mentions == 0 {
			at := slices.IndexFunc(assignment.Lhs, func(e ast.Expr) bool { return isParameter(e) })
			if at >= 0 && at < len(assignment.Rhs) && copies(assignment.Rhs[at]) {
				return true
			}
		}
		for n := range ast.Preorder(statement) {
			if isParameter(n) {
				mentions++
			} else if copies(n) {
				copied++
			}
		}
	}
	return mentions == 1 && copied == 1
}
