package elab

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"dialectica/kernel"
	"dialectica/tactics/syntax"
)

// DataType reads the declaration of a data type. The type of the result has the constructors.
func (s Scope) DataType(d *syntax.DataDeclaration) (kernel.Symbol, error) {
	return run(s, d.Span, func(el *elaborator) kernel.Symbol {
		refuseRepeats(d.Names())
		r := &dataReading{elaborator: el, DataDeclaration: d, itself: kernel.TypeVariable(d.Name.Name)}
		parameters := r.typeParameters()
		variants := make([]kernel.Variant, len(d.Variants))
		for i, v := range d.Variants {
			variants[i] = r.variant(v)
		}
		if !slices.ContainsFunc(variants, r.isBase) {
			fail(d.Name.Range(), "%s would be empty, since each constructor needs a member of it\nadd one that needs none, as leaf is for trees", d.Name.Name)
		}
		return kernel.DataType(d.Name.Name, parameters, r.itself, variants)
	})
}

// A dataReading is a declaration that is being read.
type dataReading struct {
	*elaborator
	*syntax.DataDeclaration
	itself kernel.Symbol
}

func refuseRepeats(names []syntax.Ident) {
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name.Name] {
			fail(name.Range(), "the name %s is given twice", name.Name)
		}
		seen[name.Name] = name.Name != "" && name.Name != "_"
	}
}

func (r *dataReading) typeParameters() []kernel.Symbol {
	for _, b := range r.Parameters {
		if sort, ok := b.Type.(*syntax.Name); !ok || sort.Name != "type" || b.Implicit {
			fail(b.Name.Range(), "the parameters of a data type are types, in parentheses: write (%s : type)", b.Name.Name)
		} else if b.Name.Name == r.Name.Name || b.Name.Name == "nat" {
			fail(b.Name.Range(), "%s is a type already, so a parameter needs another name", b.Name.Name)
		}
	}
	return r.symbols(r.parameters(r.Parameters)...)
}

func (r *dataReading) isBase(v kernel.Variant) bool {
	return !slices.ContainsFunc(v.Fields, func(x kernel.Symbol) bool { return x.Type() == r.itself.Type() })
}

func (r *dataReading) variant(v syntax.Variant) kernel.Variant {
	var names []syntax.Ident
	taken := map[string]bool{"": true, "_": true}
	for _, field := range v.Fields {
		names, taken[field.Name.Name] = append(names, field.Name), true
	}
	refuseRepeats(names)
	variant := kernel.Variant{Name: v.Name.Name}
	for _, field := range v.Fields {
		t, name := r.fieldType(field.Type), field.Name.Name
		if name == "" || name == "_" {
			name = inventedName(t, taken)
		}
		variant.Fields = append(variant.Fields, kernel.Variable(name, t))
	}
	return variant
}

// inventedName is for a field that has none, since a proof by cases must call it something.
func inventedName(t kernel.Type, taken map[string]bool) string {
	stem := "f"
	if t.Sort() == kernel.SortNat {
		stem = "n"
	} else if t.Sort() != kernel.SortArrow {
		initial, _ := utf8.DecodeRuneInString(t.Symbol().Name())
		if stem = strings.ToLower(string(initial)); !syntax.IsName(stem) {
			stem = "x"
		}
	}
	name := stem
	for i := 1; taken[name]; i++ {
		name = stem + strconv.Itoa(i)
	}
	taken[name] = true
	return name
}

func (r *dataReading) fieldType(e syntax.Expr) kernel.Type {
	mention := r.mention(e)
	switch {
	case mention == nil:
		return r.termType(e)
	case mention == head(e):
		r.requireUniform(e)
		return r.itself.Type()
	case r.isNegative(e):
		fail(mention.Range(), "a field cannot be a function on %s: with such a type, a program could run for ever and prove ⊥", r.Name.Name)
	}
	fail(mention.Range(), "%s can be the whole type of a field, but no part of one\n"+
		"for any number of parts, add a constructor that joins one part to the rest", r.Name.Name)
	return noType
}

// mention finds the name of the new type in a type.
func (r *dataReading) mention(e syntax.Expr) syntax.Expr {
	var parts []syntax.Expr
	switch e := e.(type) {
	case *syntax.Name:
		if e.Name == r.Name.Name {
			return e
		}
	case *syntax.Apply:
		parts = append(append(parts, e.Function), e.Args...)
	case *syntax.Binary:
		parts = append(parts, e.Left, e.Right)
	case *syntax.Sequence:
		parts = e.Items
	}
	var found syntax.Expr
	for _, part := range parts {
		found = cmp.Or(found, r.mention(part))
	}
	return found
}

func (r *dataReading) isNegative(e syntax.Expr) bool {
	for arrow, ok := e.(*syntax.Binary); ok && arrow.Op == syntax.Arrow; arrow, ok = arrow.Right.(*syntax.Binary) {
		if r.mention(arrow.Left) != nil {
			return true
		}
	}
	return false
}

// requireUniform refuses the new type at anything but its own parameters.
func (r *dataReading) requireUniform(e syntax.Expr) {
	var args []syntax.Expr
	if call, ok := e.(*syntax.Apply); ok {
		args = call.Args
	}
	isParameter := func(arg syntax.Expr, b syntax.Binder) bool {
		name, ok := arg.(*syntax.Name)
		return ok && name.Name == b.Name.Name
	}
	if slices.EqualFunc(args, r.Parameters, isParameter) {
		return
	}
	written := r.Name.Name
	for _, b := range r.Parameters {
		written += " " + b.Name.Name
	}
	if len(r.Parameters) == 0 {
		fail(e.Range(), "%s takes no types", written)
	} else if args != nil {
		fail(e.Range(), "in its own fields a data type keeps its parameters: write %s", written)
	}
	fail(e.Range(), "%s takes %s: write (%s)", r.Name.Name, count(len(r.Parameters), "type"), written)
}
