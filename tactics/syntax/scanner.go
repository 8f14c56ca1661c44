package syntax

import (
	"slices"
	"strings"
)

// Scanner cuts text into sentences.
type Scanner struct{ lexer lexer }

// NewScanner returns a scanner whose first line has the number 1.
func NewScanner(text string) *Scanner { return NewScannerAt(text, 1) }

// NewScannerAt returns a scanner whose first line has the given number.
func NewScannerAt(text string, line int) *Scanner {
	return &Scanner{lexer{text, Pos{Line: line, Column: 1}}}
}

// Rest returns the text not yet returned: after the last sentence, the final comments.
func (s *Scanner) Rest() string { return s.lexer.rest() }

// Next returns the next sentence, or false at the end. A faulty sentence has Err set.
func (s *Scanner) Next() (Sentence, bool) {
	start := s.lexer.pos.Offset
	g := s.gather()
	if len(g.tokens) == 0 {
		return Sentence{}, false
	}
	span, text := Span{g.tokens[0].Pos, s.lexer.pos}, s.lexer.text
	s.lexer.skip(true)
	sentence := Sentence{
		Span: span, Word: g.word, Timed: g.timed,
		Leading: text[start:span.Pos.Offset], Text: text[span.Pos.Offset:span.End.Offset], Trailing: text[span.End.Offset:s.lexer.pos.Offset],
	}
	if sentence.Err = g.fault(); sentence.Err == nil {
		sentence.Command, sentence.Err = g.parse()
	}
	return sentence, true
}

func (g *gathering) parse() (Command, error) {
	tokens := g.meaningful()
	if !tokens[0].is("data") {
		return parseSentence(tokens, g.word)
	}
	end := tokens[len(tokens)-1].End
	return attempt(Args{tokens, token{Span: Span{end, end}}}.Cursor(), (*Cursor).dataDeclaration)
}

// Complete reports whether input typed at the prompt needs no further line.
func Complete(text string) bool {
	s, last := NewScanner(text), gathering{}
	for g := s.gather(); len(g.tokens) > 0; g = s.gather() {
		last = g
	}
	if len(last.tokens) == 0 {
		return true
	}
	if final := last.tokens[len(last.tokens)-1]; final.kind == kindBad {
		return final.text != unclosedComment
	}
	return last.bad != nil || len(last.open) == 0 && !last.needsMore() && last.unfinished <= 0
}

// A gathering is the tokens of a sentence so far.
type gathering struct {
	tokens     []token
	word       string
	wordAt     int
	timed      bool
	open       []opening
	tooDeep    int // the open brackets beyond maxBrackets
	bad        error
	inBinder   bool // after λ or a quantifier, and before its body
	binderAt   int  // the number of brackets that are open there
	endsBinder bool // the last token starts such a body
	endsGuard  bool // the last bracket closed was that of ∨[φ]
	unfinished int  // the number of let and if that still lack their last part
	hasColon   bool
	hasMatch   bool
	lastArm    int // the place of the last | outside brackets
	lastCalc   int // the place of the last calc that starts a proof term, or 0
}

// An opening is a bracket that is not closed yet.
type opening struct {
	token
	afterOr bool
}

func (s *Scanner) gather() (g gathering) {
	for {
		ahead := s.lexer
		t := ahead.next(g.word == "realise" || g.word == "realize" || len(g.open) > 0 && g.open[len(g.open)-1].is("⟨"))
		if t.kind == kindEnd || t.startsLine && len(g.tokens) > 0 && !g.continuesWith(t, ahead) {
			return g
		}
		s.lexer = ahead
		if g.add(t); g.wordAt == len(g.tokens)-1 && verbatim[g.word] {
			g.tokens = append(g.tokens, s.lexer.verbatim()...)
			return g
		}
	}
}

// verbatim reads the rest of the line, up to a comment, as text.
func (l *lexer) verbatim() []token {
	line, _, _ := strings.Cut(l.rest(), "\n")
	line, _, _ = strings.Cut(strings.ReplaceAll(line, "\t", " "), " -- ")
	text := strings.TrimSpace(line)
	if text == "" {
		return nil
	}
	l.advance(strings.Index(line, text))
	t := token{Span: Span{Pos: l.pos}, kind: kindText, text: text}
	l.advance(len(text))
	t.End = l.pos
	if !strings.HasSuffix(text, "..") {
		t.text = strings.TrimSpace(strings.TrimSuffix(text, "."))
	}
	return []token{t}
}

func isBullet(t token) bool { return t.is("·") || t.is("-") }

func (g *gathering) add(t token) {
	if g.wordAt == len(g.tokens) {
		if t.is("time") && g.wordAt == 0 {
			g.timed, g.wordAt = true, 1
		} else if isBullet(t) {
			g.wordAt++
		} else {
			g.word = t.text
		}
	}
	if len(g.tokens) == maxTokens {
		if g.tokens = slices.Delete(g.tokens, maxTokens-2, maxTokens-1); g.bad == nil {
			g.fail(BeyondLimit.Errorf(t.Span, "this sentence has more than %d words and symbols, which is the limit", maxTokens))
		}
		g.wordAt = min(g.wordAt, 1)
	}
	g.tokens, g.endsBinder = append(g.tokens, t), false
	g.noteProofWord(t)
	if t.kind == kindBad {
		g.fail(t.Errorf("%s", t.text))
	}
	if t.kind != kindSymbol {
		return
	}
	switch t.text {
	case "(", "[", "{", "⟨":
		if len(g.open) < maxBrackets {
			g.open = append(g.open, opening{t, len(g.tokens) > 1 && g.tokens[len(g.tokens)-2].is("∨")})
		} else if g.tooDeep++; g.bad == nil {
			g.fail(BeyondLimit.Errorf(t.Span, "brackets are nested more than %d deep, which is the limit", maxBrackets))
		}
	case ")", "]", "}", "⟩":
		g.close(t)
	case "λ", "∀", "∃":
		g.inBinder, g.binderAt = len(g.tokens)-1 != g.wordAt, len(g.open)
	case ".", ",", "=>":
		if len(g.open) <= g.binderAt {
			g.inBinder, g.endsBinder = false, g.inBinder
		}
	case ":":
		g.hasColon = g.hasColon || len(g.open) == 0
	case "let", "if", "in", "else":
		isTactic := len(g.tokens)-1 == g.wordAt || t.is("let") && len(g.tokens) > 1 && g.tokens[len(g.tokens)-2].is(";")
		if len(g.open) == 0 && !isTactic {
			g.unfinished += map[bool]int{true: 1, false: -1}[t.is("let") || t.is("if")]
		}
	}
}

func (g *gathering) fail(err error) {
	if g.bad == nil {
		g.bad = Malformed.Default(err)
	}
}

func (g *gathering) close(t token) {
	if g.tooDeep > 0 {
		g.tooDeep--
		return
	} else if len(g.open) == 0 {
		g.fail(t.Errorf("this %s closes nothing", t.text))
		return
	}
	last := g.open[len(g.open)-1]
	if g.open, g.endsGuard = g.open[:len(g.open)-1], last.afterOr; closers[last.text] != t.text {
		g.fail(t.Errorf("expected %s to close the %s at column %d, but found %s", closers[last.text], last.text, last.Pos.Column, t.text))
	}
}

func (g *gathering) fault() error {
	if g.bad == nil && len(g.open) > 0 {
		last := g.open[len(g.open)-1]
		return Malformed.Errorf(last.Span, "this %s is never closed", last.text)
	}
	return g.bad
}

// meaningful leaves out `time` and a final full stop.
func (g *gathering) meaningful() []token {
	tokens := g.tokens
	if last := len(tokens) - 1; last > 0 && tokens[last].is(".") && !g.endsBinder {
		tokens = tokens[:last]
	}
	if g.timed && len(tokens) > 1 {
		return tokens[1:]
	}
	return tokens
}

var (
	needMore     = setOf(": := , ; => | + * / % ^ ∘ :: ++ ∈ ∉ = ≠ < ≤ > ≥ ∧ ∨ || ¬ → ↔ ⊢ λ ∀ if then else let in match with for")
	continuing   = setOf("∧ ∨ || → ↔ ⊢ ⟨ | : := ; + * / % ^ ∘ :: ++ ∈ ∉ = ≠ < ≤ > ≥ then else in with {")
	beforeOrder  = setOf("while W ≺ W_ by along using")
	theoremWords = setOf("theorem lemma example classical")
	termWords    = setOf("def eval normalise normalize check")
)

func (g *gathering) needsMore() bool {
	n := len(g.tokens)
	last := g.tokens[n-1]
	if last.is("do") && termWords[g.word] && n > 2 || last.is("calc") && n-1 == g.wordAt {
		return true
	} else if last.kind != kindSymbol || n-1 <= g.wordAt {
		return false
	}
	switch before := g.tokens[n-2]; last.text {
	case "if":
		return !before.is(";")
	case "*":
		return !before.is("at") && !before.is("in")
	case "⊢":
		return theoremWords[g.word] || g.word == "cons"
	case "<":
		return !beforeOrder[before.text]
	case "-":
		return n-2 != g.wordAt && (before.kind != kindSymbol || before.is(")") || before.is("]") && (theoremWords[g.word] || termWords[g.word]))
	case "⟩":
		return theoremWords[g.word]
	case "=>":
		return !g.endsInArm()
	case "¬":
		return !before.is("comp_")
	case "]":
		return g.endsGuard
	}
	return g.endsBinder || needMore[last.text]
}

// continuesWith reports whether a line that starts with t belongs to the sentence.
// One that plainly starts something new does not, so that a missing bracket spoils one sentence only.
func (g *gathering) continuesWith(t token, after lexer) bool {
	if t.kind == kindName && (t.text == "qed" || t.Pos.Column == 1 && (declarations[t.text] && t.text != "data" || t.text == "eval" || startsData(t, after))) {
		return false
	} else if len(g.open) > 0 || g.needsMore() || g.continuesCalc(t) {
		return true
	} else if g.mayHaveArms() && startsArm(t, after) {
		return false
	} else if t.is("(") || t.is("[") && termWords[g.word] {
		return (termWords[g.word] || g.word == "data") && t.Pos.Column > g.tokens[0].Pos.Column || theoremWords[g.word] && !g.hasColon
	}
	return t.kind == kindSymbol && continuing[t.text] && !isRuleSide(t, after.next(false)) || termWords[g.word] && t.Pos.Column > g.tokens[0].Pos.Column && (t.is("do") || t.is("while") || t.is("measure")) || g.word == "def" && t.is("decreasing")
}

// isRuleSide reports whether two tokens spell a rule's name such as ∧L.
func isRuleSide(connective, side token) bool {
	letter := strings.TrimSuffix(side.text, "'")
	return strings.Contains("∧∨∀∃", connective.text) && connective.kind == kindSymbol && !side.spaced && (letter == "L" || letter == "R")
}

// Continues reports whether, in a file, a line would belong to the last sentence of text.
func Continues(text, line string) bool {
	for s := NewScanner(text + line); ; {
		if g := s.gather(); len(g.tokens) == 0 || g.tokens[0].Pos.Offset >= len(text) {
			return false
		} else if s.lexer.pos.Offset > len(text) {
			return true
		}
	}
}
