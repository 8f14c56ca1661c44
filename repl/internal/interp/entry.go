package interp

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/loopd"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
	"dialectica/tactics/walk"
)

// EntryText is a declaration as it can be written, without its proof.
func EntryText(name string, entry elab.Entry, o pretty.Options) Text {
	d := declarationText{o, Strong.Of(spelling(name, entry, o))}
	switch entry := entry.(type) {
	case *elab.Theorem:
		return d.theorem(entry)
	case *loopd.Program:
		return d.program(entry)
	case *elab.Symbol:
		if text := d.asWritten(entry); text != nil {
			return text
		}
		return d.symbol(entry.Symbol)
	}
	return Text{d.name, Plain.Of(" is " + entry.Describe())}
}

// spelling is how to write an entry that was declared under a name, which may be hidden by now.
func spelling(name string, entry elab.Entry, o pretty.Options) string {
	return o.Message(cmp.Or(o.Scope.Spelling(name, func(e elab.Entry) bool { return e == entry }), name))
}

// declaring prints what stands under the declaration of some variables, which keep their names.
func declaring(o pretty.Options, xs ...kernel.Symbol) pretty.Options {
	o.Scope = o.Scope.Bind(xs...)
	return o
}

// A declarationText prints a declaration under its name.
type declarationText struct {
	pretty.Options
	name Span
}

// with puts the body on the same line if it fits.
func (d declarationText) with(keyword, header string, body func(pretty.Options) string) Text {
	t, flat := Text{Plain.Of(keyword + " "), d.name, Plain.Of(header)}, d.Options
	flat.Width = 0
	if line := body(flat); d.Width == 0 || lastLineWidth(t)+1+syntax.Width(line) <= d.Width {
		return append(t, Plain.Of(" "+line))
	}
	return append(t, Plain.Of("\n    "+body(indented(d.Options, 4))))
}

func (d declarationText) theorem(t *elab.Theorem) Text {
	keyword, st := "theorem", t.Statement
	if t.Axiom {
		keyword = "axiom"
	} else if t.Classical {
		keyword = "classical theorem"
	}
	d.Options = declaring(d.Options, t.Parameters...)
	return d.with(keyword, d.Parameters(t.Parameters)+" :", func(o pretty.Options) string {
		if triple, ok := st.Program.(*loopd.Triple); ok {
			return triple.Stated(o)
		}
		return o.Statement(st.Pre, st.Forward, st.Backward, st.Post)
	})
}

func (d declarationText) program(p *loopd.Program) Text {
	d.Options = declaring(d.Options, slices.Concat(p.Parameters, p.All())...)
	variables := func(xs []kernel.Symbol) string { return strings.TrimSpace(parameterList(xs, d.Options)) }
	header := d.Parameters(p.Parameters) + " (" + variables(p.State) + " | " + variables(p.Dual) + ") :="
	return d.with("program", header, func(o pretty.Options) string {
		o.Width = 0
		return "{ " + p.Body.Text(o) + " }"
	})
}

func (d declarationText) symbol(x kernel.Symbol) Text {
	switch x.Kind() {
	case kernel.KindAbstractType:
		return Text{Plain.Of("type "), d.name}
	case kernel.KindDataType:
		return d.dataType(x)
	case kernel.KindConstructor:
		return d.signature(x)
	case kernel.KindConstant:
		return Text{Plain.Of("constant "), d.name, Plain.Of(" : " + d.Kind(x))}
	case kernel.KindDefinition, kernel.KindRelation:
		return d.definition(x)
	}
	return Text{d.name, Plain.Of(" : " + d.Kind(x))}
}

func matchesData(body kernel.Expr) bool {
	return walk.Inspect(body, func(p walk.Part) walk.Move {
		if p.Op() == kernel.OpFold || p.Op() == kernel.OpCase {
			return walk.Stop
		}
		return walk.Enter
	})
}

// asWritten is the source of a definition. It is nil if there is none, or if one of its names has another meaning by now.
func (d declarationText) asWritten(entry *elab.Symbol) Text {
	before, after, found := strings.Cut(entry.Source, " "+entry.Symbol.Name())
	if current, _ := d.Scope.Lookup(entry.Symbol.Name()); !found || before != "def" || current != entry {
		return nil
	}
	for _, word := range syntax.Names(after) {
		meant, isGlobal := entry.Home.Lookup(word)
		if now, _ := d.Scope.Lookup(word); isGlobal && now != meant && word != entry.Symbol.Name() {
			return nil
		}
	}
	text := d.Message(after)
	if d.ASCII && strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return nil // a bound name needs an escape, which only the printer gives
	}
	return Text{Plain.Of("def "), d.name, Plain.Of(text)}
}

func (d declarationText) definition(x kernel.Symbol) Text {
	body, arguments := x.Body(), []kernel.Symbol(nil)
	if x.Kind() == kernel.KindRelation {
		body = kernel.Head(body)
	}
	if body.Op() == kernel.OpLam && canBeParameters(slices.Concat(x.Parameters(), body.Binders())) {
		body, arguments = body.Part(0), body.Binders()
	}
	d.Options = declaring(d.Options, slices.Concat(x.Parameters(), arguments)...)
	header := d.Parameters(x.Parameters()) + parameterList(arguments, d.Options) + " :="
	return d.with("def", header, func(o pretty.Options) string { return o.Expr(body) })
}

// canBeParameters reports whether variables can keep their names in one declaration.
func canBeParameters(xs []kernel.Symbol) bool {
	given := map[string]bool{}
	for _, x := range xs {
		if given[x.Name()] {
			return false
		}
		given[x.Name()] = x.Name() != "_"
	}
	return true
}

// parameterList leaves out the type nat.
func parameterList(xs []kernel.Symbol, o pretty.Options) (text string) {
	o = declaring(o, xs...)
	for _, x := range xs {
		if x.Type() == kernel.Nat() {
			text += " " + o.Name(x)
		} else {
			text += o.Parameters([]kernel.Symbol{x})
		}
	}
	return text
}
