package tactics

import (
	_ "embed"
	"slices"
	"strings"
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

	run func(*step) // nil for a combinator
}

//go:embed manual.txt
var manual string

func implementations() map[string]func(*step) {
	return map[string]func(*step){
		"bot": bot, "top": top, "id": id, "ax": ax, "swap_and_r": swapAndR, "swap_and_l": swapAndL, "swap_or_r": swapOrR, "swap_or_l": swapOrL,
		"or_r": orR, "and_l": andL, "and_r": andR, "or_l": orL, "cond_l": condL, "cond_r": condR, "imp": imp, "exp": exp, "comp": comp,
		"exists_r": existsR, "forall_l": forallL, "exists_l": existsL, "forall_r": forallR, "s_l": substL, "s_r": substR, "eps_r": epsR, "eps_l": epsL,
		"cons": cons, "ext": ext, "ind": ind, "while": while, "par": par, "frame": frame, "realise": realise, "verify": verify, "meaning": meaning,
		"CP": contraposition, "CP_inv": contrapositionInverse, "N": ruleN, "N_inv": ruleNInverse, "comp_neg": compNeg, "dns": shift,

		"intro": intro, "exact": exact, "apply": apply, "assumption": assumption, "split": split, "left": left, "right": right, "exists": existsR,
		"obtain": obtain, "cases": cases, "have": have, "specialize": specialize, "clear": forget, "revert": revert, "show": show, "sorry": sorry,
		"by_cases": byCases, "by_contra": byContra, "exfalso": exfalso, "contradiction": contradiction, "minimise": minimise, "choose": choose,
		"induction": induction, "strong_induction": induction, "loop": loop, "rewrite": rewrite, "subst": subst, "symm": symm, "unfold": unfold, "unroll": unroll, "simp": simp,
		"tauto": tauto, "refl": refl, "decide": decide, "lia": lia, "nia": nia, "ring": ring, "auto": auto,

		"skip": skipCommand, "assign": assignCommand, "seq": seqCommand, "if": ifCommand, "hoare": hoare,
	}
}

// On a goal whose realisers are given, any other tactic does ext first.
var (
	takesRealisers = map[string]bool{"verify": true, "ext": true, "sorry": true, "skip": true, "assign": true, "seq": true, "if": true, "hoare": true}
	takesPrograms  = map[string]bool{"cons": true, "while": true, "par": true}
)

var (
	catalogue []*Tactic
	byName    = map[string]*Tactic{}
)

// Tactics look each other up, so the tables cannot be initialised where they are declared.
func init() {
	runners := implementations()
	for _, section := range strings.Split("\n"+manual, "\n# ")[1:] {
		pages := strings.Split(section, "\n## ")
		for _, page := range pages[1:] {
			t := readPage(page)
			t.Group, t.run, catalogue = strings.TrimSpace(pages[0]), runners[t.Name], append(catalogue, t)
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
	if t.Summary, t.Details = lines[0], strings.Join(lines[1:], "\n"); t.Usage == nil {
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
