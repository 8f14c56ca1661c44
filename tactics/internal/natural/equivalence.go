package natural

import (
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
)

// writtenAs is the rewriting to a formula that is the same up to computation.
func writtenAs(p kernel.Expr) *Rewriting { return &Rewriting{p, unmoved, unmoved} }

// followedBy is r, and then a rewriting of its result.
func (r *Rewriting) followedBy(next *Rewriting) *Rewriting {
	return &Rewriting{
		next.result,
		func(p *deduce.Proof) *deduce.Proof { return next.forward(r.forward(p)) },
		func(p *deduce.Proof) *deduce.Proof { return r.back(next.back(p)) },
	}
}

// inParts rewrites the parts of a connective or a quantifier, and leaves any other formula as it is.
func inParts(p kernel.Expr, rewrite func(part kernel.Expr, i int) *Rewriting) *Rewriting {
	if !p.Op().IsConnective() && !p.Op().IsQuantifier() {
		return writtenAs(p)
	}
	x, parts := deduce.Copies(p.Binders()), p.Parts()
	if p.Op().IsQuantifier() {
		parts[0] = kernel.Opened(p, kernel.Vars(x))
	}
	var results []kernel.Expr
	var forward, back []move
	for i, part := range parts {
		r := rewrite(part, i)
		results, forward, back = append(results, r.result), append(forward, r.forward), append(back, r.back)
	}
	if slices.Equal(results, parts) {
		return writtenAs(p)
	}
	result := p.Rebuilt(x, results)
	return &Rewriting{result, partByPart(p, result, x, forward, back), partByPart(result, p, x, back, forward)}
}

// partByPart converts between formulas with the same head, given how to convert their parts there and back.
// The body of a quantifier is converted at x.
func partByPart(from, to kernel.Expr, x []kernel.Symbol, there, back []move) move {
	return func(p *deduce.Proof) *deduce.Proof {
		switch to.Op() {
		case kernel.OpAnd:
			return deduce.Sharing(p, func(p *deduce.Proof) *deduce.Proof {
				return deduce.Pair(there[0](p.Side(0)), there[1](p.Side(1)))
			})
		case kernel.OpOr, kernel.OpEither:
			return deduce.EitherCase(p, from, func(side int, known *deduce.Proof) *deduce.Proof { return deduce.OneSide(to, side, there[side](known)) })
		case kernel.OpImp:
			return deduce.Assuming(to.Part(0), func(a *deduce.Proof) *deduce.Proof { return there[1](p.Apply(back[0](a))) })
		case kernel.OpForall:
			return deduce.Generalise(x, there[0](p.At(kernel.Vars(x))))
		default: // ∃
			h := deduce.Suppose(kernel.Opened(from, kernel.Vars(x)))
			return deduce.Unpack(p, x, h, deduce.Witness(to, kernel.Vars(x), there[0](h.Proof())))
		}
	}
}

// withDecidedParts reads each ∨ that has no quantifier below it as ||.
func withDecidedParts(p kernel.Expr) *Rewriting {
	decided, ok := elab.Decidable(p)
	if !ok {
		return inParts(kernel.Head(p), func(part kernel.Expr, _ int) *Rewriting { return withDecidedParts(part) })
	}
	return &Rewriting{
		decided,
		func(proof *deduce.Proof) *deduce.Proof { return deduce.ToDecidable(proof, decided) },
		func(proof *deduce.Proof) *deduce.Proof { return deduce.FromDecidable(proof, p) },
	}
}

// An Indirect proves a formula, given how to prove ⊥ from its negation.
type Indirect func(refute func(denial *deduce.Proof) *deduce.Proof) *deduce.Proof

// IndirectFor is nil if p does not follow from ¬¬p in the logic of the goal.
func IndirectFor(s *goal.Step, p kernel.Expr) Indirect {
	reading := writtenAs(p)
	if !deduce.Stable(p) {
		reading = withDecidedParts(p)
	}
	if !s.Classical && !deduce.Stable(reading.result) {
		return nil
	}
	return indirectThrough(p, reading)
}

// IndirectWithSearches is [IndirectFor], but reads the bounded quantifiers of p as searches if nothing else will do.
func IndirectWithSearches(s *goal.Step, p kernel.Expr) Indirect {
	if indirect := IndirectFor(s, p); indirect != nil {
		return indirect
	}
	searching := deduce.Searching(p)
	if !deduce.Stable(searching) || !deduce.HasSearch(searching) {
		return nil
	}
	return indirectThrough(p, &Rewriting{
		searching,
		func(proof *deduce.Proof) *deduce.Proof { return deduce.Reread(s.Checker, proof, searching) },
		func(proof *deduce.Proof) *deduce.Proof { return deduce.Reread(s.Checker, proof, p) },
	})
}

func indirectThrough(p kernel.Expr, reading *Rewriting) Indirect {
	return func(refute func(*deduce.Proof) *deduce.Proof) *deduce.Proof {
		twice := deduce.Assuming(kernel.Not(reading.result), func(denial *deduce.Proof) *deduce.Proof {
			return deduce.Sharing(deduce.Assuming(p, func(holds *deduce.Proof) *deduce.Proof {
				return denial.Apply(reading.forward(holds))
			}), refute)
		})
		return reading.back(deduce.Indirect(twice, reading.result))
	}
}
