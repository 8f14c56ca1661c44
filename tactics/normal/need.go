package normal

import (
	"slices"

	"dialectica/kernel"
)

// demand is the variable of every λ that only defers a computation.
var demand = kernel.Variables(unused.text, nat)

// IsDeferred reports whether e is a λ that [Term] made to put off work until it is needed.
// It ignores its argument, and whatever runs it should remember its result.
func IsDeferred(e kernel.Expr) bool {
	return e.Op() == kernel.OpLam && slices.Equal(e.Binders(), demand)
}

func deferring(e kernel.Expr) kernel.Expr { return kernel.Lam(demand, e) }

func demanded(e kernel.Expr) kernel.Expr { return kernel.App(e, kernel.Zero(nat...)) }

// takenTogether is how many arguments all the components of a λ are given before any can go its own way.
func (s *site) takenTogether() int {
	least := len(s.node.binders)
	for i, u := range s.uses {
		user := u.operand.user
		switch {
		case i > 0 && u.operand == s.uses[i-1].operand:
		case user == nil || user.node.op == kernel.OpMeasure:
		case u.isArm():
			least = min(least, user.armArity(u.operand))
		case user.node.isLoop():
			least = min(least, user.node.stepArity(slices.Index(user.operands, u.operand)))
		case user.calls(u.operand) && !slices.Contains(user.used, false):
			least = min(least, len(user.operands[1].nodes))
		default:
			return 0
		}
	}
	return least
}

func (s *site) calls(functions *operand) bool {
	return s.node.op == kernel.OpApp && s.operands[0] == functions
}

// armArity is how many arguments a fold gives to one of its arms.
func (s *site) armArity(arm *operand) int {
	return len(s.variantOf(arm).armTypes(s.node.types))
}

// variantOf is the constructor that an arm of a fold is for.
func (s *site) variantOf(arm *operand) *variant { return s.variants[slices.Index(s.operands, arm)-1] }

// stepArity is how many arguments a loop gives to one of its parts.
func (n *node) stepArity(part int) int {
	width, count := len(n.types), func(part int) int { return len(n.parts[part].members()) }
	switch n.op {
	case kernel.OpRec:
		return []int{1 + width, 0, 0}[part]
	case kernel.OpRecStar:
		return []int{1 + count(2), 1 + count(2) + width, 0, 0, 0}[part]
	case opForward:
		return []int{0, width, width, 0}[part]
	case opBackward:
		return []int{0, count(5), count(5), 0, count(5) + width, 0}[part]
	case kernel.OpWhileRec:
		return []int{0, count(5), count(5), count(5), count(5) + width, 0}[part]
	case kernel.OpWfRec:
		return []int{0, count(2) + width, 0}[part]
	default: // barrec
		return []int{count(3), count(3) + 1, count(3) + 1 + width, 0, 0}[part]
	}
}

// isSeparable reports whether the components of a λ may be called one without another, and differ in their work.
func (s *scheduler) isSeparable(lambda *site) bool {
	n := lambda.node
	results := n.parts[0].members()
	differs := func(result *node) bool { return !s.inStep(results[0], result, n.before) }
	return lambda.takenTogether() < len(n.binders) && slices.ContainsFunc(results[1:], differs)
}

// separate gives each result of a λ a region of its own in the body.
func (s *scheduler) separate(lambda *site, body *region) {
	results := lambda.node.parts[0].members()
	common := results[0].sure
	for _, result := range results[1:] {
		common = s.combine(within, common, result.sure)
	}
	body.sure = s.combine(union, body.sure, common)
	for _, result := range results {
		lambda.operands = append(lambda.operands, s.block(lambda, body.child(), []*node{result}))
	}
}

// separated writes a λ whose results have regions of their own, as one λ for each. What they share is a function too,
// whose calls are remembered:
//
//	let h := λx. s in (λx. let y := h x in a, λx. let y := h x in b)
func (w *writer) separated(s *site, xs []kernel.Symbol) kernel.Expr {
	together := s.takenTogether()
	outer, own := xs[:together], xs[together:]
	body := s.operands[0].region.parent
	var results []kernel.Expr
	var ys []kernel.Symbol
	shared := kernel.Lam(own, w.lets(body, func() kernel.Expr {
		results = w.blocks(s.operands)
		for _, let := range body.sites {
			ys = append(ys, let.names...)
		}
		all := kernel.Seq(results...)
		ys = slices.DeleteFunc(ys, func(y kernel.Symbol) bool { return !all.Mentions(y) })
		return kernel.Vars(ys)
	}))
	h := kernel.Variables("shared", shared.Types())
	for i, result := range results {
		if slices.ContainsFunc(ys, result.Mentions) {
			result = kernel.Let(ys, kernel.App(kernel.Vars(h), kernel.Vars(own)), result)
		}
		results[i] = kernel.Lam(own, result)
	}
	return kernel.Lam(outer, kernel.Let(h, shared, kernel.Seq(results...)))
}

// called says which components of a λ are needed by any of its users.
func (s *site) called() []bool {
	called := make([]bool, len(s.members))
	for _, u := range s.uses {
		user := u.operand.user
		if user == nil || !user.calls(u.operand) || user.used[u.position] {
			called[u.index] = true
		}
	}
	return called
}
