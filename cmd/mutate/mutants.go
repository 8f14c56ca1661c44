package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A mutant is a file with one change.
type mutant struct{ name, path, source string }

var (
	checks    = []string{"same", "eigenvariables", "fitClass"}
	realisers = []string{
		"App", "call", "lambda", "Seq", "Vars", "If", "Concat", "derive", "Rec", "RecStar", "WhileBackward",
		"Imp", "And", "GuardedOr", "Precedes", "Matrix", "Obligation", "Arrows",
	}
)

func allMutants(patterns ...string) (all []mutant, err error) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			source, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			tree, err := parser.ParseFile(token.NewFileSet(), path, source, parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			for _, declaration := range tree.Decls {
				if f, ok := declaration.(*ast.FuncDecl); ok {
					all = append(all, mutantsOf(f, path, string(source))...)
				}
			}
		}
	}
	return all, nil
}

func calledName(call *ast.CallExpr) string {
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		return selector.Sel.Name
	} else if name, ok := call.Fun.(*ast.Ident); ok {
		return name.Name
	}
	return ""
}

func mutantsOf(f *ast.FuncDecl, path, source string) (mutants []mutant) {
	text := func(n ast.Node) string { return source[n.Pos()-1 : n.End()-1] }
	add := func(what string, from, to token.Pos, replacement string) {
		mutants = append(mutants, mutant{filepath.Base(path) + " " + f.Name.Name + ": " + what, path, source[:from-1] + replacement + source[to-1:]})
	}
	exchanges := strings.HasPrefix(filepath.Base(path), "rules_") || slices.Contains([]string{"matrix", "Unrolled", "unrolledBar", "lexicographic"}, f.Name.Name)
	ast.Inspect(f, func(n ast.Node) bool {
		if guard, ok := n.(*ast.IfStmt); ok && len(guard.Body.List) == 1 && strings.Contains(text(guard.Body), "errors.New") {
			add("without "+text(guard.Cond), guard.Cond.Pos(), guard.Cond.End(), "false && ("+text(guard.Cond)+")")
		}
		call, ok := n.(*ast.CallExpr)
		if !ok {
			return true
		}
		switch name := calledName(call); {
		case name == "require":
			for _, condition := range conjuncts(call.Args[0]) {
				add("without "+text(condition), condition.Pos(), condition.End(), "(true || "+text(condition)+")")
			}
		case slices.Contains(checks, name):
			add("without "+strings.Split(text(call), `, "`)[0], call.Pos(), call.End(), "if false { "+text(call)+" }")
		case name == "expect":
			receiver := text(call.Fun.(*ast.SelectorExpr).X)
			add("without "+strings.Split(text(call), `, "`)[0], call.Pos(), call.End(), "func(e Expr, _ []Type, _ string) Expr { return e }("+receiver+", "+source[call.Lparen:call.End()-1])
		case exchanges && slices.Contains(realisers, name):
			for i := 0; i+1 < len(call.Args); i++ {
				if a, b := call.Args[i], call.Args[i+1]; text(a) != text(b) && !strings.HasPrefix(text(a), `"`) && (name != "derive" || i < 4) {
					add("exchanging "+text(a)+" and "+text(b)+" in "+name, a.Pos(), b.End(), text(b)+", "+text(a))
				}
			}
		}
		return true
	})
	return mutants
}

func conjuncts(e ast.Expr) []ast.Expr {
	if both, ok := e.(*ast.BinaryExpr); ok && both.Op == token.LAND {
		return append(conjuncts(both.X), conjuncts(both.Y)...)
	}
	return []ast.Expr{e}
}
