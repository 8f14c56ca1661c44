package tactics

import (
	"embed"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/internal/abort"
	"dialectica/tactics/internal/automation"
	"dialectica/tactics/internal/deduce"
	"dialectica/tactics/internal/goal"
	"dialectica/tactics/internal/hoare"
	"dialectica/tactics/internal/natural"
	"dialectica/tactics/internal/reshape"
	"dialectica/tactics/internal/rules"
	"dialectica/tactics/syntax"
)

// A Tactic is a page of the manual, with the code that runs it.
type Tactic struct {
	Name    string
	Aliases []string
	Group   string
	Usage   []string
	Summary string
	Details string // the rule with its realiser, or more to know
	Example string // a whole script, which the tests run

	code *goal.Tactic // nil for a combinator
}

// manual is read in the order of its files' names. A file that starts with no heading goes on with the last section.
//
//go:embed manual
var manual embed.FS

func manualText() string {
	var text strings.Builder
	for _, file := range abort.Must(manual.ReadDir("manual")) {
		text.WriteString("\n")
		text.Write(abort.Must(manual.ReadFile("manual/" + file.Name())))
	}
	return text.String()
}

// groups have the code. A tactic that is in none of them is a combinator.
var groups = []goal.Group{rules.Tactics, natural.Tactics, automation.Tactics, reshape.Tactics, hoare.Tactics}

// takesRealisers reports whether a tactic works on a goal whose realisers are given. Any other does ext first.
func takesRealisers(name string) bool {
	return name == "verify" || name == "ext" || name == "sorry" || hoare.Tactics[name] != nil
}

func implementation(t *Tactic) *goal.Tactic {
	for _, group := range groups {
		if run := group[t.Name]; run != nil {
			return &goal.Tactic{
				Name: t.Name, Usage: t.Usage[0], Summary: t.Summary,
				Run: run, OnProgram: hoare.Variants[t.Name], TakesRealisers: takesRealisers(t.Name),
			}
		}
	}
	return nil
}

var (
	catalogue []*Tactic
	byName    = map[string]*Tactic{}
)

func init() {
	for _, section := range strings.Split(manualText(), "\n# ")[1:] {
		pages := strings.Split(section, "\n## ")
		for _, page := range pages[1:] {
			t := readPage(page)
			t.Group, t.code = strings.TrimSpace(pages[0]), implementation(t)
			catalogue = append(catalogue, t)
			for _, name := range append([]string{t.Name}, t.Aliases...) {
				byName[name] = t
			}
		}
	}
}

// Catalogue lists the tactics in the order of the manual. The caller must not change them.
func Catalogue() []*Tactic { return slices.Clone(catalogue) }

// readPage takes a line of names, lines of usage after "> ", a summary, details, and the example after "---".
func readPage(page string) *Tactic {
	text, example, _ := strings.Cut(page, "\n---\n")
	lines := strings.Split(text, "\n")
	names := strings.Fields(lines[0])
	t := &Tactic{Name: names[0], Aliases: names[1:], Example: strings.TrimSpace(example)}
	for lines = lines[1:]; strings.HasPrefix(lines[0], "> "); lines = lines[1:] {
		t.Usage = append(t.Usage, lines[0][2:])
	}
	t.Summary, t.Details = lines[0], strings.Join(lines[1:], "\n")
	if t.Usage == nil {
		t.Usage = []string{t.Name}
	}
	return t
}

// Lookup finds a tactic by any of its names, or returns nil.
func Lookup(name string) *Tactic { return byName[name] }

// Names lists the names of the tactics, the main ones first.
func Names() (names []string) {
	var aliases []string
	for _, t := range Catalogue() {
		names, aliases = append(names, t.Name), append(aliases, t.Aliases...)
	}
	return append(names, aliases...)
}

// tools are what a goal needs from the tactics above it.
type tools struct{}

func (tools) Find(name syntax.Ident) *goal.Tactic {
	if t := Lookup(name.Name); t != nil && t.code != nil {
		return t.code
	}
	err := syntax.UnknownTactic.Errorf(name.Range(), "unknown tactic %s; help lists them", name.Name)
	if nearest := elab.Suggest(name.Name, Names()); nearest != "" {
		err = syntax.UnknownTactic.Errorf(name.Range(), "unknown tactic %s; did you mean %s?", name.Name, nearest).Suggesting(nearest)
	}
	panic(abort.Failure{Err: err})
}

func (tools) Arithmetic(s *goal.Step, condition kernel.Expr) *deduce.Proof {
	return automation.ByArithmetic(s, condition)
}
