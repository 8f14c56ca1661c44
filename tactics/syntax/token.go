package syntax

import "strings"

type kind uint8

const (
	kindEnd kind = iota
	kindName
	kindNumber
	kindHole
	kindSymbol // also a reserved word
	kindText   // the argument of a verbatim command
	kindBad    // its text is the message
)

// A token has its text in the canonical Unicode spelling.
type token struct {
	Span
	kind       kind
	text       string
	spaced     bool // something stands between it and the token before
	startsLine bool
}

func (t token) is(text string) bool {
	return t.text == text && (t.kind == kindSymbol || t.kind == kindName)
}

func (t token) String() string {
	if t.kind == kindEnd {
		return "the end of the sentence"
	} else if runes := []rune(t.text); len(runes) > 30 {
		return "`" + string(runes[:30]) + "…`"
	}
	return "`" + t.text + "`"
}

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for _, word := range strings.Fields(words) {
		set[word] = true
	}
	return set
}

// digraphs are the symbols of several characters, longest first.
var digraphs = [][2]string{
	{"<;>", ";"}, {"<->", "↔"}, {"<=>", "↔"}, {"->", "→"}, {"<-", "←"}, {"<=", "≤"}, {">=", "≥"}, {"!=", "≠"}, {"<>", "≠"}, {"==", "="}, {"<<", "∘"},
	{`/\`, "∧"}, {`\/`, "∨"}, {"&&", "∧"}, {"|-", "⊢"}, {"<|", "⟨"}, {"|>", "⟩"}, {"||", "||"}, {":=", ":="}, {"=>", "=>"},
	{"=\u0338", "≠"}, {"\u0338=", "≠"}, {"::", "::"}, {"++", "++"}, {"∈\u0338", "∉"}, {`\forall`, "∀"}, {`\exists`, "∃"},
}

const plainSymbols = "()[]{}⟨⟩,.:;|+-*/%^=≠<≤>≥∧∨¬→↔←⊢⊤⊥∀∃λ·≺!∘∈∉"

// lookalikes are what a PDF or a word processor gives for a symbol.
var lookalikes = map[rune]string{
	'~': "¬", '\\': "λ", '𝜆': "λ", '𝛌': "λ", '𝝀': "λ", '−': "-", '‐': "-", '‑': "-", '∗': "*", '×': "*", '⋅': "·", '•': "·", '∙': "·",
	'\u2329': "⟨", '\u232A': "⟩", '\u3008': "⟨", '\u3009': "⟩", '‹': "⟨", '›': "⟩", '⩽': "≤", '≦': "≤", '⩾': "≥", '≧': "≥",
	'⟶': "→", '⇒': "→", '⟹': "→", '⟷': "↔", '⇔': "↔", '⟺': "↔", '⟵': "←", '↦': "=>", '∣': "|", '│': "|", '∥': "||", '‖': "||",
	'◦': "∘", '∷': "::", '⧺': "++", '∊': "∈", '⋀': "∧", '⋁': "∨", '⊦': "⊢", '├': "⊢", '⟂': "⊥", '∶': ":", '≔': ":=", '∕': "/", '⁄': "/", 'ˆ': "^", '∼': "¬", '\u037E': ";",
}

var spelledSymbols = map[string]string{
	"forall": "∀", "exists": "∃", "fun": "λ", "True": "⊤", "False": "⊥", "while+": "while⁺", "while-": "while⁻",
}

var (
	reserved     = setOf("if then else let in match with for fwd bwd rec rec* whilerec while⁺ while⁻ wfrec barrec")
	declarations = setOf("theorem lemma example classical def type data constant axiom wellfounded program")
	verbatim     = setOf("help load save import")
	closers      = map[string]string{"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
)

// StartsDeclaration reports whether word (a Sentence.Word) begins a theorem, def, type, data, constant, axiom, wellfounded or program.
func StartsDeclaration(word string) bool { return declarations[word] }

// IsName reports whether s can be written as the name of a variable.
func IsName(s string) bool {
	l := lexer{text: s}
	t := l.next(false)
	return t.kind == kindName && t.text == s && s != "_"
}

// Names lists the names in a text, outside its comments.
func Names(text string) (names []string) {
	l := lexer{text: text}
	for t := l.next(false); t.kind != kindEnd; t = l.next(false) {
		if t.kind == kindName {
			names = append(names, t.text)
		}
	}
	return names
}
