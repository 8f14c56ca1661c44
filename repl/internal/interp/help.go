package interp

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dialectica/tactics"
	"dialectica/tactics/elab"
)

func init() {
	Register(Command{Name: "help", Group: GroupAsk, Usage: "help [NAME]", Summary: "the commands; or a command, a tactic, `tactics` or `symbols`", Run: help, Example: "help cond_r"})
}

// CommandNames lists the names of the commands, the main ones first.
func CommandNames() (names []string) {
	var aliases []string
	for _, row := range Commands() {
		names, aliases = append(names, row.Name), append(aliases, row.Aliases...)
	}
	return append(names, aliases...)
}

// A Symbol can be typed as \Name and Tab, or in ASCII.
type Symbol struct{ Text, Name, ASCII string }

// Symbols lists those that a keyboard lacks.
var Symbols = []Symbol{
	{"∀", "forall", "forall"}, {"∃", "exists", "exists"}, {"λ", "lambda", `fun x => t, or \x. t`}, {"∧", "and", `/\`}, {"∨", "or", `\/`}, {"¬", "not", "~"},
	{"→", "to", "->"}, {"↔", "iff", "<->"}, {"←", "from", "<-"}, {"⊤", "top", "True"}, {"⊥", "bot", "False"}, {"≤", "le", "<="}, {"≥", "ge", ">="}, {"≠", "ne", "!="},
	{"⊢", "vdash", "|-"}, {"⟨", "<", "<|"}, {"⟩", ">", "|>"}, {"·", "cdot", "-"}, {"ℕ", "nat", "nat"}, {"≺", "prec", "<"}, {"⁺", "+", "while+"}, {"⁻", "-", "while-"},
	{"∣", "dvd", "|"}, {"∘", "comp", "<<"}, {"∈", "in", `\in`}, {"∉", "notin", `!\in`},
	{"∣", "mid", ""}, {"∣", "|", ""}, {"∘", "circ", ""}, {"∈", "mem", ""}, {"δ", "d", ""},
	{"∀", "all", ""}, {"∃", "ex", ""}, {"λ", "fun", ""}, {"∧", "wedge", ""}, {"∧", "land", ""}, {"∨", "vee", ""}, {"∨", "lor", ""}, {"¬", "neg", ""}, {"⟨", "langle", ""}, {"⟩", "rangle", ""},
	{"≤", "leq", ""}, {"≥", "geq", ""}, {"≠", "neq", ""}, {"α", "alpha", ""}, {"β", "beta", ""}, {"γ", "gamma", ""}, {"δ", "delta", ""}, {"ε", "epsilon", ""}, {"θ", "theta", ""},
	{"φ", "phi", ""}, {"ψ", "psi", ""}, {"ω", "omega", ""}, {"₀", "0", ""}, {"₁", "1", ""}, {"₂", "2", ""}, {"₃", "3", ""}, {"₄", "4", ""}, {"₅", "5", ""}, {"₆", "6", ""},
	{"₇", "7", ""}, {"₈", "8", ""}, {"₉", "9", ""},
}

var tacticSpelling = strings.NewReplacer("′", "'", `/\`, "∧", `\/`, "∨", "~", "¬")

func help(c *Call) {
	name, at := c.Args.Text()
	var t Text
	switch command, tactic := commands[name], tactics.Lookup(tacticSpelling.Replace(name)); {
	case name == "":
		t = overview()
	case name == "tactics" || name == "rules":
		group := ""
		for _, tactic := range tactics.Catalogue() {
			if tactic.Group != group {
				group = tactic.Group
				t.Line(Strong.Of(group))
			}
			t.Line(Plain.Sprintf("  %-17s %s", tactic.Name, tactic.Summary))
		}
	case name == "symbols":
		t.Line(Strong.Sprintf("   %-14s %s", "with Tab", "ASCII"))
		for _, s := range Symbols[:slices.IndexFunc(Symbols, func(s Symbol) bool { return s.ASCII == "" })] {
			t.Line(Plain.Sprintf("%s  \\%-13s %s", s.Text, s.Name, s.ASCII))
		}
		t.Line(Plain.Of(`Greek letters and subscripts too: \alpha, \1`))
	case command != nil:
		t = page(strings.Split(command.Usage, "\n"), command.Aliases, command.Summary, command.Details, command.Example)
	case tactic != nil:
		t = page(tactic.Usage, tactic.Aliases, tactic.Summary, tactic.Details, tactic.Example)
	default:
		if _, declared := c.Scope().Lookup(name); declared {
			check(at.Errorf("help is about commands and tactics; try: print %s", name))
		} else if nearest := elab.Suggest(name, slices.Concat(CommandNames(), tactics.Names(), []string{"tactics", "symbols"})); nearest != "" {
			check(at.Errorf("there is no help on %s; did you mean %s?", name, nearest))
		}
		check(at.Errorf("there is no help on %s; try help, help tactics or help symbols", name))
	}
	c.Print(t...)
}

func overview() (t Text) {
	for _, group := range groups {
		t.Line(Strong.Of(group))
		for _, row := range Commands() {
			if row.Group == group {
				t.Line(Plain.Sprintf("  %-12s %s", row.Name, row.Summary))
			}
		}
	}
	t.Line(Plain.Of("`help tactics` lists the tactics, `help symbols` says how to type ∀ and the like,\nand `help NAME` explains one thing. `dhl learn` is a course."))
	return t
}

func asSentence(summary string) string {
	first, size := utf8.DecodeRuneInString(summary)
	return string(unicode.ToUpper(first)) + summary[size:] + "."
}

func page(usage, aliases []string, summary, details, example string) (t Text) {
	for _, form := range usage {
		t.Line(Strong.Of(form))
	}
	t.Line(Plain.Of(asSentence(summary)))
	if details != "" {
		t.Line(Plain.Of("\n" + details))
	}
	if len(aliases) > 0 {
		t.Line(Faint.Of("\nAlso: " + strings.Join(aliases, ", ")))
	}
	if example != "" {
		t.Line(Faint.Of("\nExample:"))
		t.Line(Plain.Of("  " + strings.ReplaceAll(example, "\n", "\n  ")))
	}
	return t
}

// Completions lists the words that could stand at the cursor, given the line before the word and its beginning.
func (in *Interpreter) Completions(before, prefix string) (words []string) {
	switch before = strings.Trim(before[strings.LastIndexByte(before, ';')+1:], "·- \t"); before {
	case "", "try", "repeat", "time", "help":
		if words = CommandNames(); in.state.open != nil || before == "help" {
			words = append(words, tactics.Names()...)
		}
	case "import":
		for name := range builtIn {
			words = append(words, name)
		}
	default:
		words = []string{"fwd", "bwd", "witness", "measure", "generalizing", "invariant", "list", "formula", "decidable", "universal", "existential"}
		for name := range in.state.innerScope().All() {
			words = append(words, name)
		}
	}
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, prefix) })
	slices.Sort(words)
	return slices.Compact(words)
}
