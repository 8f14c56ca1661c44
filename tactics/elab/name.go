package elab

import (
	"maps"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// name resolves a name. It takes the arguments that belong to the name itself, and returns the others.
func (el *elaborator) name(e *syntax.Name, args []syntax.Expr, hint *guess) (draft, []syntax.Expr) {
	if el.isRecursive(e.Name) {
		return el.recursiveCall(e, args), nil
	}
	entry, found := el.entry(e.Name)
	if x, ok := entry.(*local); ok && x.typ != nil {
		return el.variable(x), args
	} else if ok && x.components != nil {
		return *x.components, args
	}
	switch x := el.symbolNamed(e.Name); {
	case x.Kind() == kernel.KindConstructor:
		return el.constructor(e, x, args, hint), nil
	case x.Kind() != 0 && !isTypeSymbol(x):
		return el.instance(e, x, args)
	case el.isType(e):
		fail(e.Span, "expected a term or a formula, but %s is a type", e.Name)
	case found:
		if _, ok := entry.(Realised); ok {
			fail(e.Span, "expected a term or a formula, but %s is %s\nits realisers are fwd %[1]s and bwd %[1]s", e.Name, entry.Describe())
		}
		fail(e.Span, "expected a term or a formula, but %s is %s", e.Name, entry.Describe())
	case e.Name == "suc":
		return el.successor(args)
	case el.pattern != nil && isPatternVariable(e.Name) && !strings.Contains(e.Name, "."):
		if len(args) > 0 {
			hint = nil
		}
		return el.placeholder(e.Span, e.Name, hint), args
	}
	panic(abort.Failure{Err: el.unknownName(e)})
}

var foreignNames = map[string]string{"true": "⊤ or True", "false": "⊥ or False", "not": "¬ or ~", "and": `∧ or /\`, "or": `∨ or \/`, "mod": "%", "div": "/", "S": "suc"}

func (el *elaborator) unknownName(e *syntax.Name) error {
	if ours, ok := foreignNames[e.Name]; ok {
		first, _, _ := strings.Cut(ours, " ")
		return syntax.UnknownName.Errorf(e.Span, "unknown name %s; did you mean %s?", e.Name, ours).Suggesting(first)
	}
	if e.Name == "witness" {
		return syntax.UnknownName.Errorf(e.Span, "expected the name of a theorem after witness")
	} else if strings.Contains(e.Name, ".") {
		return el.scope.Unknown(e.Name, e.Span)
	}
	candidates := slices.DeleteFunc(slices.Sorted(maps.Keys(el.locals)), func(name string) bool { return el.locals[name] == nil })
	candidates = append(candidates, el.recursiveNames()...)
	return unknown("name", e.Name, e.Span, slices.Concat(candidates, el.scope.names(func(Entry) bool { return true }), []string{"suc", "rec", "fwd", "bwd", "forall", "exists"}))
}

func (el *elaborator) successor(args []syntax.Expr) (draft, []syntax.Expr) {
	successor := func(n draft) draft {
		return draft{natTypes, func() kernel.Expr { return kernel.Suc(n.build()).Written(kernel.Successor) }}
	}
	if len(args) > 0 {
		return successor(el.check(args[0], "the argument of suc", natGuess)), args[1:]
	}
	n := &local{name: "n", typ: natGuess}
	return el.abstraction([]*local{n}, successor(el.variable(n))), nil
}

func (el *elaborator) realiser(e *syntax.Realiser, args []syntax.Expr) (draft, []syntax.Expr) {
	entry, found := el.entry(e.Of.Name)
	source, ok := entry.(Realised)
	if !found {
		candidates := el.scope.names(func(entry Entry) bool { _, ok := entry.(Realised); return ok })
		panic(abort.Failure{Err: unknown("theorem or program", e.Of.Name, e.Of.Range(), candidates)})
	} else if !ok {
		fail(e.Of.Range(), "expected a theorem or a program, but %s is %s", e.Of.Name, entry.Describe())
	}
	definition, backward := source.Realisers()
	if e.Backward {
		definition = backward
	}
	whole := draft{nil, func() kernel.Expr { return kernel.Seq() }}
	if definition.Kind() != 0 {
		whole, args = el.instance(e, definition, args)
	}
	if e.Component == 0 {
		return whole, args
	} else if e.Component > len(whole.types) {
		fail(e.Span, "there is no component %d: %s has %s", e.Component, subject(e), count(len(whole.types), "component"))
	}
	return draft{whole.types[e.Component-1 : e.Component], func() kernel.Expr { return kernel.Proj(whole.build(), e.Component-1) }}, args
}
