package normal

import (
	"slices"

	"dialectica/kernel"
)

// A proof that splits on a disjunction from its hypothesis, only to choose the same side again, leaves this in an arm:
//
//	let a, b := go r in if a = 0 then (0, b) else (1, 0)
//
// That is just go r, if no arm gives anything but a pair (0, _) or (1, 0).

const maxCasesChecked = 200

// A result is a component of a recursive result in an arm, perhaps applied to further arguments.
type result struct {
	field, component int
	arguments        *node
}

func (f folding) resultIn(arm int, n *node) (r result, ok bool) {
	if n.op == kernel.OpApp {
		n, r.arguments = n.parts[0], n.parts[1]
	}
	position := slices.IndexFunc(f.results(arm), n.isAsked)
	r.field, r.component = position/len(f.types), position%len(f.types)
	return r, position >= 0
}

// An invariant says that a component has a certain value where the tag is 0, and another where it is not.
// Each is a constant, or nil for any.
type invariant struct {
	tag, component int
	values         [2]*node
}

// restated is the recursive result that an if in an arm would be equal to, given the invariant.
func (f folding) restated(arm int, n *node) (same *node, claim invariant) {
	c := n.parts[0]
	if c.op != kernel.OpEq || !c.parts[1].is(0) {
		return nil, claim
	}
	tag, ok := f.resultIn(arm, c.parts[0])
	if !ok {
		return nil, claim
	}
	same, claim = c.parts[0], invariant{tag: tag.component, component: tag.component}
	for i, branch := range n.parts[1:] {
		r, isResult := f.resultIn(arm, branch)
		switch {
		case branch.op == kernel.OpNumber || branch.isShortLiteral():
			claim.values[i] = branch
		case isResult && r.field == tag.field && r.arguments == tag.arguments && same == c.parts[0]:
			same, claim.component = branch, r.component
		default:
			return nil, claim
		}
	}
	if same.types[0] != n.types[0] {
		return nil, claim
	}
	return same, claim
}

// keeps reports whether each arm keeps an invariant that holds of its recursive results.
func (f folding) keeps(claim invariant) bool {
	budget := maxCasesChecked
	var holds func(arm int, tag, value *node, facts *fact) bool
	holds = func(arm int, tag, value *node, facts *fact) bool {
		if budget--; budget < 0 {
			return false
		}
		tag, value = facts.followed(tag), facts.followed(value)
		for _, n := range []*node{tag, value} {
			if n.op == kernel.OpIf {
				return holds(arm, tag, value, facts.with(n.parts[0], true, maxFormulaDepth)) &&
					holds(arm, tag, value, facts.with(n.parts[0], false, maxFormulaDepth))
			}
		}
		if tag.op == kernel.OpNumber {
			want := claim.values[tag.number.Sign()]
			return want == nil || want == value
		}
		first, isTag := f.resultIn(arm, tag)
		second, isValue := f.resultIn(arm, value)
		return isTag && isValue && first.component == claim.tag && second == result{first.field, claim.component, first.arguments}
	}
	for arm := range f.arms {
		if !holds(arm, f.next(arm)[claim.tag], f.next(arm)[claim.component], nil) {
			return false
		}
	}
	return true
}

// followed is n without the ifs at its top that the facts decide.
func (f *fact) followed(n *node) *node {
	for n.op == kernel.OpIf && f.branchOf(n) != nil {
		n = f.branchOf(n)
	}
	return n
}

// unlessRestated hands the uses of an if that only restates a recursive result to that result, and returns the others.
func (s *scheduler) unlessRestated(n *node, uses []use) (left []use) {
	for _, u := range uses {
		if same := s.restatedIn(u.region, n); same != nil {
			s.need(u, same)
			s.changed = true
		} else {
			left = append(left, u)
		}
	}
	return left
}

func (s *scheduler) restatedIn(r *region, n *node) *node {
	if !s.improve || n.parts[0].op != kernel.OpEq || !n.parts[0].costly {
		return nil
	}
	for r = r.body; r != nil; r = r.parent.body {
		if r.fold == nil {
			continue
		}
		f := s.foldingOf(r.fold)
		if same, claim := f.restated(slices.Index(f.arms, r.lambda), n); same != nil && f.keeps(claim) {
			return same
		}
	}
	return nil
}
