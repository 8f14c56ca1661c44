package goexport

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/run/lazy"
	"dialectica/repl/internal/run/lazy/plan"
)

// needsMachine holds for bar recursion, and for a recursion that may call a functional on one function again and again.
// Go cannot compare its own closures, so only the machine can remember such a call.
var needsMachine lazy.Reason = func(e kernel.Expr) bool {
	return lazy.BarRecursion(e) || e.Op().IsRecursor() && slices.ContainsFunc(e.Parts(), reusesAFunctional)
}

// reusesAFunctional reports whether a step mentions twice a parameter that takes a function.
func reusesAFunctional(step kernel.Expr) bool {
	for ; step.Op() == kernel.OpLam; step = step.Part(0) {
		for _, x := range step.Binders() {
			if arguments, _ := x.Type().Uncurried(); slices.ContainsFunc(arguments, isFunction) && mentions(step.Part(0), x) > 1 {
				return true
			}
		}
	}
	return false
}

// mentions counts the places where x is free in e, up to 2.
func mentions(e kernel.Expr, x kernel.Symbol) (count int) {
	if !e.Mentions(x) {
		return 0
	} else if e.Op() == kernel.OpVar {
		return 1
	}
	for i := 0; i < e.Arity() && count < 2; i++ {
		count += mentions(e.Part(i), x)
	}
	return count
}

// A lazyProgram writes the functions and the loops of a plan, each when it is first mentioned.
type lazyProgram struct {
	*file
	plan  *plan.Program
	codes map[*plan.Function]string
	loops map[int]string
}

// byNeed is a Go function of xs that runs body on the machine of package lazy. It has the usual signature.
func (f *file) byNeed(name string, xs []kernel.Symbol, body kernel.Expr) string {
	f.usesMachine = true
	p := &lazyProgram{file: f, plan: plan.Of(xs, body, needsMachine.IsIn), codes: map[*plan.Function]string{}, loops: map[int]string{}}
	w := f.newWriter()
	names := w.names(xs)
	arguments, results := make([]string, len(xs)), make([]string, body.Len())
	for i, x := range xs {
		arguments[i] = f.inward(x.Type(), names[i])
	}
	for i, t := range body.Types() {
		if results[i] = f.outward(t, "result"); len(results) > 1 {
			results[i] = f.outward(t, fmt.Sprintf("result.field(%d)", i))
		}
	}
	return fmt.Sprintf("func %s(%s) (%s) {\nm := newMachine(%d)\nresult := m.run(closure(%s).object, []value{%s})\nreturn %s\n}",
		name, w.parameters(names, xs), f.goTypes(body.Types()), len(p.plan.Functions), p.code(p.plan.Main),
		strings.Join(arguments, ", "), strings.Join(results, ", "))
}

// A lazyWriter makes the statements of one function of a plan.
type lazyWriter struct {
	*writer
	program          *lazyProgram
	function         *plan.Function
	locals, captured []string
}

func (p *lazyProgram) code(f *plan.Function) string {
	if p.codes[f] != "" {
		return p.codes[f]
	}
	w := &lazyWriter{writer: p.newWriter(), program: p, function: f, locals: make([]string, len(f.Locals))}
	statements := w.block(func() {
		copy(w.locals, w.unpacked(f.Locals[:f.Arity], "arguments"))
		w.captured = w.unpacked(f.Captured, "self.parts")
		w.give(f.Body, nil)
	})
	fields := fmt.Sprintf("number: firstNumber + %d, arity: %d, results: %d, height: runHeight + %d", f.Number, f.Arity, f.Results, f.Height)
	if f.Costly {
		fields += ", costly: true"
	}
	if f.Needed != nil {
		fields += fmt.Sprintf(", needed: %#v", f.Needed)
	}
	if f.IsBar {
		fields += ", isBar: true"
	}
	if f.Asks != nil {
		fields += fmt.Sprintf(", asks: %#v", f.Asks)
	}
	stem := "lambda"
	if f.Arity == 0 {
		stem = "delayed"
	}
	p.codes[f] = p.globalName(fmt.Sprint(stem, len(p.codes)+1))
	run := "run: func(m *machine, self *object, arguments []value) value {\n" + statements + "},\n"
	p.later = append(p.later, finished("var "+p.codes[f]+" = &code{\n"+fields+",\n"+run+"}"))
	return p.codes[f]
}

func (p *lazyProgram) loop(i int) string {
	if p.loops[i] == "" {
		p.loops[i] = p.globalName("loop")
		code := p.function(p.loops[i], kernel.Lam(p.plan.Loops[i].Inputs, p.plan.Loops[i].Term))
		p.later = append(p.later, code)
	}
	return p.loops[i]
}

// unpacked puts the members of a slice in variables, since the machine may change the slice meanwhile.
func (w *lazyWriter) unpacked(wanted []string, slice string) (names []string) {
	var members []string
	for i, name := range wanted {
		names, members = append(names, w.name(name)), append(members, fmt.Sprintf("%s[%d]", slice, i))
	}
	if names != nil {
		w.define(names, strings.Join(members, ", "))
	}
	return names
}

// give assigns the value of n to one target, or returns it if there is none.
func (w *lazyWriter) give(n *plan.Node, targets []string) {
	branch := func(part int) string { return w.block(func() { w.give(n.Parts[part], targets) }) }
	switch n.Kind {
	case plan.Let:
		w.bind(n)
		w.give(n.Parts[1], targets)
	case plan.If:
		w.choose(w.holds(n.Parts[0]), branch(1), branch(2), targets)
	case plan.Guess:
		if len(n.Parts) == 2 {
			w.give(n.Parts[0], targets)
		} else {
			w.choose(strings.Join(w.all(n.Parts[2:]), ".isSmall() && ")+".isSmall()", branch(0), branch(1), targets)
		}
	case plan.Case:
		subject, last, cases := w.expression(n.Parts[0]), len(n.Parts)-1, ""
		for i := 1; i < last; i++ {
			cases += fmt.Sprintf("case %d:\n%s", i-1, branch(i))
		}
		w.emit("switch %s.word {\n%sdefault:\n%s}", subject, cases, branch(last))
	default:
		w.hand([]string{w.expression(n)}, targets)
	}
}

func (w *lazyWriter) bind(let *plan.Node) {
	w.locals[let.Index] = w.named(w.function.Locals[let.Index], let.Parts[0])
}

func (w *lazyWriter) named(wanted string, n *plan.Node) string {
	name := w.name(wanted)
	if n.Kind != plan.If && n.Kind != plan.Guess && n.Kind != plan.Case {
		return w.define([]string{name}, w.expression(n))[0].code
	}
	w.emit("var %s value", name)
	w.declared(name)
	w.give(n, []string{name})
	return name
}

func (w *lazyWriter) holds(n *plan.Node) string {
	switch {
	case n.Kind == plan.Number:
		return fmt.Sprint(n.Number.Is(1))
	case n.Kind == plan.Equal:
		return "m.equal(" + w.list(n.Parts) + ")"
	case n.Kind == plan.Operate:
		return fmt.Sprintf("compare(%s) %s 0", w.list(n.Parts), relations[n.Op][0])
	case n.Kind == plan.If && n.Parts[2].Kind == plan.Number: // ∧, → or ¬
		left, right := w.holds(n.Parts[0]), w.guarded(func() string { return w.holds(n.Parts[1]) })
		if n.Parts[2].Number.Is(0) {
			return left + " && " + right
		} else if right == "false" {
			return "!(" + left + ")"
		}
		return "(!(" + left + ") || " + right + ")"
	}
	return w.expression(n) + ".word != 0"
}

func (w *lazyWriter) all(nodes []*plan.Node) (codes []string) {
	for _, n := range nodes {
		codes = append(codes, w.expression(n))
	}
	return codes
}

// list is the arguments of a call: some that are given, and then the nodes.
func (w *lazyWriter) list(nodes []*plan.Node, first ...string) string {
	return strings.Join(slices.Concat(first, w.all(nodes)), ", ")
}

// callees are the functions of the machine that take just the parts of a node, or its Index and then those.
var callees = map[plan.Kind]struct {
	name      string
	isIndexed bool
}{
	plan.Force: {"m.force", false}, plan.Apply: {"m.apply", false}, plan.Rec: {"m.rec", false}, plan.While: {"m.while", false},
	plan.Cell: {"cell", true}, plan.ApplyEach: {"applyEach", true}, plan.RecStar: {"m.recStar", true},
}

func (w *lazyWriter) expression(n *plan.Node) string {
	switch n.Kind {
	case plan.Local:
		return w.locals[n.Index]
	case plan.Captured:
		return w.captured[n.Index]
	case plan.Self:
		return "itself(self)"
	case plan.Number:
		if _, fits := n.Number.Word(); !fits {
			return fmt.Sprintf("fromNat(m, Parse(%q))", n.Number)
		}
		return fmt.Sprintf("small(%v)", n.Number)
	case plan.Field:
		return fmt.Sprintf("%s.field(%d)", w.expression(n.Parts[0]), n.Index)
	case plan.Component:
		return fmt.Sprintf("%s.component(%d)", w.expression(n.Parts[0]), n.Index)
	case plan.Closure:
		return "closure(" + w.list(n.Parts, w.program.code(n.Function)) + ")"
	case plan.Suspend:
		return "suspension(" + w.list(n.Parts, w.program.code(n.Function)) + ")"
	case plan.Let:
		w.bind(n)
		return w.expression(n.Parts[1])
	case plan.If, plan.Guess, plan.Case:
		return w.named("r", n)
	case plan.Operate, plan.Equal:
		if !n.Op.IsArithmetic() {
			return "truth(" + w.holds(n) + ")"
		}
		return "m." + strings.ToLower(methods[n.Op]) + "(" + w.list(n.Parts) + ")"
	case plan.Strict:
		inputs := w.all(n.Parts)
		for i, input := range inputs {
			inputs[i] = w.outward(kernel.Nat(), input)
		}
		return fmt.Sprintf("m.outcome(fromNats(%s(%s)))", w.program.loop(n.Index), strings.Join(inputs, ", "))
	case plan.Stuck:
		refuseUnknown(n.Symbol)
	default:
	}
	var first []string
	if callees[n.Kind].isIndexed {
		first = []string{fmt.Sprint(n.Index)}
	}
	return callees[n.Kind].name + "(" + w.list(n.Parts, first...) + ")"
}
