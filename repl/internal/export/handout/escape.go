package handout

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// mathSymbols has all that may reach LaTeX's math mode besides letters, digits and plain punctuation.
var mathSymbols = func() map[rune]string {
	symbols := map[rune]string{
		'∀': `\forall `, '∃': `\exists `, '∧': `\wedge `, '∨': `\vee `, '¬': `\neg `, '→': `\to `, '↔': `\leftrightarrow `, '⊤': `\top `, '⊥': `\bot `, '≤': `\leq `, '≥': `\geq `,
		'≠': `\neq `, '⊢': `\vdash `, '⟨': `\langle `, '⟩': `\rangle `, '≺': `\prec `, '…': `\ldots `, '·': `\cdot `, 'ℕ': `\mathbb{N}`, '⁺': `{}^{+}`, '⁻': `{}^{-}`, '′': `{}^{\prime}`,
		'\'': `{}^{\prime}`, '*': `\cdot `, '%': `\mathbin{\%}`, '^': `\mathbin{\hat{\ }}`, '|': `\mid `, '{': `\{`, '}': `\}`, '_': `\_`, '←': `\leftarrow `, '<': "<", '>': ">",
		'∣': `\mid `, '∘': `\circ `, '∈': `\in `, '∉': `\notin `,
	}
	for i, name := range strings.Fields("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi circ pi rho varsigma sigma tau upsilon varphi chi psi omega") {
		symbols['α'+rune(i)] = `\` + name + " "
	}
	for i, name := range strings.Fields("Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega") {
		symbols[[]rune("ΓΔΘΛΞΠΣΦΨΩ")[i]] = `\` + name + " "
	}
	for digit := range rune(10) {
		symbols['₀'+digit] = fmt.Sprintf("{}_{%d}", digit)
	}
	return symbols
}()

// latexText escapes prose. A character that LaTeX cannot set becomes its code.
func latexText(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case strings.ContainsRune("#$%&_{}", r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune(`\~^<>|"`+"`", r):
			fmt.Fprintf(&b, `\symbol{%d}`, r)
		case r == '\n' || r == '\t':
			b.WriteByte(' ')
		case ' ' <= r && r <= '~' || 'À' <= r && r <= 'ÿ' && unicode.IsLetter(r) || strings.ContainsRune("ŁłŐőŰűČčŠšŽž–—‘’“”", r):
			b.WriteRune(r)
		case mathSymbols[r] != "":
			b.WriteString("$" + mathSymbols[r] + "$")
		default:
			fmt.Fprintf(&b, "[U+%04X]", r)
		}
	}
	return b.String()
}

var (
	pieces   = regexp.MustCompile(`rec\*|:=|::|\+\+|=>|\[\]|[A-Za-zÀ-ÖØ-öø-ÿ][A-Za-zÀ-ÖØ-öø-ÿ0-9_]*| +|.`)
	keywords = regexp.MustCompile(`^(if|then|else|let|in|match|with|for|while|whilerec|wfrec|barrec|rec|measure|by|do|fwd|bwd|suc|skip|nat|formula|decidable|universal|existential)$`)
	headings = regexp.MustCompile(`^(theorem|classical|def|axiom|constant|type|program)$`)
)

var compounds = map[string]string{
	"rec*": `\mathsf{rec}^{*}`, "::": `\mathbin{::}`, "++": `\mathbin{+\!\!+}`, "=>": `\Rightarrow `, "[]": `[\,]`,
}

const spacedSymbols = "∧∨→↔≤≥≠⊢=<>+-*%^|:∣∘∈∉"

// latexMath sets a line of the script language. Operators bring their own space.
func latexMath(line string) string {
	var b strings.Builder
	all := pieces.FindAllString(line, -1)
	for i, piece := range all {
		switch first := []rune(piece)[0]; {
		case first == ' ' && i == 0:
			fmt.Fprintf(&b, `\hspace*{%.1fem}`, float64(len(piece))/2)
		case first == ' ' && i+1 < len(all) && !strings.ContainsAny(all[i-1]+all[i+1], spacedSymbols):
			b.WriteString(`\;`)
		case first == ' ':
		case compounds[piece] != "":
			b.WriteString(compounds[piece])
		case keywords.MatchString(piece):
			b.WriteString(`\mathsf{` + piece + "}")
		case headings.MatchString(piece) || piece == "data" && i == 0:
			b.WriteString(`\mathbf{` + piece + "}")
		case mathSymbols[first] != "":
			b.WriteString(mathSymbols[first])
		case len(piece) == 1 && (unicode.IsLetter(first) || unicode.IsDigit(first)) || strings.Contains("()[],.;:=+-/?!", piece):
			b.WriteString(piece)
		default:
			b.WriteString(`\textit{` + latexText(piece) + `}`)
		}
	}
	return b.String()
}
