package deduce

import (
	"cmp"
	"slices"

	"dialectica/kernel"
)

// A sequent is a theorem whose precondition has exactly the given parts as its conjuncts, oldest first.
type sequent struct {
	kernel.Theorem
	parts    []*part
	identity bool // the theorem is id
}

func byAge(a, b *part) int { return cmp.Compare(a.id, b.id) }

func conjunctionOf(parts []*part) kernel.Expr {
	formulas := make([]kernel.Expr, len(parts))
	for i, p := range parts {
		formulas[i] = p.formula
	}
	return Conjunction(formulas...)
}

func together(parts []*part) *Hypothesis { return &Hypothesis{conjunctionOf(parts), parts} }

func (s sequent) with(t kernel.Theorem) sequent { return sequent{Theorem: t, parts: s.parts} }

func (s sequent) proof() *Proof { return &Proof{Formula: s.Post(), form: compiled, sequent: s} }

// span is where the parts of h stand among those of s.
func (s sequent) span(h *Hypothesis) (from, to int) {
	if len(h.parts) == 0 {
		return len(s.parts), len(s.parts)
	}
	from, _ = slices.BinarySearchFunc(s.parts, h.parts[0], byAge)
	to, found := slices.BinarySearchFunc(s.parts, h.parts[len(h.parts)-1], byAge)
	if found {
		to++
	}
	return from, to
}

func (s sequent) uses(h *Hypothesis) bool {
	from, to := s.span(h)
	return from < to
}

// others is the rest of the precondition of s, beside h.
func (s sequent) others(h *Hypothesis) *Hypothesis {
	from, to := s.span(h)
	switch pre := s.Pre(); {
	case from == to:
		return &Hypothesis{pre, s.parts}
	case to == len(s.parts) && to-from == len(h.parts) && pre.Op() == kernel.OpAnd && pre.Part(1) == h.Formula:
		return &Hypothesis{pre.Part(0), s.parts[:from:from]}
	}
	return together(slices.Concat(s.parts[:from], s.parts[to:]))
}

// arranged is s with the conjunction of the hypotheses as its precondition. They must cover what s uses.
func (c *Compiler) arranged(s sequent, hs ...*Hypothesis) kernel.Theorem {
	pre := s.Pre()
	switch {
	case len(hs) == 1 && pre == hs[0].Formula && slices.Equal(s.parts, hs[0].parts):
		return s.Theorem
	case len(hs) == 2 && pre == hs[0].Formula && sameRun(s.parts, hs[0].parts):
		return kernel.AndL(s.Theorem, hs[1].Formula)
	case len(hs) == 2 && pre.Op() == kernel.OpAnd && pre.Part(0) == hs[0].Formula && pre.Part(1) == hs[1].Formula &&
		sameRun(s.parts[:len(hs[0].parts)], hs[0].parts) && slices.Equal(s.parts[len(hs[0].parts):], hs[1].parts):
		return s.Theorem
	}
	var offered []*part
	formulas := make([]kernel.Expr, len(hs))
	for i, h := range hs {
		offered, formulas[i] = append(offered, h.parts...), h.Formula
	}
	if len(hs) == 0 && pre.Op() == kernel.OpTrue {
		return s.Theorem
	}
	return c.Permute(s.Theorem, Conjunction(formulas...), picks(s.parts, offered))
}

func sameRun(a, b []*part) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.Equal(a, b))
}

// picks finds each needed part among those offered. Where one is offered several times, each copy is taken once.
func picks(needed, offered []*part) []int {
	next, last := make([]int, len(offered)), make(map[*part]int, len(offered))
	for i, p := range slices.Backward(offered) {
		if later, ok := last[p]; ok {
			next[i] = later
		} else {
			next[i] = i
		}
		last[p] = i
	}
	picked := make([]int, len(needed))
	for i, p := range needed {
		at, ok := last[p]
		if !ok {
			refuse("a proof uses a hypothesis outside its scope")
		}
		picked[i], last[p] = at, next[at]
	}
	return picked
}

// contracted makes a sequent of a theorem whose conjuncts are the given parts in any order, some more than once.
func (c *Compiler) contracted(t kernel.Theorem, parts []*part) sequent {
	distinct := slices.Compact(slices.SortedFunc(slices.Values(parts), byAge))
	if slices.Equal(distinct, parts) {
		return sequent{Theorem: t, parts: parts}
	}
	uses := map[*part]int{}
	for _, p := range parts {
		if !p.formula.IsExistential() {
			uses[p]++
		}
	}
	free := slices.DeleteFunc(slices.Clone(distinct), func(p *part) bool { return uses[p] > 1 })
	if len(free) == len(distinct) {
		return sequent{Theorem: c.Permute(t, conjunctionOf(distinct), picks(parts, distinct)), parts: distinct}
	}
	spread, before, after := kernel.Id(conjunctionOf(free)), free, slices.Clone(free)
	for _, p := range distinct {
		if uses[p] < 2 {
			continue
		}
		copies := kernel.Id(p.formula)
		for range uses[p] - 1 {
			copies = c.CondR(kernel.Id(p.formula), copies)
		}
		if len(before) > 0 {
			copies = kernel.Par(spread, copies)
		}
		spread, before, after = copies, append(before, p), append(after, slices.Repeat([]*part{p}, uses[p])...)
	}
	return c.contracted(c.Comp(spread, c.Permute(t, spread.Post(), picks(parts, after))), before)
}

// through gives t its precondition, which is the conjunction of what the sequents show.
func (c *Compiler) through(t kernel.Theorem, premises ...sequent) sequent {
	if len(premises) == 0 {
		return sequent{Theorem: t}
	}
	var parts []*part
	formulas, plain := make([]kernel.Expr, len(premises)), true
	for i, s := range premises {
		parts, formulas[i], plain = append(parts, s.parts...), s.Pre(), plain && s.identity
	}
	if plain {
		if !sameConjunction(t.Pre(), formulas) {
			t = c.Convert(t, Conjunction(formulas...), t.Post())
		}
		return c.contracted(t, parts)
	}
	all := premises[0].Theorem
	for _, s := range premises[1:] {
		all = kernel.Par(all, s.Theorem)
	}
	return c.contracted(c.Comp(all, t), parts)
}

func sameConjunction(p kernel.Expr, formulas []kernel.Expr) bool {
	for _, formula := range slices.Backward(formulas[1:]) {
		if p.Op() != kernel.OpAnd || p.Part(1) != formula {
			return false
		}
		p = p.Part(0)
	}
	return p == formulas[0]
}

func assume(h *Hypothesis) sequent { return sequent{kernel.Id(h.Formula), h.parts, true} }
