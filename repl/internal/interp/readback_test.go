package interp

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/library"
	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

// hostile renames the commonest variables, so that they are alike in ASCII or hide something.
var hostile = map[string]string{
	"x": "x₁", "dx": "dx₁", "y": "x1", "dy": "dx1", "n": "α", "dn": "dα", "m": "alpha", "k": "suc", "f": "gcd", "g": "é", "p": "do", "A": "कि", "a": "x̄",
}

var plainName = regexp.MustCompile(`[\pL_][\pL\d_'₀-₉]*`)

func withHostileNames(script string) string {
	return plainName.ReplaceAllStringFunc(script, func(word string) string {
		name, isBound := strings.CutPrefix(word, "λ")
		if hostile[name] == "" {
			return word
		} else if isBound {
			return "λ" + hostile[name]
		}
		return hostile[name]
	})
}

// A proofreader prints things and reads them back.
type proofreader struct {
	*testing.T
	count int
}

// printer takes turns with the ways to print. Every other time variables hide all that has been declared.
func (r *proofreader) printer(scope elab.Scope) pretty.Options {
	r.count++
	for name := range scope.All() {
		if _, isOwn := scope.Lookup("script." + name); r.count%2 == 0 && isOwn && !isLocal(scope, name) {
			scope = scope.Bind(kernel.Variable(name, kernel.Nat()))
		}
	}
	return pretty.Options{ASCII: r.count/2%2 == 0, Width: []int{0, 40, 100}[r.count/4%3], Indent: 4, Scope: scope}
}

func isLocal(scope elab.Scope, name string) bool {
	entry, _ := scope.Lookup(name)
	x, ok := entry.(*elab.Symbol)
	return ok && x.Symbol.Kind().IsParameter()
}

// parsed is nil for a text that is cut short or has a hole, since neither can be typed.
func (r *proofreader) parsed(text string, o pretty.Options) syntax.Command {
	if strings.Contains(text, "?") || strings.Contains(text, "…") || strings.Contains(text, "...") {
		return nil
	}
	if o.ASCII && strings.ContainsFunc(text, func(r rune) bool { return r > 127 }) {
		r.Fatalf("not ASCII: %s", text)
	}
	scanner := syntax.NewScanner(text)
	sentence, _ := scanner.Next()
	if sentence.Err != nil || scanner.Rest() != "" {
		r.Fatalf("%s\nis not one sentence: %v", text, sentence.Err)
	}
	return sentence.Command
}

func constantsIn(e kernel.Expr, seen map[kernel.Expr]bool, found map[kernel.Symbol]bool) map[kernel.Symbol]bool {
	if x := e.Symbol(); x.Kind() == kernel.KindRelation && x.Body().Op() == kernel.OpConst {
		found[x.Body().Symbol()] = true
	} else if e.Op() == kernel.OpConst {
		found[x] = true
	}
	for _, part := range e.Parts() {
		if !seen[part] {
			seen[part] = true
			constantsIn(part, seen, found)
		}
	}
	return found
}

// same compares an expression under some parameters with what was read under others.
func (r *proofreader) same(text string, err error, xs []kernel.Symbol, e kernel.Expr, ys []kernel.Symbol, back kernel.Expr) {
	if err != nil || len(xs) != len(ys) {
		r.Fatalf("%s\ndoes not read back: %v", text, err)
	}
	values := make([]kernel.Expr, len(xs))
	for i, x := range xs {
		values[i] = x.Expr()
	}
	back = kernel.Instantiate(back, ys, values)
	constants := func(e kernel.Expr) map[kernel.Symbol]bool {
		return constantsIn(e, map[kernel.Expr]bool{}, map[kernel.Symbol]bool{})
	}
	if !maps.Equal(constants(e), constants(back)) || !kernel.With(context.Background()).Convertible(e, back) {
		r.Fatalf("%s\ncomes back as\n%s", text, pretty.Options{}.Expr(back))
	}
}

func (r *proofreader) expression(e kernel.Expr, scope elab.Scope) {
	o := r.printer(scope)
	text := "def e :=\n    " + o.Expr(e)
	if d, ok := r.parsed(text, o).(*syntax.Definition); ok {
		back, err := o.Scope.Any(d.Body)
		r.same(text, err, nil, e, nil, back)
	}
}

func (r *proofreader) goal(g tactics.Goal) {
	if g.Program != nil {
		r.programGoal(g)
		return
	}
	for _, h := range g.Hypotheses {
		r.expression(h.Formula, g.Scope)
	}
	r.expression(g.Post, g.Scope)
	if g.Forward.Op() != 0 {
		r.expression(kernel.Seq(g.Forward, g.Backward), g.Scope)
	}
}

// programGoal reads the command as the body of a program with its variables.
func (r *proofreader) programGoal(g tactics.Goal) {
	t := g.Program
	r.expression(kernel.And(t.Pre, t.Post), g.Scope.Bind(t.All()...))
	r.entry("p", &loopd.Program{Parameters: g.Variables, Variables: t.Variables, Body: t.Command}, g.Scope)
}

var qualifiedHeading = regexp.MustCompile(`^([a-z ]+ )\w+\.`)

func (r *proofreader) entry(name string, entry elab.Entry, scope elab.Scope) {
	o := r.printer(scope)
	if x := symbolOf(entry); x.Kind() == kernel.KindDataType && strings.Contains(dataText(x, o).String(), ".") {
		return // a hidden type has its constructors qualified, as no declaration can
	}
	text := qualifiedHeading.ReplaceAllString(EntryText(name, entry, o).String(), "$1")
	switch d := r.parsed(text, o).(type) {
	case *syntax.Theorem:
		t := entry.(*elab.Theorem)
		read := o.Scope.Header
		if d.Statement.Program != nil {
			read = func(xs []syntax.Binder, st syntax.Statement) ([]kernel.Symbol, elab.Statement, error) {
				return loopd.Header(o.Scope, xs, st)
			}
		}
		ys, back, err := read(d.Parameters, d.Statement)
		r.same(text, err, t.Parameters, t.Statement.Pre, ys, back.Pre)
		r.same(text, err, t.Parameters, t.Statement.Post, ys, back.Post)
		if st := t.Statement; st.Forward.Op() != 0 {
			r.same(text, err, t.Parameters, kernel.Seq(st.Forward, st.Backward), ys, kernel.Seq(back.Forward, back.Backward))
		}
	case *syntax.Axiom:
		back, err := o.Scope.Formula(d.Formula)
		r.same(text, err, nil, entry.(*elab.Theorem).Statement.Post, nil, back)
	case *syntax.Definition:
		if text != o.Message(entry.(*elab.Symbol).Source) {
			d.Name.Name = "" // it is not recursive, whatever it mentions
		}
		back, err := o.Scope.Definition(d)
		if err != nil {
			r.Fatalf("%s\n%v", text, err)
		}
		if x := entry.(*elab.Symbol).Symbol; x.Kind() == kernel.KindDefinition {
			r.same(text, err, x.Parameters(), x.Body(), back.Symbol.Parameters(), back.Symbol.Body())
		}
	case *syntax.Program:
		p := entry.(*loopd.Program)
		back, err := loopd.Read(o.Scope, d)
		if err != nil {
			r.Fatalf("%s\n%v", text, err)
		}
		r.same(text, err, p.Parameters, kernel.Seq(p.Variables.Realisers(p.Body)), back.Parameters, kernel.Seq(back.Variables.Realisers(back.Body)))
	}
}

func (r *proofreader) theorem(t *elab.Theorem, scope elab.Scope) {
	scope = scope.Bind(t.Parameters...)
	a := kernel.Imp(t.Statement.Pre, t.Statement.Post)
	x, y := pretty.Players(a, a, nil)
	r.expression(kernel.Exists(x, kernel.Forall(y, kernel.Matrix(a, kernel.Vars(x), kernel.Vars(y)))), scope)
	for _, e := range Realisers(context.Background(), Derivation(t), normal.Options{Folded: r.count%2 == 0, Outline: r.count%3 > 0}) {
		r.expression(e, scope)
	}
}

func (r *proofreader) event(e Event) {
	if p, open := e.After.Proof(); open && e.Err == nil {
		for _, g := range p.Goals(1) {
			r.goal(g)
		}
	}
	for _, d := range e.Declared() {
		if d.Name != "" {
			r.entry(d.Name, d.Entry, e.After.Scope())
		}
		if t, ok := d.Entry.(*elab.Theorem); ok {
			r.theorem(t, e.After.Scope())
		}
	}
}

func TestWhatIsPrintedReadsBack(t *testing.T) {
	t.Parallel()
	scripts := examples()
	maps.Copy(scripts, files(t, "testdata/conformance/*/*.dhl"))
	maps.Copy(scripts, files(t, "testdata/hiding/*.dhl"))
	for _, name := range library.Modules() {
		scripts[name], _ = library.Module(name)
	}
	total := 0
	for i, name := range slices.Sorted(maps.Keys(scripts)) {
		for j, script := range []string{scripts[name], "import arith\n" + withHostileNames(scripts[name])} {
			t.Run(fmt.Sprint(name, j), func(t *testing.T) {
				r, s := &proofreader{T: t, count: i + j}, newSession(Batch)
				s.config.Quiet, s.config.After = true, r.event
				s.Check(context.Background(), "test.dhl", []byte(script))
				total += r.count - i - j
			})
		}
	}
	if total < 5000 {
		t.Errorf("only %d texts were read back", total)
	}
}
