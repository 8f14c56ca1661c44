package goexport

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
)

// deliver assigns the components of e to variables, or returns them if targets is nil.
func (w *writer) deliver(e kernel.Expr, targets []string) {
	switch e.Op() {
	case kernel.OpLet:
		w.let(e, func() { w.deliver(e.Part(1), targets) })
	case kernel.OpIf:
		condition := w.condition(e.Part(0), 0)
		then, otherwise := w.block(func() { w.deliver(e.Part(1), targets) }), w.block(func() { w.deliver(e.Part(2), targets) })
		w.choose(condition, then, otherwise, targets)
	case kernel.OpCase:
		w.match(e, targets)
	default:
		w.hand(w.codes(w.values(e, nil)), targets)
	}
}

func (w *writer) hand(codes, targets []string) {
	if targets == nil {
		w.emit("return %s", strings.Join(codes, ", "))
	} else {
		w.assign(targets, codes)
	}
}

func (w *writer) choose(condition, then, otherwise string, targets []string) {
	if targets == nil {
		w.emit("if %s {\n%s}\n%s", condition, then, strings.TrimSuffix(otherwise, "\n"))
	} else if otherwise == "" {
		w.emit("if %s {\n%s}", condition, then)
	} else {
		w.emit("if %s {\n%s} else {\n%s}", condition, then, otherwise)
	}
}

func (w *writer) assign(targets, codes []string) {
	var left, right []string
	for i, target := range targets {
		if target != codes[i] {
			left, right = append(left, target), append(right, codes[i])
		}
	}
	if left != nil {
		w.emit("%s = %s", strings.Join(left, ", "), strings.Join(right, ", "))
	}
}

func (w *writer) let(e kernel.Expr, body func()) {
	xs := e.Binders()
	values := w.values(e.Part(0), xs)
	for i, x := range xs {
		if e.Part(1).Mentions(x) {
			values[i] = w.held(values[i], x.Name())
		}
	}
	w.scope(xs, values, body)
}

// held puts a value in a variable, unless it is in one.
func (w *writer) held(v value, wanted string) value {
	if token.IsIdentifier(v.code) {
		return v
	}
	v.code = w.define([]string{w.name(wanted)}, v.code)[0].code
	return v
}

func (w *writer) define(names []string, code string) []value {
	w.emit("%s := %s", strings.Join(names, ", "), code)
	w.declared(names...)
	return plain(names...)
}

// results names the components of e, after the variables that they are for if there are any.
func (w *writer) results(count int, hints []kernel.Symbol) []string {
	if len(hints) == count {
		return w.names(hints)
	}
	names := make([]string, count)
	for i := range names {
		names[i] = w.name("r")
	}
	return names
}

// code is a value as an ordinary Go expression.
func (w *writer) code(v value) string {
	if v.group == nil {
		return v.code
	}
	t := v.group.types[v.index]
	arguments, _ := t.Uncurried()
	if len(v.group.types) == 1 && v.group.arity == len(arguments) && len(arguments) > 0 && !v.group.deferred {
		return v.code
	} else if v.group.arity == 0 {
		return w.code(w.call([]value{v}, nil, nil, nil)[0])
	}
	return w.waiting(v, t, nil)
}

func (w *writer) codes(values []value) []string {
	codes := make([]string, len(values))
	for i, v := range values {
		codes[i] = w.code(v)
	}
	return codes
}

// waiting is a closure for a function that has been given too few arguments.
func (w *writer) waiting(f value, t kernel.Type, given []value) string {
	types, _ := t.Uncurried()
	head, xs := kernel.Variable("f", t), kernel.Variables("x", types[:len(given)])
	values := []value{w.held(f, "f")}
	for _, v := range given {
		values = append(values, w.held(v, "x"))
	}
	var code string
	w.scope(append([]kernel.Symbol{head}, xs...), values, func() { code = w.literal(kernel.App(head.Expr(), kernel.Vars(xs)), len(types)-len(given)) })
	return code
}

var methods = map[kernel.Op]string{kernel.OpAdd: "Add", kernel.OpSub: "Sub", kernel.OpMul: "Mul", kernel.OpDiv: "Div", kernel.OpMod: "Mod", kernel.OpPow: "Pow"}

func (w *writer) one(e kernel.Expr) string { return w.code(w.values(e, nil)[0]) }

// values emits what the components of e need, and returns them.
func (w *writer) values(e kernel.Expr, hints []kernel.Symbol) (values []value) {
	switch op := e.Op(); op {
	case kernel.OpVar:
		return []value{w.bound[e.Symbol()]}
	case kernel.OpNumber:
		if _, fits := e.Number().Word(); !fits {
			return plain(fmt.Sprintf("Parse(%q)", e.Number()))
		}
		return plain(fmt.Sprintf("N(%v)", e.Number()))
	case kernel.OpAdd, kernel.OpSub, kernel.OpMul, kernel.OpDiv, kernel.OpMod, kernel.OpPow:
		return plain(fmt.Sprintf("%s.%s(%s)", w.one(e.Part(0)), methods[op], w.one(e.Part(1))))
	case kernel.OpSeq:
		for _, member := range pretty.Members(e) {
			values = append(values, w.values(member, nil)...)
		}
		return values
	case kernel.OpProj:
		return w.values(e.Part(0), nil)[e.Index():][:1]
	case kernel.OpLet:
		w.let(e, func() { values = w.values(e.Part(1), hints) })
		return values
	case kernel.OpConstruct:
		return plain(w.construction(e))
	case kernel.OpIf, kernel.OpCase:
		names := w.results(e.Len(), hints)
		for i, name := range names {
			w.emit("var %s %s", name, w.goType(e.Type(i)))
		}
		w.declared(names...)
		w.deliver(e, names)
		return plain(names...)
	case kernel.OpLam:
		return w.closure(e)
	case kernel.OpApp:
		if e.Part(0).Op() == kernel.OpFold {
			return w.fold(e.Part(0), e.Parts()[1:], hints)
		}
		return w.call(w.values(e.Part(0), nil), e.Part(0).Types(), w.values(kernel.Seq(e.Parts()[1:]...), nil), hints)
	case kernel.OpRec, kernel.OpRecStar, kernel.OpWhileRec, kernel.OpWfRec, kernel.OpBarRec, kernel.OpFold:
		return w.recursor(e, hints)
	case kernel.OpTrue, kernel.OpFalse, kernel.OpEq, kernel.OpLt, kernel.OpLe,
		kernel.OpAnd, kernel.OpOr, kernel.OpEither, kernel.OpImp, kernel.OpForall, kernel.OpExists, kernel.OpMatrix:
		return plain(w.condition(e, 0))
	case kernel.OpConst, kernel.OpMeasure:
		if op == kernel.OpConst && e.Arity() == 0 && e.Symbol().Kind() != kernel.KindConstant {
			return components(w.definition(e.Symbol()))
		}
		if instance, ok := w.instance(e); ok {
			return components(instance)
		}
		if unfolded := kernel.Unfolded(e); unfolded != e {
			return w.values(unfolded, hints)
		}
	case kernel.OpHole:
	case kernel.OpZero:
		w.goType(e.Type(0))
	}
	refuseUnknown(e.Symbol())
	return nil
}

func components(v value) []value {
	values := make([]value, len(v.group.types))
	for i := range values {
		values[i] = value{v.code, v.group, i}
	}
	return values
}

// closure remembers the results of a function that is deferred, that several components share, or that a recursion
// builds. A λ that returns several functions, or does work before it returns one, takes only its own arguments.
// So those functions share the work, and are called one by one.
func (w *writer) closure(e kernel.Expr) []value {
	if normal.IsDeferred(e) || slices.Equal(e.Binders(), postponed) {
		code := w.cached(w.literal(e.Part(0), 0), 0, e.Len())
		return components(w.held(value{code: code, group: &group{arity: 1, types: e.Types(), deferred: true}}, "later"))
	}
	all := sharedArguments(e)
	arguments := all
	if e.Len() > 1 || e.Part(0).Op() == kernel.OpLet {
		arguments = all[:len(e.Binders())]
	}
	code := w.literal(e, len(arguments))
	if (e.Len() > 1 || w.built[e]) && canBeCached(arguments) {
		code = w.cached(code, len(arguments), e.Len())
	}
	if e.Len() == 1 && len(arguments) == len(all) {
		return plain(code)
	}
	return components(w.held(value{code: code, group: &group{arity: len(arguments), types: e.Types()}}, "all"))
}

// call applies each function to the arguments, and the components of one group with one Go call.
func (w *writer) call(functions []value, types []kernel.Type, arguments []value, hints []kernel.Symbol) (results []value) {
	if len(functions) > 1 {
		for i, argument := range arguments {
			if !strings.HasPrefix(argument.code, "N(") || strings.Contains(argument.code, ".") {
				arguments[i] = w.held(argument, "x")
			}
		}
	}
	called := map[*group][]value{}
	for i, f := range functions {
		var t kernel.Type
		var arity int
		if f.group != nil {
			t, arity = f.group.types[f.index], f.group.arity
		} else {
			all, _ := types[i].Uncurried()
			t, arity = types[i], len(all)
		}
		if len(arguments) < arity {
			results = append(results, plain(w.waiting(f, t, arguments))...)
			continue
		}
		result := value{}
		if f.group == nil || len(f.group.types) == 1 {
			result.code = w.invocation(f, arguments[:arity])
		} else {
			if called[f.group] == nil {
				called[f.group] = w.define(w.results(len(f.group.types), hints), w.invocation(f, arguments[:arity]))
			}
			result = called[f.group][f.index]
		}
		if len(arguments) > arity {
			for range arity {
				t = t.To()
			}
			result = w.call([]value{result}, []kernel.Type{t}, arguments[arity:], nil)[0]
		}
		results = append(results, result)
	}
	return results
}

func (w *writer) invocation(f value, arguments []value) string {
	if f.group != nil && f.group.deferred {
		arguments = nil
	}
	return f.code + "(" + strings.Join(w.codes(arguments), ", ") + ")"
}
