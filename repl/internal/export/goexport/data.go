package goexport

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/pretty"
)

func (w *writer) construction(e kernel.Expr) string {
	if data.IsList(e.Type(0)) {
		return w.list(e)
	}
	name := w.declaration(e.Type(0)).variants[e.Index()].name
	if e.Arity() == 0 {
		return name
	}
	return name + "(" + strings.Join(w.each(e.Parts()), ", ") + ")"
}

func (w *writer) each(es []kernel.Expr) []string {
	codes := make([]string, len(es))
	for i, e := range es {
		codes[i] = w.one(e)
	}
	return codes
}

func (w *writer) list(e kernel.Expr) string {
	w.usesData = true
	members, rest := data.Spine(e)
	switch codes := w.each(members); {
	case len(codes) == 0:
		return "Nil[" + w.goType(e.Type(0).Arguments()[0]) + "]()"
	case rest.Op() == kernel.OpConstruct:
		return "ListOf(" + strings.Join(codes, ", ") + ")"
	default:
		return "Cons(" + strings.Join(codes, ", Cons(") + ", " + w.one(rest) + strings.Repeat(")", len(codes))
	}
}

// lists describes the built-in type as a declared one is described.
var lists = &declaration{variants: []variant{{name: "nil", isNil: true}, {fields: []string{"Head", "Tail"}}}}

func (f *file) layout(t kernel.Type) *declaration {
	if data.IsList(t) {
		f.usesData = true
		return lists
	}
	return f.declaration(t)
}

// equation compares two members of a data type.
func (w *writer) equation(left, right kernel.Expr, positive bool) string {
	d, operator, negation := w.layout(left.Type(0)), " == ", ""
	if !positive {
		operator, negation = " != ", "!"
	}
	isNil := func(e kernel.Expr) bool { return e.Op() == kernel.OpConstruct && d.variants[e.Index()].isNil }
	switch {
	case isNil(right):
		return w.one(left) + operator + d.variants[right.Index()].name
	case isNil(left):
		return w.equation(right, left, positive)
	case d.isEnumeration:
		return w.one(left) + operator + w.one(right)
	}
	return negation + "Equal(" + w.one(left) + ", " + w.one(right) + ")"
}

// match delivers the arm that fits.
func (w *writer) match(e kernel.Expr, targets []string) {
	d := w.layout(e.Part(0).Type(0))
	subject := w.held(value{code: w.one(e.Part(0))}, "subject").code
	var tests, arms []string
	for _, i := range d.inTestingOrder() {
		tests = append(tests, d.variants[i].test(subject))
		arms = append(arms, w.block(func() { w.arm(subject, d.variants[i].fields, e.Part(1+i), targets) }))
	}
	switch last := len(arms) - 1; last {
	case 0:
		w.emit("%s", strings.TrimSuffix(arms[0], "\n"))
	case 1:
		w.choose(tests[0], arms[0], arms[1], targets)
	default:
		var cases string
		for i, arm := range arms[:last] {
			cases += "case " + tests[i] + ":\n" + arm
		}
		w.emit("switch {\n%sdefault:\n%s}", cases, arms[last])
	}
}

func (w *writer) arm(subject string, fields []string, arm kernel.Expr, targets []string) {
	xs, body := opened(arm, len(fields))
	values := make([]value, len(xs))
	var names, codes []string
	for i, x := range xs {
		if body.Mentions(x) {
			values[i].code = w.name(x.Name())
			names, codes = append(names, values[i].code), append(codes, subject+"."+fields[i])
		}
	}
	if names != nil {
		w.define(names, strings.Join(codes, ", "))
	}
	w.scope(xs, values, func() { w.deliver(body, targets) })
}

// fold is a function that calls itself, and so computes a recursive result only if the arm asks for it.
func (w *writer) fold(e kernel.Expr, arguments []kernel.Expr, hints []kernel.Symbol) []value {
	r := pretty.RecursionOf(e, w.byNeed)
	functions := w.recursion(r.Self, kernel.Lam(r.Parameters, r.Body))
	return w.call(functions, nil, w.values(kernel.Seq(e.Part(0), kernel.Seq(arguments...)), nil), hints)
}

// byNeed makes a call at once if body is sure to need it, and otherwise puts it off.
func (w *writer) byNeed(results []kernel.Symbol, call, body kernel.Expr) kernel.Expr {
	if effort := 2000; isSureToRead(body, results, &effort) {
		return kernel.Let(results, call, body)
	}
	later := kernel.Lam(postponed, call)
	thunks := kernel.Variables("later", later.Types())
	return kernel.Let(thunks, later, kernel.Substitute(body, results, kernel.App(kernel.Vars(thunks), kernel.Zero(kernel.Nat()))))
}

// postponed is the variable of the λs that byNeed makes.
var postponed = []kernel.Symbol{kernel.Variable("_", kernel.Nat())}

func isSureToRead(e kernel.Expr, xs []kernel.Symbol, effort *int) bool {
	if *effort--; *effort < 0 || !slices.ContainsFunc(xs, e.Mentions) {
		return false
	}
	reads := func(part kernel.Expr) bool { return isSureToRead(part, xs, effort) }
	switch op := e.Op(); {
	case op == kernel.OpVar:
		return true
	case op == kernel.OpIf:
		return reads(e.Part(0)) || reads(e.Part(1)) && reads(e.Part(2))
	case op == kernel.OpLet || op == kernel.OpApp || op == kernel.OpSeq || op == kernel.OpConstruct || op.IsArithmetic() || op.IsRelation():
		return slices.ContainsFunc(e.Parts(), reads)
	case op == kernel.OpProj || op == kernel.OpCase || op == kernel.OpFold || op.IsConnective():
		return reads(e.Part(0))
	default:
		return false
	}
}

// instance writes a definition for some types as a function of its own. It reports false if Go needs none.
func (f *file) instance(e kernel.Expr) (value, bool) {
	if e.Symbol().Kind() != kernel.KindDefinition {
		return value{}, false
	}
	var types []kernel.Type
	for i, x := range e.Symbol().Parameters() {
		if x.Kind() != kernel.KindTypeVariable {
			return value{}, false
		}
		types = append(types, e.Part(i).Types()...)
	}
	if !slices.ContainsFunc(e.Symbol().Parameters(), kernel.Symbol.Implicit) && !slices.ContainsFunc(e.Types(), mentionsData) {
		return value{}, false
	}
	name, key := e.Symbol().Name(), ""
	for _, argument := range e.Parts() {
		key += f.goTypes(argument.Types()) + ";"
	}
	switch e.Symbol() {
	case data.Append:
		name = "append"
	case data.Member:
		name = "member"
	}
	return f.once(instance{e.Symbol(), key}, name+suffix(types), kernel.Unfolded(e)), true
}

// deep wraps the code of a recursive function in a helper that keeps it from overflowing the stack.
func (f *file) deep(code string, arguments, results int) string {
	f.usesData = true
	f.depths[[2]int{arguments, results}] = true
	return fmt.Sprintf("deep%dto%d(%s)", arguments, results, code)
}

func deepHelper(arguments, results int) string {
	signature := fmt.Sprintf("func(%s) (%s)", numbered("x# X#", arguments), numbered("r# R#", results))
	return fmt.Sprintf(`// deep%[1]dto%[2]d lets f call itself to any depth.
func deep%[1]dto%[2]d[%[3]s, %[4]s any](f %[5]s) %[5]s {
depth := 0
elsewhere := %[5]s {
onNewStack(func() { %[6]s = f(%[7]s) })
return %[6]s
}
return %[5]s {
if depth++; depth%%callsPerStack == 0 {
%[6]s = elsewhere(%[7]s)
} else {
%[6]s = f(%[7]s)
}
depth--
return %[6]s
}
}`, arguments, results, numbered("X#", arguments), numbered("R#", results), signature, numbered("r#", results), numbered("x#", arguments))
}
