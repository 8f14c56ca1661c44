package normal

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/walk"
)

// A matching is the outermost test of a subject's constructor, which is written as a case. It serves the further
// tests of that subject in its branches, and names the fields.
type matching struct {
	subject *node
	site    *site
	fields  []*site       // for each constructor
	which   kernel.Symbol // stands for the position of the constructor, until the arms are told apart
	outer   *matching
}

func (r *region) matchingOf(subject *node) *matching {
	around := r.matching
	for around != nil && around.subject != subject {
		around = around.outer
	}
	return around
}

// hasFieldsFor reports whether a region lies in all the matches whose fields n reads.
func (r *region) hasFieldsFor(n *node) bool {
	has := true
	n.subjects.visitAfter(0, func(subject *node) { has = has && r.matchingOf(subject) != nil })
	return has
}

// examined is the operand that the site of an if tests. That of a match is its subject, unless a match on it is under way.
func (s *scheduler) examined(here *site, condition *node, yes, no *region) *operand {
	if condition.op != opHas {
		return s.operand(here, here.region, s.split(condition))
	}
	subject := condition.parts[0]
	if here.matching = here.region.matchingOf(subject); here.matching != nil {
		return s.operand(here, here.region, nil)
	}
	here.matching = &matching{subject: subject, site: here, which: kernel.Variable("which", kernel.Nat()), outer: here.region.matching}
	for _, v := range s.variantsOf(subject.types[0]) {
		here.matching.fields = append(here.matching.fields, &site{used: make([]bool, len(v.fields))})
	}
	yes.matching, no.matching = here.matching, here.matching
	return s.operand(here, here.region, s.split(subject))
}

// unmatched hands the uses of fields to the matches around them, and returns those that have none.
func (s *scheduler) unmatched(n *node, uses []use) (left []use) {
	for _, u := range uses {
		around := u.operand.region.matchingOf(n.parts[0])
		if around == nil {
			left = append(left, u)
			continue
		}
		fields := around.fields[n.variant.position]
		fields.node, fields.members, fields.used[u.index] = n, s.split(n), true
		u.operand.from[u.position] = source{fields, u.index}
	}
	return left
}

// match writes a test for a constructor.
func (w *writer) match(s *site) kernel.Expr {
	around, v := s.matching, s.node.parts[0].variant
	if around.site != s {
		position := kernel.Number(number.Of(int64(v.position)))
		return kernel.If(kernel.Binary(kernel.OpEq, around.which.Expr(), position), w.block(s.operands[1]), w.block(s.operands[2]))
	}
	subject, variants := w.operand(s.operands[0]), w.variantsOf(v.typ)
	defer w.leaveScope(w.scope())
	for i, fields := range around.fields {
		fields.names = w.symbols(fieldNames(variants[i], fields), variants[i].fields)
	}
	then, otherwise := w.block(s.operands[1]), w.block(s.operands[2])
	arms := make([]kernel.Expr, len(variants))
	for i := range arms {
		if arms[i] = around.arm(i, otherwise); i == v.position {
			arms[i] = around.arm(i, then)
		}
	}
	return kernel.Case(subject, arms...)
}

// arm is a branch as it is for one constructor.
func (around *matching) arm(position int, branch kernel.Expr) kernel.Expr {
	decided := walk.Rewriter{After: withoutIdleLet}
	decided.Before = func(p walk.Part) kernel.Expr {
		switch {
		case !p.Mentions(around.which):
			return p.Expr
		case p.Op() != kernel.OpIf || p.Part(0).Op() != kernel.OpEq || p.Part(0).Part(0) != around.which.Expr():
			return kernel.Expr{}
		case p.Part(0).Part(1).Number().Is(int64(position)):
			return decided.Apply(p.Part(1))
		}
		return decided.Apply(p.Part(2))
	}
	branch = decided.Apply(branch)
	for i, fields := range around.fields {
		if i != position && slices.ContainsFunc(fields.names, branch.Mentions) {
			branch = kernel.Substitute(branch, fields.names, kernel.Zero(kernel.Vars(fields.names).Types()...))
		}
	}
	return kernel.Lam(around.fields[position].names, branch)
}

func withoutIdleLet(e kernel.Expr) kernel.Expr {
	if e.Op() == kernel.OpLet && !slices.ContainsFunc(e.Binders(), e.Part(1).Mentions) {
		return e.Part(1)
	}
	return e
}

// taken is the fields of a subject that no match is around.
func (w *writer) taken(v *variant, subject kernel.Expr) kernel.Expr {
	var arms []kernel.Expr
	for _, other := range w.variantsOf(v.typ) {
		xs := kernel.Variables("x", other.fields)
		if other == v {
			arms = append(arms, kernel.Lam(xs, kernel.Vars(xs)))
		} else {
			arms = append(arms, kernel.Lam(xs, kernel.Zero(v.fields...)))
		}
	}
	return kernel.Case(subject, arms...)
}

// let names the value of a site in a body. The fields of a type's only constructor are named by a case.
func (s *site) let(value, body kernel.Expr) kernel.Expr {
	if s.node.op == opFields && value.Op() == kernel.OpCase && value.Arity() == 2 && body.Len() > 0 && !isLogical(body.Type(0)) {
		return kernel.Case(value.Part(0), kernel.Lam(s.names, body))
	}
	return kernel.Let(s.names, value, body)
}

// arm writes one of a fold, with the variables xs. Its first λ takes just what the fold gives it.
func (w *writer) arm(s *site, xs []kernel.Symbol) kernel.Expr {
	o := s.uses[0].operand
	v, arity, outer := o.user.variantOf(o), o.user.armArity(o), w.byNeed
	defer func() { w.byNeed = outer }()
	w.byNeed = slices.Concat(outer, xs[len(v.fields):arity])
	var body kernel.Expr
	if len(s.operands) > 1 && w.separately {
		body = w.separated(s, xs).Part(0)
	} else {
		body = kernel.Lam(xs[arity:], w.body(s))
	}
	if len(v.fields) == 0 {
		return body
	}
	return kernel.Lam(xs[:arity], body)
}
