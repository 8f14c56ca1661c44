package refute

import (
	"slices"

	"dialectica/kernel"
)

const (
	// instancesTried is how many values a quantifier without a bound gets one by one.
	instancesTried = 6
	// The costs of what takes longer than a usual step.
	stepsPerCall, stepsPerUnfolding, bitsPerStep = 4, 200, 8
)

// An evaluator computes in a world. When its steps are spent, it knows nothing of what is left.
type evaluator struct {
	world      *world
	steps      int
	unfoldings map[kernel.Expr]unfolding
}

// An unfolding is what a definition or a recursor stands for, with variables for the recursor's last parts.
type unfolding struct {
	variables []kernel.Symbol
	arguments []kernel.Expr
	body      kernel.Expr
}

type environment struct {
	variable kernel.Symbol
	value    value
	outer    *environment
}

func newEvaluator(w *world) *evaluator {
	return &evaluator{world: w, unfoldings: map[kernel.Expr]unfolding{}}
}

func (env *environment) bind(xs []kernel.Symbol, values ...value) *environment {
	for i, x := range xs {
		env = &environment{x, values[i], env}
	}
	return env
}

func (ev *evaluator) spend(steps int) bool {
	ev.steps -= steps
	return ev.steps >= 0
}

// one evaluates a formula, or a term with one component.
func (ev *evaluator) one(e kernel.Expr, env *environment) value {
	if !ev.spend(1) {
		return value{}
	}
	switch op := e.Op(); {
	case op == kernel.OpVar:
		return ev.variable(e.Symbol(), env)
	case op == kernel.OpNumber:
		return value{n: e.Number(), exact: true}
	case op.IsArithmetic():
		result := arithmetic(op, ev.one(e.Part(0), env), ev.one(e.Part(1), env))
		ev.spend(bits(result.n) / bitsPerStep)
		return result
	case op == kernel.OpEq:
		return ev.equal(ev.one(e.Part(0), env), ev.one(e.Part(1), env))
	case op == kernel.OpConstruct:
		return treeOf(e.Type(0), e.Index(), ev.all(env, e.Parts()...))
	case op.IsRelation():
		return relation(op, ev.one(e.Part(0), env), ev.one(e.Part(1), env))
	case op.IsTruth():
		return truth(op == kernel.OpTrue)
	case op.IsConnective():
		return ev.connective(e, env)
	case op.IsQuantifier():
		return ev.quantifier(e, env)
	case op == kernel.OpMatrix: // a schematic formula gets a decidable value, which is its own matrix
		return ev.one(e.Part(0), env)
	}
	return ev.compound(e, env)[0]
}

func (ev *evaluator) variable(x kernel.Symbol, env *environment) value {
	for ; env != nil; env = env.outer {
		if env.variable == x {
			return env.value
		}
		ev.spend(1)
	}
	return ev.world.valueOf(x)
}

func (ev *evaluator) all(env *environment, parts ...kernel.Expr) (values []value) {
	for _, part := range parts {
		if part.Len() == 1 {
			values = append(values, ev.one(part, env))
		} else {
			values = append(values, ev.compound(part, env)...)
		}
	}
	return values
}

// compound evaluates the forms that may have any number of components.
func (ev *evaluator) compound(e kernel.Expr, env *environment) []value {
	unknown := make([]value, e.Len())
	if !ev.spend(stepsPerCall) {
		return unknown
	}
	switch e.Op() {
	case kernel.OpSeq:
		return ev.all(env, e.Parts()...)
	case kernel.OpProj:
		return ev.all(env, e.Part(0))[e.Index():][:1]
	case kernel.OpLam:
		return ev.functions(e, env)
	case kernel.OpApp:
		return applied(ev.all(env, e.Part(0)), ev.all(env, e.Parts()[1:]...))
	case kernel.OpLet:
		return ev.all(env.bind(e.Binders(), ev.all(env, e.Part(0))...), e.Part(1))
	case kernel.OpIf:
		if condition := ev.one(e.Part(0), env); condition.is(true) {
			return ev.all(env, e.Part(1))
		} else if condition.is(false) {
			return ev.all(env, e.Part(2))
		}
	case kernel.OpCase, kernel.OpFold:
		return ev.eliminate(e, env, ev.one(e.Part(0), env))
	case kernel.OpRec:
		return ev.rec(e, env)
	case kernel.OpConst, kernel.OpMeasure, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec:
		if u := ev.unfolding(e); u.body != e {
			return ev.all(env.bind(u.variables, ev.all(env, u.arguments...)...), u.body)
		}
	default:
	}
	return unknown
}

func applied(functions, arguments []value) []value {
	results := make([]value, len(functions))
	for i, f := range functions {
		results[i] = f.applied(arguments)
	}
	return results
}

func (ev *evaluator) functions(lambda kernel.Expr, env *environment) []value {
	xs, components := lambda.Binders(), make([]value, lambda.Len())
	for i := range components {
		components[i] = curried(len(xs), nil, func(arguments []value) value {
			ev.spend(stepsPerCall * len(xs))
			return ev.all(env.bind(xs, arguments...), lambda.Part(0))[i]
		})
	}
	return components
}

func (ev *evaluator) rec(e kernel.Expr, env *environment) []value {
	step, state, n := ev.all(env, e.Part(0)), ev.all(env, e.Part(1)), ev.one(e.Part(2), env)
	if !n.exact {
		return make([]value, e.Len())
	}
	for k := range n.n.Clamped() {
		if !ev.spend(stepsPerCall) {
			return make([]value, e.Len())
		}
		state = applied(step, slices.Concat([]value{exactly(int(k))}, state))
	}
	return state
}

func (ev *evaluator) unfolding(e kernel.Expr) unfolding {
	u, known := ev.unfoldings[e]
	if known {
		return u
	}
	ev.spend(stepsPerUnfolding)
	u.body = kernel.Unfolded(e)
	if e.Op().IsUnrollable() {
		parts := e.Parts()
		first := len(parts) - 1
		if e.Op() == kernel.OpBarRec {
			first--
		}
		for i := first; i < len(parts); i++ {
			xs := kernel.Variables("x", parts[i].Types())
			u.variables, u.arguments = append(u.variables, xs...), append(u.arguments, parts[i])
			parts[i] = kernel.Vars(xs)
		}
		u.body = kernel.Unrolled(e.Rebuilt(nil, parts))
	}
	ev.unfoldings[e] = u
	return u
}
