package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A lexer is a place in a text. Copying it saves the place.
type lexer struct {
	text string
	pos  Pos
}

func (l *lexer) rest() string { return l.text[l.pos.Offset:] }

func (l *lexer) advance(bytes int) {
	for _, r := range l.rest()[:bytes] {
		if r == '\n' {
			l.pos.Line, l.pos.Column = l.pos.Line+1, 1
		} else if takesColumn(r) {
			l.pos.Column++
		}
	}
	l.pos.Offset += bytes
}

func isInvisible(r rune) bool {
	return r >= 0xAD && unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Bidi_Control, r) || r == 0xFE0E || r == 0xFE0F
}

// skip passes spaces and comments, and stops after the first line end outside a comment if asked to.
// It reports false, and stays at its start, if a comment is never closed.
func (l *lexer) skip(oneLine bool) bool {
	for rest := l.rest(); rest != ""; rest = l.rest() {
		switch r, size := utf8.DecodeRuneInString(rest); {
		case unicode.IsSpace(r) || isInvisible(r):
			if l.advance(size); oneLine && r == '\n' {
				return true
			}
		case strings.HasPrefix(rest, "--"):
			line, _, _ := strings.Cut(rest, "\n")
			l.advance(len(line))
		case strings.HasPrefix(rest, "/-"):
			length := commentLength(rest)
			if length < 0 {
				return false
			}
			l.advance(length)
		default:
			return true
		}
	}
	return true
}

func commentLength(text string) int {
	for i, depth := 0, 0; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "/-":
			i, depth = i+1, depth+1
		case "-/":
			if i, depth = i+1, depth-1; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

const unclosedComment = "this comment is never closed: end it with -/"

// next reads a token. Between realisers, |- is a bar and an empty sequence.
func (l *lexer) next(inRealisers bool) token {
	before := l.pos
	closed := l.skip(false)
	t := token{Span: Span{Pos: l.pos}, spaced: l.pos != before, startsLine: l.pos.Line > before.Line}
	rest := l.rest()
	var length int
	switch r, _ := utf8.DecodeRuneInString(rest); {
	case rest == "":
	case !closed:
		t.kind, t.text = kindBad, unclosedComment
		l.advance(2)
		t.End = l.pos
		l.advance(len(rest) - 2)
		return t
	case '0' <= r && r <= '9':
		length = len(rest) - len(strings.TrimLeft(rest, "0123456789"))
		t.kind, t.text = kindNumber, rest[:length]
	case atName(rest):
		t.kind, t.text, length = word(rest)
	case r == '?' && nameLength(rest[1:]) > 0:
		length = 1 + nameLength(rest[1:])
		t.kind, t.text = kindHole, rest[1:length]
	case inRealisers && strings.HasPrefix(rest, "|-"):
		t.kind, t.text, length = kindSymbol, "|", 1
	default:
		t.kind, t.text, length = symbol(rest)
	}
	l.advance(length)
	t.End = l.pos
	return t
}

// memberships are symbols only where no name goes on, since \input. t is a function.
var memberships = [][2]string{{`\in`, "∈"}, {`!\in`, "∉"}}

func symbol(rest string) (kind, string, int) {
	for _, d := range memberships {
		if after, ok := strings.CutPrefix(rest, d[0]); ok && nameLength(after) == 0 {
			return kindSymbol, d[1], len(d[0])
		}
	}
	for _, d := range digraphs {
		if strings.HasPrefix(rest, d[0]) {
			return kindSymbol, d[1], len(d[0])
		}
	}
	r, size := utf8.DecodeRuneInString(rest)
	if strings.ContainsRune(plainSymbols, r) {
		return kindSymbol, rest[:size], size
	} else if meant, ok := lookalikes[r]; ok {
		return kindSymbol, meant, size
	} else if narrow := r - 0xFEE0; 0xFF01 <= r && r <= 0xFF5E && strings.ContainsRune(plainSymbols, narrow) {
		return kindSymbol, string(narrow), size
	}
	return kindBad, strange(r), size
}

// strange says what is wrong with a character.
func strange(r rune) string {
	switch r {
	case '–', '—':
		return fmt.Sprintf("%c (U+%04X) is a dash, which a word processor may have put here: write - to subtract, or -- for a comment", r, r)
	case '#':
		return "# is not part of the language: a comment starts with --"
	case '&':
		return `& is not part of the language: write ∧ or /\`
	case '?':
		return "? stands only before the name of a hole: to look for a step, type hint, and for a lemma, search"
	case '@':
		return "@ is not part of the language: the parameters of a theorem are its first arguments, and _ leaves one out"
	case '⊆', '∪', '∩', '∅':
		return fmt.Sprintf("%c is not part of the language, which has no sets: use a list and x ∈ l, or a predicate and A x", r)
	case '∑', '∏':
		return fmt.Sprintf("%c is not part of the language: define it by recursion\ndef sum (f : nat → nat) n := match n with 0 => 0 | k + 1 => sum f k + f k", r)
	case '≡':
		return "≡ is not part of the language: for a congruence write a % n = b % n"
	case '∤':
		return "∤ is not part of the language: write ¬ d ∣ n"
	case '▸':
		return "▸ is not part of the language: use the tactic rewrite or subst"
	case '²', '³':
		return fmt.Sprintf("%c (U+%04X) is a raised digit: write ^ for a power", r, r)
	case utf8.RuneError:
		return "a character was lost here (U+FFFD) when the file was saved in another encoding: type it again"
	}
	if !unicode.IsGraphic(r) || unicode.Is(unicode.Mn, r) {
		return fmt.Sprintf("the invisible character U+%04X is not part of the language: delete it", r)
	}
	return fmt.Sprintf("the character %c (U+%04X) is not part of the language", r, r)
}
