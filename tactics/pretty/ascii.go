package pretty

import (
	"regexp"
	"strings"

	"dialectica/tactics/internal/escape"
	"dialectica/tactics/syntax"
)

var ascii = strings.NewReplacer(
	"∧L", `/\L`, "∧R", `/\R`, "∀L", "forall_l", "∀R", "forall_r", "∃L", "exists_l", "∃R", "exists_r",
	"∀", "forall ", "∃!", "exists! ", "∣", "|", "∘", "<<", "∃", "exists ", "λ", `\`, "∧", `/\`, "∨", `\/`, "¬", "~", "→", "->", "↔", "<->", "←", "<-", "⊤", "True", "⊥", "False",
	"∈", `\in`, "∉", `!\in`, "≤", "<=", "≥", ">=", "≠", "!=", "⊢", "|-", "⟨", "<| ", "⟩", " |>", "≺", "<", "while⁺", "while+", "while⁻", "while-", "⁺", "^+", "⁻", "^-",
	"…", "...", "·", "-", "─", "-", "│", "|", "├", "|", "└", "`", "′", "'", "?α", "?alpha", "α", "alpha", "β", "beta", "φ", "phi", "ψ", "psi",
	"ε", "eps", "ω", "omega", "θ", "theta", "γ", "gamma", "✓", "ok", "✗", "x", "↑", "^", "↓", "v",
	"₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
)

// ToASCII respells the symbols in a message. Two names may come out alike, which [Options.Message] avoids.
func ToASCII(text string) string { return ascii.Replace(text) }

// spell respells symbols.
func (o Options) spell(s string) string {
	if o.ASCII {
		return ToASCII(s)
	}
	return s
}

// escaped respells a name so that it still stands for the same.
func (o Options) escaped(name string) string {
	if o.ASCII {
		return escape.Encode(name)
	}
	return name
}

// plainest respells the name of a bound variable, which is free to change.
func (o Options) plainest(name string) string {
	if spelled := o.spell(name); syntax.IsName(spelled) {
		name = spelled
	}
	return o.escaped(name)
}

// words finds what may be a name, and the holes. A λ is no letter of the language.
var words = regexp.MustCompile(`\??(?:[^\PLλ]|_)(?:[^\PLλ]|[\pM\p{Nd}₀-₉_'])*`)

// Message respells a text that mixes prose, symbols and names. A word is escaped as a name if it is one here,
// or if it could otherwise be taken for another.
func (o Options) Message(text string) string {
	if !o.ASCII {
		return text
	}
	first, ambiguous := map[string]string{}, map[string]bool{}
	for _, word := range words.FindAllString(text, -1) {
		spelled := ToASCII(word)
		if first[spelled] == "" {
			first[spelled] = word
		}
		ambiguous[spelled] = ambiguous[spelled] || first[spelled] != word
	}
	return ToASCII(words.ReplaceAllStringFunc(text, func(word string) string {
		if spelled := ToASCII(word); o.has(word) || o.has(spelled) || ambiguous[spelled] {
			return escape.Encode(word)
		}
		return word
	}))
}
