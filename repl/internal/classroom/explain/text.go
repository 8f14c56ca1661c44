package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/data"
	"dialectica/tactics/pretty"
)

// A rule is a clause of Definition 1.
type rule struct{ name, equation, idea string }

var (
	decidable   = rule{name: "decidable, so it is its own matrix"}
	schematic   = rule{name: "schematic, so its witnesses and counters stay unknown"}
	conjunction = rule{"∧", "|P ∧ Q|(x, u; y, v) = |P|(x; y) ∧ |Q|(u; v)",
		"Both sides keep their witnesses and their counters."}
	disjunction = rule{"∨", "|P ∨ Q|(b, x, u; y, v) = |P|(x; y) ∨[b] |Q|(u; v)",
		"One more witness says which side holds."}
	implication = rule{"→", "|P → Q|(f, F; x, v) = |P|(x; F x v) → |Q|(f x; v)",
		"Witnesses go forward from P to Q, and counters go backward from Q to P."}
	negation = rule{"¬", "|¬P|(F; x) = ¬|P|(x; F x)",
		"A witness of ¬P answers each witness of P with a counter."}
	existential = rule{"∃", "|∃z, P z|(z, u; y) = |P z|(u; y)",
		"The bound variable becomes a witness."}
	universal = rule{"∀", "|∀z, P z|(f; z, y) = |P z|(f z; y)",
		"The bound variable becomes a counter, and each witness a function of it."}
)

// remarkOn says what is special about a quantifier over the members of a list.
func remarkOn(quantified kernel.Expr) string {
	if !data.IsBounded(quantified) || quantified.Part(0).Part(0).Op().IsRelation() {
		return ""
	} else if quantified.Op() == kernel.OpExists {
		return "∃x ∈ l, P is short for ∃x, x ∈ l ∧ P. So its witness is the member itself, and not its position."
	}
	return "∀x ∈ l, P is short for ∀x, x ∈ l → P. So its counter is one value, which refutes it only if it is in the list."
}

// Text explains the interpretation of the formula a. Each clause of the definition is stated where it is first used.
func Text(a kernel.Expr, o pretty.Options) (string, error) {
	clauses, err := Clauses(a)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = kernel.Catch(func() {
		stated, remarked := map[rule]bool{}, map[string]bool{}
		for i, c := range clauses {
			o := c.declared(o)
			number := fmt.Sprintf("%d. ", i+1)
			text.WriteString(number + indented(o, len(number)).Expr(c.Formula) + "\n")
			if c.remark != "" && !remarked[c.remark] {
				text.WriteString("   " + c.remark + "\n")
			}
			c.write(&text, o, !stated[c.rule])
			stated[c.rule], remarked[c.remark] = true, true
		}
		last := clauses[len(clauses)-1]
		whole := kernel.Exists(Symbols(last.Witnesses), kernel.Forall(Symbols(last.Counters), last.Matrix()))
		text.WriteString("The interpretation is\n   " + indented(o, 3).Expr(whole))
	})
	return text.String(), err
}

// declared lets the variables of the clause keep their names, so that a definition of such a name is qualified.
func (c Clause) declared(o pretty.Options) pretty.Options {
	o.Scope = o.Scope.Bind(slices.Concat(c.Formula.Free(), Symbols(c.Witnesses), Symbols(c.Counters))...)
	return o
}

func (c Clause) write(text *strings.Builder, o pretty.Options, state bool) {
	if c.rule == decidable {
		text.WriteString("   " + c.rule.name + ": no witnesses, no counters\n\n")
		return
	}
	if c.rule == schematic {
		text.WriteString("   " + c.rule.name + "\n")
	} else {
		var parts []string
		for _, i := range c.parts {
			parts = append(parts, strconv.Itoa(i+1))
		}
		fmt.Fprintf(text, "   from %s by the clause for %s", strings.Join(parts, " and "), c.rule.name)
		if state {
			fmt.Fprintf(text, ":  %s\n   %s", c.rule.equation, c.rule.idea)
		}
		text.WriteString("\n")
	}
	writeVariables(text, "witnesses", c.Witnesses, o)
	writeVariables(text, "counters", c.Counters, o)
	text.WriteString("   matrix     " + indented(o, 14).Expr(c.Matrix()) + "\n\n")
}

func writeVariables(text *strings.Builder, label string, variables []Variable, o pretty.Options) {
	if len(variables) == 0 {
		fmt.Fprintf(text, "   %-10s none\n", label)
	}
	for _, x := range variables {
		fmt.Fprintf(text, "   %-10s %s\n", label, x.Describe(o))
		label = ""
	}
}

// Describe gives the variable's name, its type and where it comes from.
func (x Variable) Describe(o pretty.Options) string {
	origin := x.origin
	if len(x.given) > 0 {
		origin += ", given " + strings.Join(x.given, ", ")
	}
	o.Scope = o.Scope.Bind(x.Symbol)
	return fmt.Sprintf("%s : %s   (%s)", o.Name(x.Symbol), o.Types(x.Symbol.Type()), origin)
}

func indented(o pretty.Options, columns int) pretty.Options {
	o.Indent = columns
	return o
}
