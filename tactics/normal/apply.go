package normal

import (
	"slices"

	"dialectica/kernel"
)

// apply applies each of the functions to all the arguments.
func (m *machine) apply(functions, arguments []*node) (results []*node) {
	if len(arguments) == 0 {
		return functions
	}
	given := m.sequence(arguments)
	for len(functions) > 0 {
		n := countTogether(functions)
		key := [2]*node{m.sequence(functions[:n]), given}
		if m.applied[key] == nil {
			m.enter()
			m.applied[key] = m.applyTogether(functions[:n], arguments)
			m.leave()
		}
		results, functions = append(results, m.applied[key]...), functions[n:]
	}
	return results
}

// together reports whether two functions are components of one value, or are chosen by one test.
func together(f, g *node) bool {
	return f.op == g.op && (f.op == kernel.OpProj || f.op == kernel.OpIf) && f.parts[0] == g.parts[0] && f.isSealed() == g.isSealed()
}

// countTogether counts the first functions that are together.
func countTogether(functions []*node) int {
	n := 1
	for n < len(functions) && together(functions[0], functions[n]) {
		n++
	}
	return n
}

func (m *machine) applyTogether(functions, arguments []*node) []*node {
	owner, _ := functions[0].owner()
	switch owner.op {
	case kernel.OpIf:
		return m.applyBranches(functions, arguments)
	case opPartial:
		owner, arguments = owner.parts[0], slices.Concat(owner.parts[1].members(), arguments)
	case opClosure, kernel.OpLam:
	default:
		return m.applyStuck(functions, m.quote(arguments))
	}
	arity := len(owner.code().binders)
	if len(arguments) < arity {
		return picked(functions, m.split(m.application(opPartial, owner, arguments)))
	}
	return m.apply(picked(functions, m.call(owner, arguments[:arity])), arguments[arity:])
}

// applyBranches moves the arguments into ifs on one condition.
func (m *machine) applyBranches(ifs, arguments []*node) []*node {
	if ifs[0].isSealed() && slices.ContainsFunc(ifs, m.isFromOutside) {
		return m.applyStuck(m.quoteBranches(ifs), m.quote(arguments))
	}
	before := m.combine(union, m.sureOf(ifs), m.sureOf(arguments))
	for _, n := range ifs {
		before = m.combine(union, before, n.before)
	}
	return m.chooseAll(ifs[0].parts[0], m.apply(column(ifs, 1), arguments), m.apply(column(ifs, 2), arguments), before)
}

// column is one part of each of the nodes.
func column(nodes []*node, part int) []*node {
	parts := make([]*node, len(nodes))
	for i, n := range nodes {
		parts[i] = n.parts[part]
	}
	return parts
}

// picked are the results that belong to the given components of a function.
func picked(functions, results []*node) []*node {
	chosen := make([]*node, len(functions))
	for i, f := range functions {
		_, index := f.owner()
		chosen[i] = results[index]
	}
	return chosen
}

// code is the λ of a closure, or n itself if it is a λ.
func (n *node) code() *node {
	if n.op == opClosure {
		return n.lambda
	}
	return n
}

// call inlines the first call of a closure as it stands. Later calls go through its normal form, which is
// inlined if it is small and otherwise stays a function.
func (m *machine) call(f *node, arguments []*node) []*node {
	key := [2]*node{f, m.sequence(arguments)}
	if m.calls[key] != nil {
		return m.calls[key]
	}
	switch code := f.code(); {
	case f.op == kernel.OpLam && m.fuel > 0 && isSmall(f, m.inlineLimit()):
		m.calls[key] = m.instantiate(f, arguments)
	case f.op == kernel.OpLam:
		m.bind(nil, f.binders, arguments)
		m.calls[key] = m.computed(m.application(kernel.OpApp, f, m.quote(m.onlyRead(f, arguments))))
	case !f.called && !code.shared && m.fuel > 0:
		f.called = true
		m.calls[key] = m.instantiate(f, arguments)
	default:
		m.calls[key] = m.apply(m.split(m.share(f)), arguments)
	}
	return m.calls[key]
}

// onlyRead puts zeros for the costly arguments that a λ ignores.
func (m *machine) onlyRead(lambda *node, arguments []*node) []*node {
	read := slices.Clone(arguments)
	for i, x := range lambda.binders {
		if (read[i].costly || read[i].sure != nil) && !lambda.parts[0].mentions(x) {
			read[i] = m.one(m.lower(kernel.Zero(x.types...)), nil)
		}
	}
	return read
}

func (m *machine) instantiate(f *node, arguments []*node) []*node {
	return m.evaluate(f.code().parts[0], m.bind(f.env, f.code().binders, arguments))
}

// share is the normal form of a closure that is called more than once.
func (m *machine) share(f *node) *node {
	key := quotation{functions: f, arity: -1}
	if m.quoted[key] == nil {
		code := f.lambda
		code.shared = true
		lambda := m.abstract(typesOf(code.binders), f.sure, func(xs []*node) []*node { return m.instantiate(f, xs) })
		for i, component := range m.split(lambda) {
			component.suggest(m.split(f)[i].name)
		}
		if !isSmall(lambda, m.inlineLimit()) && code.id == 0 {
			m.regret = m.regret || f.called
			m.sharedLambdas[code.expr] = true
		}
		m.quoted[key] = lambda
	}
	return m.quoted[key]
}

// isSmall reports whether a copy of the body of a λ would add at most limit operators. A loop, or a call of a
// function that was too large itself, counts as many.
func isSmall(lambda *node, limit int) bool {
	seen := map[*node]bool{}
	for pending := []*node{lambda.parts[0]}; len(pending) > 0 && limit >= 0; {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[n] || n.op == kernel.OpVar || !n.dependsOn(lambda) {
			continue
		}
		seen[n], pending = true, append(pending, n.parts...)
		if n.isLoop() || n.op == kernel.OpApp && n.parts[0].op == kernel.OpLam {
			limit -= loopWeight
		} else if n.op != kernel.OpSeq && n.op != kernel.OpProj {
			limit--
		}
	}
	return limit >= 0
}

// applyStuck applies components of one value that is no λ. Where all are applied, they are applied at once.
func (m *machine) applyStuck(functions, arguments []*node) (results []*node) {
	owner, _ := functions[0].owner()
	if whole(functions) != nil || head(owner).op == kernel.OpHole && accepts(owner.types, arguments) {
		// A partial application may do work, which must not move into the λ that is being quoted.
		if owner.op == kernel.OpApp && (owner.heavy != owner.id || owner.id > m.innermost || head(owner).op == kernel.OpHole) {
			owner, arguments = owner.parts[0], slices.Concat(owner.parts[1].members(), arguments)
		}
		if shorter := m.listOperator(owner, arguments); shorter != nil {
			return m.split(shorter)
		} else if value := m.trivialCall(owner, arguments); value != nil {
			return m.split(value)
		}
		return picked(functions, m.computed(m.application(kernel.OpApp, owner, arguments)))
	}
	for _, f := range functions {
		results = append(results, m.computed(m.application(kernel.OpApp, f, arguments))...)
	}
	return results
}

// head is the function of an application, or n itself.
func head(n *node) *node {
	if n.op == kernel.OpApp {
		return n.parts[0]
	}
	return n
}

func accepts(functions []kernel.Type, arguments []*node) bool {
	for _, t := range functions {
		for _, argument := range arguments {
			if t.Sort() != kernel.SortArrow || t.From() != argument.types[0] {
				return false
			}
			t = t.To()
		}
	}
	return true
}

func (m *machine) application(op kernel.Op, f *node, arguments []*node) *node {
	types := slices.Clone(f.types)
	for i := range types {
		for range arguments {
			types[i] = types[i].To()
		}
	}
	return m.value(node{op: op, types: types, parts: []*node{f, m.sequence(arguments)}})
}
