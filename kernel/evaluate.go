package kernel

import (
	"slices"

	"dialectica/kernel/number"
)

// A value is a term or formula computed as far as its free variables allow. A function or quantifier has a
// call; anything that is stuck has the op that it is stuck on, with its operands and then its arguments as parts.
type value struct {
	op     Op
	typ    Type // for a quantifier, the type that it ranges over
	symbol Symbol
	index  int // of a component or constructor; for a bound variable, its level plus one
	number number.Int
	parts  []*value // an OpNumber with a part is that part plus the number
	call   func(*value) *value

	normal  *value // its normal form under level binders
	level   int
	id      int // of a normal form
	deepest int // the largest index of a bound variable in a normal form
}

type environment struct {
	variable Symbol
	value    *value
	delayed  func() *value // in place of the value
	outer    *environment
}

func (env *environment) bind(xs []Symbol, values []*value) *environment {
	for i, x := range xs {
		env = &environment{variable: x, value: values[i], outer: env}
	}
	return env
}

// lookup is nil for a free variable.
func (env *environment) lookup(x Symbol) *value {
	for ; env != nil; env = env.outer {
		if env.variable == x && env.delayed != nil {
			return env.delayed()
		} else if env.variable == x {
			return env.value
		}
	}
	return nil
}

// A machine normalises by evaluation. It serves one question to the kernel.
type machine struct {
	Checker
	steps, depth int
	outermost    map[Expr][]*value // the values of expressions that need no environment
	normals      map[string]*value
	key          []byte
}

func (m *machine) enter() {
	if m.steps%1024 == 0 {
		m.poll()
	}
	m.steps++
	m.depth++
	limit(m.depth, maxDepth, "the depth of a computation")
}

func (m *machine) leave() { m.depth-- }

func (m *machine) one(e Expr, env *environment) *value { return m.evaluate(e, env)[0] }

func (m *machine) evaluate(e Expr, env *environment) []*value {
	if e.free == nil {
		env = nil
	}
	if values, known := m.outermost[e]; env == nil && known {
		return values
	}
	m.enter()
	values := m.compute(e, env)
	m.leave()
	if env == nil {
		if m.outermost == nil {
			m.outermost = map[Expr][]*value{}
		}
		m.outermost[e] = values
	}
	return values
}

func (m *machine) all(parts []Expr, env *environment) (values []*value) {
	for _, part := range parts {
		values = append(values, m.evaluate(part, env)...)
	}
	return values
}

func (m *machine) compute(e Expr, env *environment) []*value {
	switch e.op {
	case OpVar:
		if bound := env.lookup(e.symbol); bound != nil {
			return []*value{bound}
		}
	case OpConst, OpMeasure:
		if unfolded := Unfolded(e); unfolded != e {
			return m.evaluate(unfolded, env)
		}
	case OpSeq:
		return m.all(e.parts, env)
	case OpProj:
		return m.evaluate(e.parts[0], env)[e.index:][:1:1]
	case OpLam:
		return functions(e.types, len(e.binders), nil, func(arguments []*value) []*value {
			return m.evaluate(e.parts[0], env.bind(e.binders, arguments))
		})
	case OpApp:
		return m.apply(m.evaluate(e.parts[0], env), m.all(e.parts[1:], env)...)
	case OpLet:
		return m.evaluate(e.parts[1], env.bind(e.binders, m.evaluate(e.parts[0], env)))
	case OpIf:
		return m.choose(e, env)
	case OpAdd, OpSub, OpMul, OpDiv, OpMod, OpPow:
		return []*value{arithmetic(e.op, m.one(e.parts[0], env), m.one(e.parts[1], env))}
	case OpRec, OpRecStar, OpWhileRec, OpWfRec, OpBarRec:
		return m.recur(e, env)
	case OpCase, OpFold:
		return m.eliminate(e, env, m.one(e.parts[0], env))
	case OpForall, OpExists:
		body := func(x *value) *value { return m.one(e.parts[0], env.bind(e.binders, []*value{x})) }
		return []*value{{op: e.op, typ: e.binders[0].typ, call: body}}
	case OpHole, OpNumber, OpZero, OpTrue, OpFalse, OpEq, OpLt, OpLe, OpAnd, OpOr, OpEither, OpImp, OpMatrix, OpConstruct:
	}
	return m.inert(e, env)
}

// inert evaluates the parts of an expression that has no computation rule of its own.
func (m *machine) inert(e Expr, env *environment) []*value {
	values := make([]*value, e.Len())
	for i, t := range e.types {
		index := 2*i + e.Index() // tells the components of a hole's two directions apart
		values[i] = &value{op: e.op, typ: t, symbol: e.symbol, index: index, number: e.number, parts: m.all(e.parts, env)}
	}
	return values
}

// choose evaluates only the branch that is taken, if the condition says which.
func (m *machine) choose(e Expr, env *environment) []*value {
	condition := m.one(e.parts[0], env)
	switch m.decide(condition) {
	case yes:
		return m.evaluate(e.parts[1], env)
	case no:
		return m.evaluate(e.parts[2], env)
	case undetermined:
	}
	return m.undecided(condition, m.evaluate(e.parts[1], env), m.evaluate(e.parts[2], env))
}

// functions curries body over arity arguments. The components remember their last call together,
// so that applying each of them to the same arguments runs body once.
func functions(types []Type, arity int, given []*value, body func([]*value) []*value) []*value {
	if len(given) == arity {
		return body(given)
	}
	var last *value
	var results []*value
	values, rest := make([]*value, len(types)), make([]Type, len(types))
	for i, t := range types {
		rest[i] = t.To()
		values[i] = &value{op: OpLam, typ: t, call: func(x *value) *value {
			if x != last {
				results = functions(rest, arity, append(slices.Clip(given), x), body)
				last = x
			}
			return results[i]
		}}
	}
	return values
}

func (m *machine) apply(fs []*value, arguments ...*value) []*value {
	m.enter()
	results := slices.Clone(fs)
	for _, x := range arguments {
		for i, f := range results {
			if f.call != nil {
				results[i] = f.call(x)
			} else {
				results[i] = &value{op: f.op, typ: f.typ.To(), symbol: f.symbol, index: f.index, parts: append(slices.Clip(f.parts), x)}
			}
		}
	}
	m.leave()
	return results
}

// undecided is an if whose condition is stuck. Between functions, it moves inside them.
func (m *machine) undecided(condition *value, then, otherwise []*value) []*value {
	values := make([]*value, len(then))
	for i, v := range then {
		values[i] = &value{op: OpIf, typ: v.typ, parts: []*value{condition, v, otherwise[i]}}
		if v.typ.sort == SortArrow {
			values[i] = &value{op: OpLam, typ: v.typ, call: func(x *value) *value {
				m.enter()
				defer m.leave()
				return m.undecided(condition, m.apply(then[i:i+1], x), m.apply(otherwise[i:i+1], x))[0]
			}}
		}
	}
	return values
}

// Numbers computes a sequence of numerals, and reports false if some component does not become one.
func (k Checker) Numbers(e Expr) ([]number.Int, bool) {
	numbers := make([]number.Int, len(e.data()))
	m := &machine{Checker: k}
	for i, v := range m.evaluate(e, nil) {
		if !v.isNumeral() {
			return nil, false
		}
		numbers[i] = v.number
	}
	return numbers, true
}
