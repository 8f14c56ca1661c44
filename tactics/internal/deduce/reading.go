package deduce

import (
	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/walk"
)

// A formula with bounded quantifiers has several readings, since each of them may stand as itself or as its search.

// Surface is [kernel.Head], except that it stops at a search.
func Surface(p kernel.Expr) kernel.Expr {
	for !isSearch(p) {
		next := UnfoldedOnce(p)
		if next == p {
			break
		}
		p = next
	}
	return p
}

func isSearch(p kernel.Expr) bool { return p.Op() == kernel.OpApp && data.IsSearch(p.Part(0).Symbol()) }

// UnfoldedOnce is one step of [kernel.Head].
func UnfoldedOnce(p kernel.Expr) kernel.Expr {
	f, arguments := p, []kernel.Expr(nil)
	if p.Op() == kernel.OpApp {
		f, arguments = p.Part(0), p.Parts()[1:]
	}
	if f.Op() == kernel.OpLet {
		return kernel.App(kernel.Substitute(f.Part(1), f.Binders(), f.Part(0)), arguments...)
	}
	if unfolded := kernel.Unfolded(f); unfolded != f || f.Op() == kernel.OpLam && arguments != nil {
		return kernel.Reduced(unfolded, arguments...)
	}
	return p
}

// HasSearch reports whether a search stands in p as a formula, and not only in a term. It looks into definitions.
func HasSearch(p kernel.Expr) bool {
	seen := map[kernel.Symbol]bool{}
	var visit func(walk.Part) walk.Move
	visit = func(part walk.Part) walk.Move {
		if !isLogical(part.Expr) {
			return walk.Skip
		}
		if name := part.Symbol(); name.Kind() == kernel.KindDefinition && !seen[name] {
			seen[name] = true
			if data.IsSearch(name) || walk.Inspect(name.Body(), visit) {
				return walk.Stop
			}
		}
		return walk.Enter
	}
	return walk.Inspect(p, visit)
}

func isLogical(e kernel.Expr) bool {
	if e.Len() != 1 {
		return false
	}
	_, result := e.Type(0).Uncurried()
	return result.Sort() == kernel.SortFormula
}

// Unsearched is p as it was written before it was read as a condition: with quantifiers for its searches,
// and ∨ for the || around and in them. It unfolds nothing, and is p itself if that shows no search.
func Unsearched(p kernel.Expr) kernel.Expr {
	return unsearcher{}.formula(p, false)
}

type unsearcher map[placed]kernel.Expr

// placed is a formula, and whether it is in the body of a search.
type placed struct {
	formula    kernel.Expr
	isSearched bool
}

func (done unsearcher) formula(p kernel.Expr, isSearched bool) kernel.Expr {
	at := placed{p, isSearched}
	if _, known := done[at]; !known {
		done[at] = done.rebuilt(p, isSearched)
	}
	return done[at]
}

func (done unsearcher) rebuilt(p kernel.Expr, isSearched bool) kernel.Expr {
	if quantified, ok := data.Quantified(p); ok {
		return done.formula(quantified, true)
	}
	if !p.Op().IsConnective() && !p.Op().IsQuantifier() {
		return p
	}
	parts := p.Parts()
	for i, part := range parts {
		parts[i] = done.formula(part, isSearched)
	}
	if p.Op() == kernel.OpEither {
		wasOr := isSearched && p.Notation() == kernel.Literal
		if wasOr || !parts[0].IsDecidable() || !parts[1].IsDecidable() {
			return kernel.Binary(kernel.OpOr, parts[0], parts[1])
		}
	}
	return p.Rebuilt(p.Binders(), parts)
}

// AsFormula proves [Unsearched] of what p proves.
func AsFormula(k kernel.Checker, p *Proof) *Proof {
	if shown := Unsearched(p.Formula); shown != p.Formula {
		return Reread(k, p, shown)
	}
	return p
}

// Searching is p with the decidable reading of each part that has one. All readings of a formula agree in that.
func Searching(p kernel.Expr) kernel.Expr {
	if searched, ok := elab.Searched(p); ok {
		return searched
	}
	head := kernel.Head(p)
	if !head.Op().IsConnective() && !head.Op().IsQuantifier() {
		return p
	}
	parts := head.Parts()
	for i, part := range parts {
		parts[i] = Searching(part)
	}
	return head.Rebuilt(head.Binders(), parts)
}

// Reread proves another reading of what p proves. It searches only where one side has a search and the other has not.
func Reread(k kernel.Checker, p *Proof, formula kernel.Expr) *Proof {
	switch {
	case p.Formula.IsDecidable():
		return FromDecidable(p, formula)
	case formula.IsDecidable():
		return ToDecidable(p, formula).As(formula)
	case k.Convertible(p.Formula, formula):
		return p.As(formula)
	}
	return rereadParts(k, p, kernel.Head(p.Formula), kernel.Head(formula)).As(formula)
}

func rereadParts(k kernel.Checker, p *Proof, from, to kernel.Expr) *Proof {
	switch to.Op() {
	case kernel.OpAnd:
		return Sharing(p, func(p *Proof) *Proof { return Pair(Reread(k, p.Side(0), to.Part(0)), Reread(k, p.Side(1), to.Part(1))) })
	case kernel.OpOr:
		return EitherCase(p, from, func(side int, known *Proof) *Proof { return Inject(to, side, Reread(k, known, to.Part(side))) })
	case kernel.OpImp:
		return Assuming(to.Part(0), func(premise *Proof) *Proof { return Reread(k, p.Apply(Reread(k, premise, from.Part(0))), to.Part(1)) })
	case kernel.OpForall, kernel.OpExists:
		return underQuantifier(p, to, func(body *Proof, wanted kernel.Expr) *Proof { return Reread(k, body, wanted) })
	default:
		refuse("two formulas are not readings of one")
		return nil
	}
}

// underQuantifier proves a ∀ or an ∃ from another, given how to pass between their bodies.
func underQuantifier(p *Proof, quantified kernel.Expr, pass func(body *Proof, wanted kernel.Expr) *Proof) *Proof {
	xs := Copies(quantified.Binders())
	x := kernel.Vars(xs)
	if quantified.Op() == kernel.OpForall {
		return Generalise(xs, pass(p.At(x), kernel.Opened(quantified, x)))
	}
	h := Suppose(kernel.Opened(p.Formula, x))
	return Unpack(p, xs, h, Witness(quantified, x, pass(h.Proof(), kernel.Opened(quantified, x))))
}
