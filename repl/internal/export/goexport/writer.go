package goexport

import (
	"fmt"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"dialectica/kernel"
	"dialectica/tactics/pretty"
)

// A writer makes the statements of one function. No name is used twice in it, so nothing is hidden.
type writer struct {
	*file
	lines []string
	bound map[kernel.Symbol]value
	taken map[string]bool
	built map[kernel.Expr]bool // the λs that are the state of a recursion
}

func (f *file) newWriter() *writer {
	return &writer{file: f, bound: map[kernel.Symbol]value{}, taken: map[string]bool{}, built: map[kernel.Expr]bool{}}
}

// A value is a Go expression. A function takes all its arguments at once, unless it is a component of a group.
type value struct {
	code  string
	group *group
	index int
}

// A group is a Go function with several results, or with results that are functions.
type group struct {
	arity    int
	types    []kernel.Type // of the components, before the arguments
	deferred bool          // its one argument is ignored, and Go does not pass it
}

var ours = regexp.MustCompile(`^(Nat|N|FromBig|Parse|orElse|(add|sub|mul|div|mod)Big|big|bits|fmt|os|strings|main|init|table|Forward|Backward|Value|cached.*|_*)$`)

func identifier(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '\'' {
			return 'p'
		} else if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, pretty.ToASCII(name))
}

func freeName(wanted string, taken func(string) bool) string {
	stem := identifier(wanted)
	if !token.IsIdentifier(stem) || ours.MatchString(stem) || doc.IsPredeclared(stem) {
		stem = "v" + strings.Trim(stem, "_")
	}
	return unused(stem, taken)
}

func unused(stem string, taken func(string) bool) string {
	name := stem
	for i := 2; taken(name); i++ {
		name = fmt.Sprint(strings.TrimRight(stem, "0123456789"), i)
	}
	return name
}

func (w *writer) name(wanted string) string {
	name := w.freeName(wanted, w.taken)
	w.taken[name], w.local[name] = true, true
	return name
}

func (w *writer) emit(format string, args ...any) {
	w.lines = append(w.lines, fmt.Sprintf(format, args...))
}

const unreadMark = "\x00"

// declared notes variables, since Go refuses one that nothing reads.
func (w *writer) declared(names ...string) {
	for _, name := range names {
		if name != "_" {
			w.emit("%s%s%[1]s", unreadMark, name)
		}
	}
}

var (
	unread      = regexp.MustCompile(unreadMark + `(.*?)` + unreadMark + `\n`)
	definitions = regexp.MustCompile(`(?m)^\w+(, \w+)+ := `)
)

// finished blanks each variable that nothing reads, or else reads it.
func finished(code string) string {
	read := map[string]bool{}
	var visit func(n ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			read[n.Name] = true
		case *ast.AssignStmt:
			for _, right := range n.Rhs {
				ast.Inspect(right, visit)
			}
			return false
		case *ast.KeyValueExpr:
			ast.Inspect(n.Value, visit)
			return false
		case *ast.SelectorExpr:
			ast.Inspect(n.X, visit)
			return false
		case *ast.ValueSpec:
			for _, value := range n.Values {
				ast.Inspect(value, visit)
			}
			return false
		case *ast.IncDecStmt:
			return false
		}
		return true
	}
	if tree, err := parser.ParseFile(token.NewFileSet(), "", "package p\n"+unread.ReplaceAllString(code, ""), parser.SkipObjectResolution); err == nil {
		ast.Inspect(tree, visit)
	}
	code = definitions.ReplaceAllStringFunc(code, func(left string) string {
		names := strings.Split(strings.TrimSuffix(left, " := "), ", ")
		if !slices.ContainsFunc(names, func(name string) bool { return read[name] }) {
			return left
		}
		for i, name := range names {
			if !read[name] && len(regexp.MustCompile(`\b`+name+`\b`).FindAllString(code, 3)) == 2 { // here, and in its mark
				names[i], read[name] = "_", true
			}
		}
		return strings.Join(names, ", ") + " := "
	})
	return unread.ReplaceAllStringFunc(code, func(mark string) string {
		if name := strings.Trim(mark, unreadMark+"\n"); !read[name] {
			return "_ = " + name + "\n"
		}
		return ""
	})
}

// block returns what f emits, apart from the lines so far.
func (w *writer) block(f func()) string {
	outer := w.lines
	w.lines = nil
	f()
	inner := w.lines
	if w.lines = outer; inner == nil {
		return ""
	}
	return strings.Join(inner, "\n") + "\n"
}

// scope runs f with xs standing for the values.
func (w *writer) scope(xs []kernel.Symbol, values []value, f func()) {
	hidden := make([]value, len(xs))
	for i, x := range xs {
		hidden[i], w.bound[x] = w.bound[x], values[i]
	}
	f()
	for i, x := range slices.Backward(xs) {
		w.bound[x] = hidden[i]
	}
}

func plain(names ...string) []value {
	values := make([]value, len(names))
	for i, name := range names {
		values[i].code = name
	}
	return values
}

func (w *writer) names(xs []kernel.Symbol) []string {
	names := make([]string, len(xs))
	for i, x := range xs {
		names[i] = w.name(x.Name())
	}
	return names
}

func (w *writer) parameters(names []string, xs []kernel.Symbol) string {
	texts := slices.Clone(names)
	for i, x := range xs {
		if i+1 == len(xs) || xs[i+1].Type() != x.Type() {
			texts[i] += " " + w.goType(x.Type())
		}
	}
	return strings.Join(texts, ", ")
}

// opened is f at n variables, which are its own as far as it is a λ.
func opened(f kernel.Expr, n int) (xs []kernel.Symbol, body kernel.Expr) {
	for len(xs) < n && f.Op() == kernel.OpLam {
		xs, f = append(xs, f.Binders()...), f.Part(0)
	}
	if len(xs) >= n {
		return xs[:n], kernel.Lam(xs[n:], f)
	}
	arguments, _ := f.Type(0).Uncurried()
	more := kernel.Variables("x", arguments[:n-len(xs)])
	return append(xs, more...), kernel.App(f, kernel.Vars(more))
}

// literal is a Go function of the first n arguments of f.
func (w *writer) literal(f kernel.Expr, n int) string {
	xs, body := opened(f, n)
	names := w.names(xs)
	statements := w.block(func() { w.scope(xs, plain(names...), func() { w.deliver(body, nil) }) })
	if results := w.goTypes(body.Types()); strings.Count(statements, "\n") == 1 && len(statements) < 50 && n > 0 {
		return fmt.Sprintf("func(%s) (%s) { %s }", w.parameters(names, xs), results, strings.TrimSpace(statements))
	}
	return fmt.Sprintf("func(%s) (%s) {\n%s}", w.parameters(names, xs), w.goTypes(body.Types()), statements)
}
