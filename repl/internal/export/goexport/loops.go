package goexport

import (
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/run/selfcall"
	"dialectica/tactics/pretty"
	"dialectica/tactics/walk"
)

func (w *writer) recursor(e kernel.Expr, hints []kernel.Symbol) []value {
	p := e.Parts()
	switch e.Op() {
	case kernel.OpRec:
		return plain(w.rec(p[0], p[1], w.steps(p[2]), nil)...)
	case kernel.OpRecStar:
		return w.recStar(p[0], p[1], p[2], p[3], p[4])
	case kernel.OpWhileRec:
		return w.while(e)
	case kernel.OpFold:
		return w.fold(e, nil, hints)
	default: // wfrec or barrec
		r := selfcall.Of(e, applied)
		functions := w.recursion(r.Self, kernel.Lam(r.Parameters, r.Body))
		return w.call(functions, nil, w.values(r.Arguments, nil), hints)
	}
}

func applied(f kernel.Expr, arguments ...kernel.Expr) kernel.Expr {
	all := kernel.Seq(arguments...)
	xs, body := opened(f, all.Len())
	return kernel.Let(xs, all, body)
}

// recursion declares f, a λ in which self stands for f.
func (w *writer) recursion(self []kernel.Symbol, f kernel.Expr) []value {
	name, types := w.name("recurse"), kernel.Vars(f.Binders()).Types()
	functions := components(value{code: name, group: &group{arity: len(types), types: f.Types()}})
	w.emit("var %s func(%s) (%s)", name, w.goTypes(types), w.goTypes(f.Part(0).Types()))
	w.scope(self, functions, func() {
		code := w.literal(f, len(types))
		if slices.ContainsFunc(f.Types(), mentionsData) {
			code = w.deep(code, len(types), f.Len())
		}
		if canBeCached(types) {
			code = w.cached(code, len(types), f.Len())
		}
		w.emit("%s = %s", name, code)
	})
	return functions
}

func (w *writer) steps(n kernel.Expr) string {
	if _, fits := n.Number().Word(); fits && n.Op() == kernel.OpNumber {
		return "int64(" + n.Number().String() + ")"
	}
	return w.code(w.define([]string{w.name("steps")}, w.one(n)+".steps()")[0])
}

// start declares the variables of a loop with their first values.
func (w *writer) start(xs []kernel.Symbol, initial kernel.Expr) []string {
	codes := w.codes(w.values(initial, nil))
	names := w.names(xs)
	if len(names) > 0 {
		w.define(names, strings.Join(codes, ", "))
	}
	return names
}

// step assigns the body of a step, with its variables at the given names. If it makes functions, it first
// copies those, since a Go closure would see them change.
func (w *writer) step(xs []kernel.Symbol, at []string, body kernel.Expr, targets []string) {
	values := plain(at...)
	if slices.ContainsFunc(body.Types(), holdsFunction) {
		for i, x := range xs {
			if body.Mentions(x) {
				values[i] = w.define([]string{w.name(x.Name() + "Now")}, w.code(values[i]))[0]
			}
		}
	}
	w.markBuilt(body)
	w.scope(xs, values, func() { w.deliver(body, targets) })
}

// markBuilt notes the λs that a step returns, those that it names for them, and those in them that branch.
func (w *writer) markBuilt(body kernel.Expr) {
	if !slices.ContainsFunc(body.Types(), isFunction) {
		return
	}
	switch body.Op() {
	case kernel.OpLam:
		w.built[body] = true
		walk.Inspect(body, func(p walk.Part) walk.Move {
			if p.Op() == kernel.OpLam && branches(p.Expr) {
				w.built[p.Expr] = true
			}
			return walk.Enter
		})
	case kernel.OpLet, kernel.OpSeq, kernel.OpIf:
		for _, part := range body.Parts() {
			w.markBuilt(part)
		}
	default:
	}
}

// branches reports whether a λ mentions a function twice. A chain of such closures takes exponential time.
func branches(lambda kernel.Expr) bool {
	return slices.ContainsFunc(lambda.Free(), func(x kernel.Symbol) bool {
		return x.Kind() == kernel.KindVariable && isFunction(x.Type()) && mentions(lambda, x) > 1
	})
}

// tapes declares one for each variable of a state that a backward step mentions.
func (w *writer) tapes(xs []kernel.Symbol, back kernel.Expr) []string {
	tapes := make([]string, len(xs))
	for i, x := range xs {
		if back.Mentions(x) {
			tapes[i] = w.name(x.Name() + "Tape")
			w.emit("var %s []%s", tapes[i], w.goType(x.Type()))
		}
	}
	return tapes
}

func (w *writer) record(tapes, state []string) {
	for i, tape := range tapes {
		if tape != "" {
			w.emit("%s = append(%[1]s, %s)", tape, state[i])
		}
	}
}

// replayed names the state of step i on the way back.
func (w *writer) replayed(tapes []string, xs []kernel.Symbol, i string) []string {
	names := make([]string, len(xs))
	for j, tape := range tapes {
		if tape != "" {
			names[j] = w.define([]string{w.name(xs[j].Name())}, tape+"["+i+"]")[0].code
		}
	}
	return names
}

// counter names the count of step i, if the step mentions it.
func (w *writer) counter(k kernel.Symbol, body kernel.Expr, i string) []string {
	if !body.Mentions(k) {
		return []string{""}
	}
	return []string{w.define([]string{w.name(k.Name())}, "N("+i+")")[0].code}
}

func (w *writer) rec(z, y kernel.Expr, steps string, tapes []string) []string {
	xs, body := opened(z, 1+y.Len())
	state, i := w.start(xs[1:], y), w.name("i")
	statements := w.block(func() {
		w.record(tapes, state)
		if tapes != nil {
			w.emit("if %s == %s-1 {\nbreak // the way back does not read the last state\n}", i, steps)
		}
		w.step(xs, append(w.counter(xs[0], body, i), state...), body, state)
	})
	if body.Mentions(xs[0]) || tapes != nil {
		w.emit("for %s := range %s {\n%s}", i, steps, statements)
	} else {
		w.emit("for range %s {\n%s}", steps, statements)
	}
	return state
}

func (w *writer) recStar(a, alpha, x, n, v kernel.Expr) []value {
	xs, back := opened(alpha, 1+x.Len()+v.Len())
	steps, tapes := w.steps(n), w.tapes(xs[1:1+x.Len()], back)
	if x.Len() > 0 {
		w.rec(a, x, steps, tapes)
	}
	carried, i := w.start(xs[1+x.Len():], v), w.name("i")
	w.emit("for %s := %s - 1; %[1]s >= 0; %[1]s-- {\n%[3]s}", i, steps, w.block(func() {
		w.step(xs, slices.Concat(w.counter(xs[0], back, i), w.replayed(tapes, xs[1:1+x.Len()], i), carried), back, carried)
	}))
	return plain(carried...)
}

func (w *writer) while(e kernel.Expr) []value {
	p := e.Parts()
	width := p[5].Len()
	xs, next := opened(p[2], width)
	ys, back := opened(p[4], width+e.Len())
	state, forward := w.start(xs, p[5]), pretty.IsWhileForward(e)
	var tapes []string
	var steps string
	if !forward {
		tapes, steps = w.tapes(ys[:width], back), w.define([]string{w.name("steps")}, "0")[0].code
	}
	var goesOn string
	guarded, guard := opened(p[1], width)
	head := w.block(func() { w.scope(guarded, plain(state...), func() { goesOn = w.condition(guard, 0) }) })
	if head != "" {
		head, goesOn = head+"if !("+goesOn+") {\nbreak\n}\n", ""
	}
	w.emit("for %s {\n%s%s}", goesOn, head, w.block(func() {
		proposed := make([]string, width)
		for i, x := range xs {
			proposed[i] = w.name(x.Name() + "Next")
		}
		w.define(proposed, strings.Join(state, ", "))
		w.step(xs, state, next, proposed)
		pair := kernel.Variables("x", slices.Concat(p[5].Types(), p[5].Types()))
		w.scope(pair, plain(slices.Concat(proposed, state)...), func() {
			w.emit("if %s {\nbreak // a step must descend\n}", w.signed(kernel.Precedes(p[0], kernel.Vars(pair[:width]), kernel.Vars(pair[width:])), false, 0))
		})
		if w.record(tapes, state); !forward {
			w.emit("%s++", steps)
		}
		w.assign(state, proposed)
	}))
	if forward {
		return plain(state...)
	}
	var carried []string
	ended, last := opened(p[3], width)
	w.scope(ended, plain(state...), func() { carried = w.start(ys[width:], last) })
	i := w.name("i")
	w.emit("for %s := %s - 1; %[1]s >= 0; %[1]s-- {\n%[3]s}", i, steps, w.block(func() {
		w.step(ys, append(w.replayed(tapes, ys[:width], i), carried...), back, carried)
	}))
	return plain(carried...)
}
