package normal

import (
	"hash/maphash"

	"dialectica/kernel"
)

// A machine normalises by evaluation. It evaluates a node once for each choice of values for its variables.
type machine struct {
	lowering
	evaluated map[activation][]*node
	applied   map[[2]*node][]*node
	calls     map[[2]*node][]*node
	quoted    map[quotation]*node
	lambdas   map[silhouette][]*node
	tested    map[*node]bool // the conditions of the ifs so far
	compared  map[comparison]*node

	innermost int  // the id of the first variable of the λ that is being quoted
	atTop     bool // the outermost λ that is being quoted is a component of the result
	fuel      int  // when it runs out, nothing more is inlined
	descents  int  // the steps of wfrec that were taken
	regret    bool // a function was inlined, and then proved too large to inline again
}

type activation struct {
	n   *node
	env *table
}

func newMachine(j *job) *machine {
	g := &graph{job: j, tables: newTables(), values: map[string]*node{}, environments: map[*table]*table{}, seed: maphash.MakeSeed()}
	return &machine{
		lowering:  lowering{g, map[kernel.Expr]*node{}, map[kernel.Symbol]*node{}, map[int]*node{}, map[any]int{}, map[kernel.Type][]*variant{}},
		evaluated: map[activation][]*node{},
		applied:   map[[2]*node][]*node{},
		calls:     map[[2]*node][]*node{},
		quoted:    map[quotation]*node{},
		lambdas:   map[silhouette][]*node{},
		tested:    map[*node]bool{},
		compared:  map[comparison]*node{},
	}
}

// normalForm returns the components of e as values without closures.
func (m *machine) normalForm(e kernel.Expr) []*node {
	source := m.lower(e)
	m.fuel = baseFuel + fuelPerNode*len(m.lowered)
	values := m.evaluate(source, nil)
	m.atTop = true
	return m.quote(values)
}

// evaluate returns the components of n, which may be a value already. A variable that env lacks stands for itself.
func (m *machine) evaluate(n *node, env *table) []*node {
	if n.op == kernel.OpVar {
		if v := env.find(n); v != nil {
			n = v.undelayed()
		}
		return m.split(n)
	}
	if env = m.combine(within, env, n.free); env == nil && n.id > 0 {
		if n.op == kernel.OpSeq {
			return n.parts
		}
		return m.split(n)
	}
	values, known := m.evaluated[activation{n, env}]
	if !known {
		m.enter()
		m.fuel--
		values = m.compute(n, env)
		m.evaluated[activation{n, env}] = values
		m.leave()
	}
	return values
}

func (m *machine) all(parts []*node, env *table) (values []*node) {
	for _, part := range parts {
		values = append(values, m.evaluate(part, env)...)
	}
	return values
}

func (m *machine) one(n *node, env *table) *node { return m.evaluate(n, env)[0] }

func (m *machine) compute(n *node, env *table) []*node {
	p := n.parts
	switch n.op {
	case kernel.OpSeq:
		return m.all(p, env)
	case kernel.OpProj:
		v := m.evaluate(p[0], env)[n.index:][:1:1]
		v[0].suggest(n.name)
		return v
	case kernel.OpLam:
		return m.split(m.born(node{op: opClosure, types: n.types, env: env, lambda: n, before: m.doneBefore(n, env)}))
	case kernel.OpApp:
		return m.apply(m.evaluate(p[0], env), m.all(p[1:], env))
	case kernel.OpLet:
		return m.evaluate(p[1], m.bind(env, n.binders, m.evaluate(p[0], env)))
	case kernel.OpIf:
		return m.conditional(n, env)
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow:
		return m.split(m.arithmetic(n.op, n.notation, m.one(p[0], env), m.one(p[1], env)))
	case kernel.OpEq, kernel.OpLt, kernel.OpLe:
		return m.split(m.compare(n.op, n.notation, m.one(p[0], env), m.one(p[1], env)))
	case kernel.OpAnd, kernel.OpEither, kernel.OpImp:
		return m.split(m.connective(n, env))
	case kernel.OpConstruct:
		return m.split(m.construct(n.variant, m.all(p, env)))
	case kernel.OpCase:
		return m.cases(n, env)
	case opHas:
		return m.split(m.has(n.variant, m.one(p[0], env)))
	case opFields:
		return m.fields(n.variant, m.one(p[0], env))
	case opAsked:
		return m.evaluate(p[0], env)
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold:
	case kernel.OpVar, kernel.OpConst, kernel.OpHole, kernel.OpNumber, kernel.OpZero, kernel.OpMeasure, kernel.OpTrue, kernel.OpFalse, kernel.OpOr, kernel.OpForall, kernel.OpExists, kernel.OpMatrix: // stuck, whatever the parts are
	}
	operands := make([][]*node, len(p))
	for i, part := range p {
		operands[i] = m.evaluate(part, env)
	}
	if n.isLoop() {
		return m.loop(n.op, n.types, operands)
	}
	stuck := node{op: n.op, types: n.types, index: n.index, number: n.number, expr: n.expr, opaque: n.opaque && n.expr.Op() != 0}
	for _, operand := range operands {
		stuck.parts = append(stuck.parts, m.sequence(m.quote(operand)))
	}
	return m.split(m.value(stuck))
}

func (m *machine) bind(env *table, xs, values []*node) *table {
	for i, x := range xs {
		values[i].suggest(x.name)
	}
	return m.combine(union, env, m.tableOf(xs, values))
}

func (m *machine) conditional(n *node, env *table) []*node {
	condition, then, otherwise := m.one(n.parts[0], env), n.parts[1], n.parts[2]
	switch condition.op {
	case kernel.OpTrue:
		return m.evaluate(then, env)
	case kernel.OpFalse:
		return m.evaluate(otherwise, env)
	default:
		return m.chooseAll(condition, m.evaluate(then, env), m.evaluate(otherwise, env), m.doneBefore(n, env))
	}
}

// connective does not look at the right side if the left settles the whole.
func (m *machine) connective(n *node, env *table) *node {
	left := m.one(n.parts[0], env)
	if left == m.truth(n.op == kernel.OpEither) {
		return m.truth(n.op != kernel.OpAnd)
	}
	return m.connect(n.op, n.notation, left, m.one(n.parts[1], env), m.doneBefore(n, env))
}
