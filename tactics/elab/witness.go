package elab

import (
	"context"

	"dialectica/kernel"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// isWitness reports whether a call begins with the word witness. It is not reserved: anything else of that name hides it.
func (el *elaborator) isWitness(word *syntax.Name, args []syntax.Expr) bool {
	if word.Name != "witness" || len(args) == 0 {
		return false
	}
	_, isHidden := el.entry(word.Name)
	return !isHidden && !el.isRecursive(word.Name) && (el.pattern == nil || el.namesTheorem(args[0]))
}

// witness reads `witness t` and `witness[2] t`. It also gives them as one name, for messages.
func (el *elaborator) witness(word *syntax.Name, args []syntax.Expr) (draft, *syntax.Name, []syntax.Expr) {
	component := componentOf(args[0])
	if component != nil && len(args) > 1 {
		args = args[1:]
	}
	name := referenceOf(args[0])
	if name == nil {
		fail(args[0].Range(), "expected the name of a theorem after witness")
	}
	use := &syntax.Name{Span: syntax.Span{Pos: word.Pos, End: name.End}, Name: "witness " + name.Name}
	definition := el.witnessed(name).Witness.Definition(context.Background())
	if definition.Body().Len() == 0 {
		fail(use.Span, "the conclusion of %s has no witnesses\nits realisers are fwd %[1]s and bwd %[1]s", name.Name)
	}
	whole, args := el.instance(use, definition, args[1:])
	if component == nil {
		return whole, use, args
	}
	i := int(component.Value.Int64()) - 1
	if !component.Value.IsInt64() || i < 0 || i >= len(whole.types) {
		fail(use.Span, "there is no component %s: %s has %s, counted from 1", component.Value, use.Name, count(len(whole.types), "component"))
	}
	return draft{whole.types[i : i+1], func() kernel.Expr { return kernel.Proj(whole.build(), i) }}, use, args
}

// componentOf is the number of [2], which has been read as a list.
func componentOf(e syntax.Expr) (number *syntax.Number) {
	if list, ok := e.(*syntax.List); ok && len(list.Items) == 1 {
		number, _ = list.Items[0].(*syntax.Number)
	}
	return number
}

// referenceOf is nil unless e is a name, which may be qualified.
func referenceOf(e syntax.Expr) *syntax.Name {
	if field, ok := e.(*syntax.Field); ok {
		if module, ok := field.Of.(*syntax.Name); ok {
			return &syntax.Name{Span: field.Span, Name: module.Name + "." + field.Name}
		}
	}
	name, _ := e.(*syntax.Name)
	return name
}

func hasWitness(entry Entry) bool {
	t, ok := entry.(*Theorem)
	return ok && t.Witness != nil
}

func (el *elaborator) namesTheorem(e syntax.Expr) bool {
	name := referenceOf(e)
	if name == nil {
		return false
	}
	entry, _ := el.entry(name.Name)
	return hasWitness(entry)
}

func (el *elaborator) witnessed(name *syntax.Name) *Theorem {
	entry, found := el.entry(name.Name)
	if !found {
		abort.Check(unknown("theorem", name.Name, name.Span, el.scope.names(hasWitness)))
	} else if !hasWitness(entry) {
		fail(name.Span, "witness needs a theorem, but %s is %s", name.Name, entry.Describe())
	}
	return entry.(*Theorem)
}
