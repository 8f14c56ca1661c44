package kernel_test

import (
	"maps"
	"reflect"
	"slices"

	. "dialectica/kernel"
)

// The naive evaluator follows the defining equations and Definition 1 word for word. It shares no code with the
// kernel's. A meaning is an int, a *closure, a member or a game. Schematic and abstract types are read as nat.
type (
	meaning any
	closure struct{ at func(meaning) meaning }
	world   map[Symbol]meaning
)

func function(at func(meaning) meaning) meaning { return &closure{at} }

// A game is a formula: how many witnesses and counters it takes, and its matrix.
type game struct {
	witnesses, counters int
	holds               func(x, y []meaning) bool
}

// tooCostly is the panic that abandons a sample.
type tooCostly struct{}

type naive struct {
	fuel int
	seed uint64 // chooses the free symbols
}

// sample runs f with the given choice of free symbols, and reports whether it came to an end.
func sample(seed uint64, f func(n *naive)) (finished bool) {
	defer func() {
		if r := recover(); r != nil && r != (tooCostly{}) {
			panic(r)
		}
	}()
	f(&naive{fuel: 20_000, seed: seed})
	return true
}

func mix(a, b uint64) uint64 {
	a = (a ^ b*0x9E3779B97F4A7C15 + 1) * 0xBF58476D1CE4E5B9
	return (a ^ a>>29) * 0x94D049BB133111EB >> 8
}

func (n *naive) burn() {
	if n.fuel--; n.fuel < 0 {
		panic(tooCostly{})
	}
}

// arbitrary is a member of t chosen by the seed. A function's value depends on what it observes of its argument.
func (n *naive) arbitrary(t Type, seed uint64) meaning {
	n.burn()
	if t.Sort() == SortArrow {
		return function(func(x meaning) meaning { return n.arbitrary(t.To(), mix(seed, n.observe(x, t.From(), seed))) })
	} else if t.Sort() == SortData {
		return n.arbitraryMember(t, seed, 3)
	}
	return int(mix(seed, 7) % 4)
}

func (n *naive) arbitraries(types []Type, seed uint64) (values []meaning) {
	for i, t := range types {
		values = append(values, n.arbitrary(t, mix(seed, uint64(i))))
	}
	return values
}

func (n *naive) observe(x meaning, t Type, seed uint64) uint64 {
	for ; t.Sort() == SortArrow; t, seed = t.To(), mix(seed, 1) {
		x = x.(*closure).at(n.arbitrary(t.From(), seed))
	}
	if t.Sort() == SortData {
		return n.observeMember(x.(member), t, seed)
	}
	return uint64(x.(int))
}

// predicate is an arbitrary meaning for a schematic formula.
func (n *naive) predicate(a Expr, seed uint64) meaning {
	if t := a.Type(0); t.Sort() == SortArrow {
		return function(func(x meaning) meaning {
			return n.predicate(App(a, Zero(t.From())), mix(seed, n.observe(x, t.From(), seed)))
		})
	}
	return game{len(a.Witnesses()), len(a.Counters()), func(x, y []meaning) bool {
		h := seed
		for _, v := range slices.Concat(x, y) {
			h = mix(h, uint64(v.(int)))
		}
		return mix(h, 3)%3 != 0
	}}
}

func (n *naive) free(e Expr) meaning {
	seed := n.seed
	for _, r := range e.Symbol().Name() {
		seed = mix(seed, uint64(r))
	}
	if e.Symbol().Kind() == KindPredicate {
		return n.predicate(e, seed)
	}
	return n.arbitrary(e.Type(0), seed)
}

func (w world) with(xs []Symbol, values []meaning) world {
	inner := make(world, len(w)+len(xs))
	maps.Copy(inner, w)
	for i, x := range xs {
		inner[x] = values[i]
	}
	return inner
}

func apply(fs []meaning, arguments ...[]meaning) []meaning {
	results := slices.Clone(fs)
	for i := range results {
		for _, x := range slices.Concat(arguments...) {
			results[i] = results[i].(*closure).at(x)
		}
	}
	return results
}

// curried is the sequence of count functions that body describes. They share their calls, or no bar recursion would end.
func curried(count, arity int, given []meaning, body func([]meaning) []meaning) []meaning {
	if len(given) == arity {
		return body(given)
	}
	fs, known := make([]meaning, count), map[meaning][]meaning{}
	all := func(x meaning) []meaning {
		if _, isMember := x.(member); isMember {
			return curried(count, arity, append(slices.Clip(given), x), body)
		} else if known[x] == nil {
			known[x] = curried(count, arity, append(slices.Clip(given), x), body)
		}
		return known[x]
	}
	for i := range fs {
		fs[i] = function(func(x meaning) meaning { return all(x)[i] })
	}
	return fs
}

func zeroOf(t Type) meaning {
	if t.Sort() == SortArrow {
		return function(func(meaning) meaning { return zeroOf(t.To()) })
	} else if t.Sort() == SortData {
		return zeroMember(t)
	}
	return 0
}

func just(x meaning) []meaning { return []meaning{x} }

func truthOf(holds bool) []meaning {
	return just(game{holds: func(_, _ []meaning) bool { return holds }})
}

func isTrue(p []meaning) bool { return p[0].(game).holds(nil, nil) }

func (n *naive) evaluate(e Expr, w world) []meaning {
	n.burn()
	switch e.Op() {
	case OpLam:
		return curried(e.Len(), len(e.Binders()), nil, func(x []meaning) []meaning { return n.evaluate(e.Part(0), w.with(e.Binders(), x)) })
	case OpLet:
		return n.evaluate(e.Part(1), w.with(e.Binders(), n.evaluate(e.Part(0), w)))
	case OpIf:
		if isTrue(n.evaluate(e.Part(0), w)) {
			return n.evaluate(e.Part(1), w)
		}
		return n.evaluate(e.Part(2), w)
	case OpForall, OpExists:
		return just(n.quantified(e, w))
	case OpVar, OpConst:
		if value, bound := w[e.Symbol()]; bound {
			return just(value)
		} else if unfolded := Unfolded(e); unfolded != e {
			return n.evaluate(unfolded, w)
		}
		return just(n.free(e))
	default:
	}
	var p [][]meaning
	for _, part := range e.Parts() {
		p = append(p, n.evaluate(part, w))
	}
	return n.operate(e, p)
}

func (n *naive) operate(e Expr, p [][]meaning) []meaning {
	switch e.Op() {
	case OpNumber:
		word, _ := e.Number().Word()
		return just(int(word))
	case OpZero:
		return just(0)
	case OpSeq:
		return slices.Concat(p...)
	case OpProj:
		return just(p[0][e.Index()])
	case OpApp:
		return apply(p[0], p[1:]...)
	case OpRec, OpRecStar, OpWhileRec, OpWfRec, OpBarRec:
		return n.recur(e, p)
	case OpConstruct:
		return just(member{e.Index(), slices.Concat(p...)})
	case OpCase, OpFold:
		return n.eliminate(e, p[0][0].(member), p[1:])
	case OpEq:
		return truthOf(reflect.DeepEqual(p[0], p[1]))
	case OpMeasure:
		size := len(OrderedTypes(e))
		return curried(1, 2*size, nil, func(yx []meaning) []meaning {
			byValue := func(a, b meaning) int { return a.(int) - b.(int) }
			return truthOf(slices.CompareFunc(apply(p[0], yx[:size]), apply(p[0], yx[size:]), byValue) < 0)
		})
	case OpTrue, OpFalse:
		return truthOf(e.Op() == OpTrue)
	case OpMatrix:
		return truthOf(p[0][0].(game).holds(p[1], p[2]))
	case OpAnd, OpOr, OpEither, OpImp:
		return just(connect(e.Op(), p[0][0].(game), p[1][0].(game)))
	case OpAdd, OpSub, OpMul, OpDiv, OpMod, OpPow, OpLt, OpLe:
	case OpHole, OpLam, OpLet, OpIf, OpForall, OpExists, OpVar, OpConst:
		panic("this has no operands to evaluate first")
	}
	return calculate(e.Op(), p[0][0].(int), p[1][0].(int))
}

func calculate(op Op, a, b int) []meaning {
	if max(a, b) > 1<<30 || op == OpPow && max(a, b) > 12 {
		panic(tooCostly{})
	}
	switch {
	case op == OpLt || op == OpLe:
		return truthOf(a < b || a == b && op == OpLe)
	case op == OpAdd:
		return just(a + b)
	case op == OpSub:
		return just(max(a-b, 0))
	case op == OpMul:
		return just(a * b)
	case b == 0:
		return just(map[Op]int{OpDiv: 0, OpMod: a, OpPow: 1}[op])
	case op == OpDiv:
		return just(a / b)
	case op == OpMod:
		return just(a % b)
	}
	return just(a * calculate(op, a, b-1)[0].(int))
}

func connect(op Op, p, q game) game {
	left := func(x, y []meaning) bool { return p.holds(x[:p.witnesses], y[:p.counters]) }
	right := func(x, y []meaning) bool { return q.holds(x[p.witnesses:], y[p.counters:]) }
	switch witnesses, counters := p.witnesses+q.witnesses, p.counters+q.counters; op {
	case OpAnd:
		return game{witnesses, counters, func(x, y []meaning) bool { return left(x, y) && right(x, y) }}
	case OpEither:
		return game{0, 0, func(x, y []meaning) bool { return left(x, y) || right(x, y) }}
	case OpOr:
		return game{1 + witnesses, counters, func(x, y []meaning) bool {
			return x[0] == 0 && left(x[1:], y) || x[0] != 0 && right(x[1:], y)
		}}
	default: // →
		return game{q.witnesses + p.counters, p.witnesses + q.counters, func(f, y []meaning) bool {
			x, v := y[:p.witnesses], y[p.witnesses:]
			return !p.holds(x, apply(f[q.witnesses:], x, v)) || q.holds(apply(f[:q.witnesses], x), v)
		}}
	}
}

func (n *naive) quantified(e Expr, w world) game {
	at := func(z []meaning) game { return n.evaluate(e.Part(0), w.with(e.Binders(), z))[0].(game) }
	witnesses, counters := len(e.Part(0).Witnesses()), len(e.Part(0).Counters())
	if e.Op() == OpExists {
		return game{witnesses + 1, counters, func(x, y []meaning) bool { return at(x[:1]).holds(x[1:], y) }}
	}
	return game{witnesses, counters + 1, func(f, y []meaning) bool { return at(y[:1]).holds(apply(f, y[:1]), y[1:]) }}
}

func (n *naive) rec(z, y []meaning, count int) []meaning {
	for i := range count {
		n.burn()
		y = apply(z, just(i), y)
	}
	return y
}

func (n *naive) recur(e Expr, p [][]meaning) []meaning {
	n.burn()
	again := func(last ...[]meaning) []meaning { return n.recur(e, slices.Concat(p[:len(p)-len(last)], last)) }
	switch e.Op() {
	case OpRec:
		return n.rec(p[0], p[1], p[2][0].(int))
	case OpRecStar:
		if count := p[3][0].(int) - 1; count >= 0 {
			return again(just(count), apply(p[1], just(count), n.rec(p[0], p[2], count), p[4]))
		}
		return p[4]
	case OpWhileRec:
		if x := p[5]; isTrue(apply(p[1], x)) && isTrue(apply(p[0], apply(p[2], x), x)) {
			return apply(p[4], x, again(apply(p[2], x)))
		}
		return apply(p[3], p[5])
	case OpWfRec:
		return apply(p[1], p[2], curried(e.Len(), len(p[2]), nil, func(y []meaning) (zeros []meaning) {
			if isTrue(apply(p[0], y, p[2])) {
				return again(y)
			}
			for _, t := range e.Types() {
				zeros = append(zeros, zeroOf(t))
			}
			return zeros
		}))
	default: // barrec
	}
	s, length := p[3], p[4][0].(int)
	if apply(p[0], s)[0].(int) < length {
		return apply(p[1], s, p[4])
	}
	return apply(p[2], s, p[4], curried(e.Len(), len(s), nil, func(x []meaning) []meaning {
		return again(curried(len(s), 1, nil, func(i []meaning) []meaning {
			if i[0] == length {
				return x
			}
			return apply(s, i)
		}), just(length+1))
	}))
}

// play evaluates |P|(x; α x v) and |Q|(a x; v) on arbitrary x and v.
func (n *naive) play(pre, forward, backward, post Expr) (assumed, shown bool) {
	x, v := n.arbitraries(pre.Witnesses(), mix(n.seed, 1)), n.arbitraries(post.Counters(), mix(n.seed, 2))
	return n.evaluate(pre, nil)[0].(game).holds(x, apply(n.evaluate(backward, nil), x, v)),
		n.evaluate(post, nil)[0].(game).holds(apply(n.evaluate(forward, nil), x), v)
}
