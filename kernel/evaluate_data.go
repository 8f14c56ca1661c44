package kernel

import "sync"

// eliminate runs a case or a fold. The result for a recursive field is computed only if the arm asks for it,
// so that a search takes one path.
func (m *machine) eliminate(e Expr, env *environment, subject *value) []*value {
	m.enter()
	defer m.leave()
	if subject.op != OpConstruct {
		operands := [][]*value{{subject}}
		for _, arm := range e.parts[1:] {
			operands = append(operands, m.evaluate(arm, env))
		}
		return stuck(e.op, e.types, operands...)
	}
	var fields, results []func() *value
	for _, field := range subject.parts {
		fields = append(fields, func() *value { return field })
		if e.op != OpFold || field.typ != subject.typ {
			continue
		}
		below := sync.OnceValue(func() []*value { return m.eliminate(e, env, field) })
		for i := range e.types {
			results = append(results, func() *value { return below()[i] })
		}
	}
	return m.applyByNeed(e.parts[1+subject.index], env, append(fields, results...))
}

func (m *machine) applyByNeed(f Expr, env *environment, arguments []func() *value) []*value {
	for ; f.op == OpLam && len(f.binders) <= len(arguments); f = f.parts[0] {
		for i, x := range f.binders {
			env = &environment{variable: x, delayed: arguments[i], outer: env}
		}
		arguments = arguments[len(f.binders):]
	}
	values := m.evaluate(f, env)
	for _, argument := range arguments {
		values = m.apply(values, argument())
	}
	return values
}

// areConstructed reports whether v equates two values that each begin with a constructor.
func (v *value) areConstructed() bool {
	return v.op == OpEq && v.parts[0].op == OpConstruct && v.parts[1].op == OpConstruct
}

// fieldwise is a formula that says the same as such an equation: constructors differ and are injective.
func fieldwise(x, y *value) *value {
	if x.symbol != y.symbol {
		return &value{op: OpFalse, typ: decidable}
	}
	all := &value{op: OpTrue, typ: decidable}
	for i := range x.parts {
		equation := &value{op: OpEq, typ: decidable, parts: []*value{x.parts[i], y.parts[i]}}
		all = &value{op: OpAnd, typ: decidable, parts: []*value{all, equation}}
	}
	return all
}
