package data

import (
	"slices"

	"dialectica/kernel"
)

// A search is the decidable reading of one kind of bounded quantifier. Its definition is schematic in the
// predicate that it tests, and is applied to the bound.
type search struct {
	quantifier kernel.Op
	relation   kernel.Op // < or ≤, and none for ∈
	definition kernel.Symbol
}

var searches = []search{
	searchNumbers("all_below", kernel.OpForall, kernel.OpLt),
	searchNumbers("some_below", kernel.OpExists, kernel.OpLt),
	searchNumbers("all_up_to", kernel.OpForall, kernel.OpLe),
	searchNumbers("some_up_to", kernel.OpExists, kernel.OpLe),
	searchList("all_in", kernel.OpForall),
	searchList("some_in", kernel.OpExists),
}

// Search is the decidable reading of ∀x < n, φ or ∃x < n, φ, also with ≤ or ∈. It needs φ to be decidable.
func Search(quantified kernel.Expr) (kernel.Expr, bool) {
	relation, bound, ok := boundOf(quantified)
	if !ok || !quantified.Part(0).Part(1).IsDecidable() {
		return kernel.Expr{}, false
	}
	arguments := []kernel.Expr{kernel.Lam(quantified.Binders(), quantified.Part(0).Part(1))}
	if relation == 0 {
		arguments = slices.Insert(arguments, 0, kernel.Zero(quantified.Binders()[0].Type()))
	}
	at := slices.IndexFunc(searches, func(s search) bool { return s.quantifier == quantified.Op() && s.relation == relation })
	return kernel.App(kernel.Instance(searches[at].definition, arguments...), bound), true
}

// IsSearch reports whether d is the definition of a search.
func IsSearch(d kernel.Symbol) bool {
	return slices.ContainsFunc(searches, func(s search) bool { return s.definition == d })
}

// IsBounded reports whether p is ∀x, x < n → A or ∃x, x < n ∧ A, also with ≤ or ∈, however it was written.
func IsBounded(p kernel.Expr) bool {
	_, _, ok := boundOf(p)
	return ok
}

func boundOf(p kernel.Expr) (relation kernel.Op, bound kernel.Expr, ok bool) {
	if !p.Op().IsQuantifier() || p.Part(0).Op() != connective(p.Op()) {
		return 0, bound, false
	}
	guard, x := p.Part(0).Part(0), p.Binders()[0]
	sides := guard.Parts()
	switch {
	case guard.Op() == kernel.OpLt || guard.Op() == kernel.OpLe:
		relation = guard.Op()
	case guard.Op() == kernel.OpApp && sides[0].Symbol() == Member && len(sides) == 3:
		sides = sides[1:]
	default:
		return 0, bound, false
	}
	return relation, sides[1], sides[0] == x.Expr() && !sides[1].Mentions(x)
}

// connective is what joins the bound of a quantifier to its body.
func connective(quantifier kernel.Op) kernel.Op {
	if quantifier == kernel.OpForall {
		return kernel.OpImp
	}
	return kernel.OpAnd
}

// Quantified undoes [Search] and [Twin] at the top of e. The body of the quantifier stays decidable.
func Quantified(e kernel.Expr) (formula kernel.Expr, ok bool) {
	if original, ok := untwinned(e); ok {
		return original, true
	}
	s, predicate, ok := searchIn(e)
	if !ok {
		return e, false
	}
	x := kernel.Variable("i", predicate.Type(0).From())
	if predicate.Op() == kernel.OpLam {
		x = kernel.Variable(predicate.Binders()[0].Name(), x.Type())
	}
	body := kernel.Binary(connective(s.quantifier), s.within(x.Expr(), e.Part(1)), kernel.Reduced(predicate, x.Expr()))
	if s.quantifier == kernel.OpForall {
		return kernel.Forall(symbols(x), body).Written(kernel.Bounded), true
	}
	return kernel.Exists(symbols(x), body).Written(kernel.Bounded), true
}

// Hit is where a search stops: the first witness of its ∃, or the first counterexample to its ∀, if there is one.
// It is the zero Expr if e is no search.
func Hit(e kernel.Expr) kernel.Expr {
	s, predicate, ok := searchIn(e)
	if !ok {
		return kernel.Expr{}
	}
	if s.relation == 0 {
		return s.firstMember(predicate, e.Part(1))
	}
	return s.firstNumber(predicate, e.Part(1))
}

func searchIn(e kernel.Expr) (s search, predicate kernel.Expr, ok bool) {
	if e.Op() != kernel.OpApp {
		return s, predicate, false
	}
	instance := e.Part(0)
	at := slices.IndexFunc(searches, func(s search) bool { return s.definition == instance.Symbol() })
	if at < 0 {
		return s, predicate, false
	}
	return searches[at], instance.Part(instance.Arity() - 1), true
}

func (s search) within(x, bound kernel.Expr) kernel.Expr {
	if s.relation == 0 {
		return Among(x, bound)
	}
	return kernel.Binary(s.relation, x, bound)
}

// firstNumber is a loop, since rec could not stop before the bound.
func (s search) firstNumber(predicate, bound kernel.Expr) kernel.Expr {
	i := kernel.Variable("i", kernel.Nat())
	passes, end := kernel.Reduced(predicate, i.Expr()), bound
	if s.quantifier == kernel.OpExists {
		passes = kernel.Not(passes)
	}
	if s.relation == kernel.OpLe {
		end = kernel.Suc(bound)
	}
	order := kernel.Measure(kernel.Lam(symbols(i), kernel.Binary(kernel.OpSub, end, i.Expr())))
	guard := kernel.Lam(symbols(i), kernel.And(s.within(i.Expr(), bound), passes))
	return kernel.WhileForward(order, guard, kernel.Lam(symbols(i), kernel.Suc(i.Expr())), numeral(0))
}

func (s search) firstMember(predicate, l kernel.Expr) kernel.Expr {
	return s.scan(predicate, l, func(x kernel.Expr) kernel.Expr { return x }, kernel.Zero(l.Type(0).Arguments()...))
}

// scan gives found of the first hit in a list, or else none.
func (s search) scan(predicate, l kernel.Expr, found func(x kernel.Expr) kernel.Expr, none kernel.Expr) kernel.Expr {
	x, r := kernel.Variable("x", l.Type(0).Arguments()[0]), kernel.Variable("r", l.Type(0))
	later := kernel.Variable("later", none.Type(0))
	holds, fails := found(x.Expr()), later.Expr()
	if s.quantifier == kernel.OpForall {
		holds, fails = fails, holds
	}
	return kernel.Fold(l, none, kernel.Lam(symbols(x, r, later), kernel.If(kernel.Reduced(predicate, x.Expr()), holds, fails)))
}

func searchNumbers(name string, quantifier, relation kernel.Op) search {
	s := search{quantifier: quantifier, relation: relation}
	test, n := kernel.Predicate("φ", []kernel.Type{kernel.Nat()}, false, false), kernel.Variable("n", kernel.Nat())
	hit := s.firstNumber(test.Expr(), n.Expr())
	holds := s.within(hit, n.Expr())
	if quantifier == kernel.OpForall {
		beyond := map[kernel.Op]kernel.Op{kernel.OpLt: kernel.OpLe, kernel.OpLe: kernel.OpLt}[relation]
		holds = kernel.Binary(beyond, n.Expr(), hit)
	}
	s.definition = kernel.Define(name, kernel.Lam(symbols(n), holds), test)
	return s
}

func searchList(name string, quantifier kernel.Op) search {
	s, member := search{quantifier: quantifier}, kernel.ImplicitType("X")
	test, l := kernel.Predicate("φ", []kernel.Type{member.Type()}, false, false), kernel.Variable("l", ListOf(member.Type()))
	atHit, atEnd := numeral(1), numeral(0)
	if quantifier == kernel.OpForall {
		atHit, atEnd = atEnd, atHit
	}
	answer := s.scan(test.Expr(), l.Expr(), func(kernel.Expr) kernel.Expr { return atHit }, atEnd)
	s.definition = kernel.Define(name, kernel.Lam(symbols(l), equal(answer, numeral(1))), member, test)
	return s
}
