package goexport

import (
	_ "embed"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"strings"
	"sync"

	"dialectica/repl/internal/run/lazy"
)

//go:embed host.go.txt
var machineHost string

// A machineCopy is the machine of package lazy, with a host, as part of another file.
type machineCopy struct {
	code    string
	imports []string
	names   []string // all that it declares or imports, and those that the code for it uses in every function
}

var copiedMachine = sync.OnceValue(func() machineCopy {
	c := machineCopy{names: []string{"m", "self", "arguments", "result", "made"}}
	c.add("package lazy\n\n" + machineHost)
	files, _ := fs.Glob(lazy.Source, "*.go")
	for _, name := range files {
		text, _ := lazy.Source.ReadFile(name)
		c.add(string(text))
	}
	return c
})

func (c *machineCopy) add(source string) {
	tree, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		panic(err)
	}
	header := tree.Name.End()
	for _, declaration := range tree.Decls {
		c.names = append(c.names, declaredBy(declaration)...)
		if general, ok := declaration.(*ast.GenDecl); ok && general.Tok == token.IMPORT {
			header = general.End()
		}
	}
	c.code += source[header-1:] // positions count from 1
	for _, imported := range tree.Imports {
		c.imports = append(c.imports, imported.Path.Value)
		c.names = append(c.names, path.Base(strings.Trim(imported.Path.Value, `"`)))
	}
}

func declaredBy(declaration ast.Decl) (names []string) {
	ast.Inspect(declaration, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name.Name)
			}
		case *ast.TypeSpec:
			names = append(names, n.Name.Name)
		case *ast.ValueSpec:
			for _, name := range n.Names {
				names = append(names, name.Name)
			}
		default:
			return true
		}
		return false
	})
	return names
}
