package pretty_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/allowance"
	"dialectica/tactics/internal/terms"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
	"dialectica/tactics/termtest"
)

// These are alike in ASCII, or are words of the language.
var hostileNames = strings.Fields(`x x₁ x1 x₁1 α alpha αx é e x̄ 中 कि a⁺ a⁺b suc nat type formula measure by do while qed left S`)

// A world has several things under each of a few names: in two modules, in the script, and as a variable.
type world struct {
	*termtest.Generator
	names     []string
	scope     elab.Scope
	variables []kernel.Symbol // to generate over
	values    []kernel.Expr   // to put for them
	types     []kernel.Type
}

func (w *world) name() string { return w.names[w.Intn(len(w.names))] }

func (w *world) declare(module string, x kernel.Symbol) bool {
	if _, taken := w.scope.Lookup(module + "." + x.Name()); taken || x.Name() == "nat" && x.Kind() == kernel.KindAbstractType {
		return false
	}
	entry := &elab.Symbol{Symbol: x}
	w.scope = w.scope.With(x.Name(), entry).With(module+"."+x.Name(), entry)
	return true
}

func newWorld(seed uint64) *world {
	return (&world{Generator: termtest.New(seed)}).populated(hostileNames)
}

func (w *world) populated(names []string) *world {
	w.Nameless = true
	for range 5 {
		w.names = append(w.names, names[w.Intn(len(names))])
	}
	for _, module := range []string{"one", "do", "script", "outer"} {
		if s := kernel.AbstractType(w.name()); w.declare(module, s) {
			w.types = append(w.types, s.Type())
		}
		for range 2 {
			x := kernel.Constant(w.name(), w.Type(1))
			if module == "outer" {
				x = kernel.Variable(x.Name(), x.Type())
			}
			if w.declare(module, x) {
				w.variables, w.values = append(w.variables, kernel.Variable("v", x.Type())), append(w.values, x.Expr())
			}
		}
	}
	return w
}

// spoiled gives the binders hostile names, and the nodes notations that need not fit them.
func (w *world) spoiled(e kernel.Expr) kernel.Expr {
	return terms.Map(kernel.Instantiate(e, w.variables, w.values), func(e kernel.Expr) kernel.Expr {
		if xs := e.Binders(); len(xs) > 0 {
			parts := e.Parts()
			for i, x := range xs {
				xs[i] = kernel.Variable(w.name(), x.Type())
			}
			parts[len(parts)-1] = kernel.Substitute(parts[len(parts)-1], e.Binders(), kernel.Vars(xs))
			e = e.Rebuilt(xs, parts)
		}
		if e.Arity() > 0 && w.Intn(2) == 0 {
			return e.Written(kernel.Notation(w.Intn(int(kernel.Iterated) + 1)))
		}
		return e
	})
}

// formula favours the shapes that a notation almost fits.
func (w *world) formula() kernel.Expr {
	side := func() kernel.Expr { return w.Formula(w.variables, 6) }
	condition := func() kernel.Expr { return w.Condition(w.variables, 3) }
	p, z := side(), w.Variables([]kernel.Type{kernel.Nat()})
	switch w.Intn(12) {
	case 0:
		return kernel.And(kernel.Imp(p, side()), kernel.Imp(side(), p)).Written(kernel.Iff)
	case 1:
		return kernel.And(kernel.Imp(condition(), p), kernel.Imp(kernel.Not(condition()), side())).Written(kernel.Guarded)
	case 2:
		limit := w.Number(slices.Concat(w.variables, z), 3)
		return kernel.Forall(z, kernel.Imp(kernel.Binary(kernel.OpLt, z[0].Expr(), limit), p)).Written(kernel.Bounded)
	case 3:
		if len(w.types) > 0 {
			t := w.types[w.Intn(len(w.types))]
			a := w.Variables([]kernel.Type{t})
			differs := kernel.Not(kernel.Binary(kernel.OpEq, a[0].Expr(), kernel.Zero(t))).Written(kernel.NotEqual)
			return kernel.Forall(z, kernel.Exists(a, kernel.And(differs, p)).Written(kernel.Bounded))
		}
	case 4:
		return kernel.Binary(kernel.OpLt, kernel.Suc(w.Number(w.variables, 4)).Written(kernel.Successor), w.Number(w.variables, 4))
	case 5:
		return w.chain(1 + w.Intn(3))
	case 6:
		remainder := kernel.Binary(kernel.OpMod, w.Number(w.variables, 3), w.Number(w.variables, 3))
		divides := kernel.Binary(kernel.OpEq, remainder, w.mostly(kernel.Zero(kernel.Nat()), w.variables)).Written(kernel.Divides)
		chosen := kernel.If(divides, remainder, w.Number(w.variables, 2))
		return kernel.Imp(kernel.Binary(kernel.OpLt, chosen, remainder), kernel.And(divides, p))
	case 7:
		return kernel.Exists(z, w.unique())
	case 8, 9:
		return kernel.Pointwise(w.shorthandFunction(), w.shorthandFunction())
	}
	return w.Formula(w.variables, 14)
}

// mostly is the term that a notation needs, or now and then another of its type.
func (w *world) mostly(fitting kernel.Expr, scope []kernel.Symbol) kernel.Expr {
	if w.Intn(5) == 0 {
		return w.Term(fitting.Types(), scope, 2)
	}
	return fitting
}

func (w *world) chain(links int) kernel.Expr {
	reached := w.Number(w.variables, 2)
	link := func() kernel.Expr {
		op, right := []kernel.Op{kernel.OpEq, kernel.OpLt, kernel.OpLe}[w.Intn(3)], w.mostly(reached, w.variables)
		reached = w.Number(w.variables, 2)
		if w.Intn(4) == 0 {
			return kernel.Binary(op, right, reached).Written(kernel.Flipped)
		}
		return kernel.Binary(op, reached, right)
	}
	p := link()
	for range links {
		p = kernel.And(link(), p).Written(kernel.Chained)
	}
	return p
}

func (w *world) unique() kernel.Expr {
	types := []kernel.Type{w.Type(w.Intn(2))}
	x, y := w.Variables(types), w.Variables(types)
	scope := slices.Concat(w.variables, x, y)
	holds := w.Formula(slices.Concat(w.variables, x), 5)
	other := kernel.Substitute(holds, x, w.mostly(kernel.Vars(y), scope))
	only := kernel.Forall(y, kernel.Imp(other, kernel.Pointwise(kernel.Vars(y), w.mostly(kernel.Vars(x), scope))))
	return kernel.Exists(x, kernel.And(holds, only)).Written(kernel.Unique)
}

// shorthandFunction is f ∘ g or f^[n], or almost.
func (w *world) shorthandFunction() kernel.Expr {
	nat := []kernel.Type{kernel.Nat()}
	x, step := w.Variables(nat), w.Variables(slices.Repeat(nat, 2))
	function := func(bound []kernel.Symbol) kernel.Expr {
		return w.mostly(w.Term(kernel.Arrows(nat, nat), w.variables, 3), slices.Concat(w.variables, bound))
	}
	start := w.mostly(kernel.Vars(x), w.variables)
	if w.Intn(2) == 0 {
		return kernel.Lam(x, kernel.App(function(x), kernel.App(function(x), start))).Written(kernel.Composed)
	}
	next := kernel.Lam(step, kernel.App(function(slices.Concat(x, step)), w.mostly(step[1].Expr(), step)))
	times := w.mostly(w.Number(w.variables, 2), x)
	return kernel.Lam(x, kernel.Rec(next, start, times).Written(kernel.Iterated)).Written(kernel.Iterated)
}

func TestHostileNamesAndNotationsReadBack(t *testing.T) {
	t.Parallel()
	readsBack(t, 3000, []string{"∃!", "exists!", " ∘ ", " << ", "^[", " ∣ ", " | "}, func(seed uint64) (*world, kernel.Expr) {
		w := newWorld(seed)
		if seed%3 == 0 {
			return w, w.Term(w.Types(2), w.variables, 14)
		}
		return w, w.formula()
	})
}

// readsBack spoils and prints so many expressions. Each of the notations must occur in several.
func readsBack(t *testing.T, count int, notations []string, generate func(seed uint64) (*world, kernel.Expr)) {
	undecided, shown := 0, map[string]int{}
	for seed := range uint64(count) {
		w, e := generate(seed)
		opening := "def e := "
		if e.IsFormula() {
			opening = "example : "
		}
		e = w.spoiled(e)
		o := pretty.Options{ASCII: seed%2 == 0, Width: []int{0, 24, 60}[seed/6%3], Indent: len(opening), Scope: w.scope}
		text := opening + o.Expr(e)
		if o.ASCII && strings.ContainsFunc(text, func(r rune) bool { return r > 127 }) {
			t.Fatalf("seed %d: not ASCII: %s", seed, text)
		}
		for _, notation := range notations {
			shown[notation] += strings.Count(text, notation)
		}
		scanner := syntax.NewScanner(text)
		sentence, _ := scanner.Next()
		if sentence.Err != nil || scanner.Rest() != "" {
			t.Fatalf("seed %d:\n%s\nis not one sentence: %v", seed, text, sentence.Err)
		}
		var written syntax.Expr
		if d, ok := sentence.Command.(*syntax.Definition); ok {
			written = d.Body
		} else {
			written = sentence.Command.(*syntax.Theorem).Statement.Post
		}
		back, err := w.scope.Any(written)
		if err != nil {
			t.Fatalf("seed %d:\n%s\n%v: %v", seed, text, err.(*syntax.Error).Pos, err)
		}
		same := slices.Equal(e.Free(), back.Free())
		rationed := allowance.Of(context.Background(), new(100)) // the normal form of an open loop can be huge
		if kernel.Catch(func() { same = same && kernel.With(rationed).Convertible(e, back) }) != nil {
			undecided++
		}
		if !same {
			t.Fatalf("seed %d:\n%s\ncomes back as\n%s", seed, text, opening+o.Expr(back))
		}
	}
	for notation, times := range shown {
		if times < 10 {
			t.Errorf("%q was printed only %d times", notation, times)
		}
	}
	if undecided > 10 {
		t.Errorf("%d expressions were too costly to compare", undecided)
	}
}

func TestWhatNoNameStandsForIsStillToldApart(t *testing.T) {
	c, other := kernel.Constant("c", kernel.Nat()), kernel.Constant("c", kernel.Nat())
	formula := kernel.Exists([]kernel.Symbol{kernel.Variable("y", kernel.Nat())}, kernel.True())
	sorry := func() kernel.Expr { return kernel.Hole("sorry, line 1", kernel.True(), formula).Forward() }
	for want, got := range map[string]string{
		"c, c₁":            pretty.String(kernel.Seq(c.Expr(), other.Expr())),
		"c₁":               pretty.Options{Scope: elab.Scope{}.Bind(other)}.Expr(c.Expr()),
		"?sorry, ?sorry₁":  pretty.String(kernel.Seq(sorry(), sorry())),
		"x#1 < x1, alpha":  pretty.Options{ASCII: true}.Message("x₁ < x1, α"),
		"#alpha, ?alpha1.": pretty.Options{ASCII: true, Scope: elab.Scope{}.Bind(kernel.Variable("α", kernel.Nat()))}.Message("α, ?α₁."),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
