package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"dialectica/tactics/internal/escape"
)

// strikeThrough is the combining mark that turns = into ≠.
const strikeThrough = 0x338

func startsName(r rune) bool {
	return r == '_' || unicode.IsLetter(r) && r != 'λ' && (r < utf8.RuneSelf || lookalikes[r] == "")
}

func continuesName(r rune) bool {
	switch {
	case startsName(r) || r == '\'' || unicode.IsDigit(r):
		return true
	case r < utf8.RuneSelf || r == strikeThrough:
		return false
	}
	return '₀' <= r && r <= '₉' || strings.ContainsRune("′’⁺⁻", r) || unicode.IsMark(r) || isInvisible(r)
}

// nextInName is the first character of text, which may be written as an escape, and the bytes that it takes.
func nextInName(text string) (rune, int) {
	if meant, length := escape.Decode(text); length > 0 {
		r, _ := utf8.DecodeRuneInString(meant)
		return r, length
	}
	return utf8.DecodeRuneInString(text)
}

func atName(text string) bool {
	r, _ := nextInName(text)
	return startsName(r)
}

func nameLength(text string) (length int) {
	for length < len(text) {
		r, size := nextInName(text[length:])
		if !continuesName(r) {
			break
		}
		length += size
	}
	return length
}

func word(rest string) (kind, string, int) {
	length := nameLength(rest)
	text, after := plainName(unescaped(rest[:length])), rest[length:]
	switch {
	case text == "rec" && strings.HasPrefix(after, "*"),
		text == "while" && (strings.HasPrefix(after, "+") || strings.HasPrefix(after, "-") && !strings.HasPrefix(after, "--")):
		text, length = text+after[:1], length+1
	case strings.HasPrefix(after, "^+"):
		text, length = text+"⁺", length+2
	case strings.HasPrefix(after, "^-") && nameLength(after[2:]) == 0:
		text, length = text+"⁻", length+2
	}
	if spelled, ok := spelledSymbols[text]; ok {
		return kindSymbol, spelled, length
	} else if reserved[text] {
		return kindSymbol, text, length
	} else if text == "ℕ" || text == "Nat" {
		text = "nat"
	}
	return kindName, text, length
}

func unescaped(name string) string {
	if !strings.Contains(name, "#") {
		return name
	}
	var plain strings.Builder
	for name != "" {
		meant, length := escape.Decode(name)
		if length == 0 {
			meant, length = name[:1], 1
		}
		plain.WriteString(meant)
		name = name[length:]
	}
	return plain.String()
}

// plainName composes accents, and undoes ligatures, mathematical italics and typographic primes.
func plainName(name string) string {
	if utf8.RuneCountInString(name) == len(name) {
		return name
	}
	var plain strings.Builder
	for _, r := range name {
		switch {
		case isInvisible(r):
		case r == '′' || r == '’':
			plain.WriteByte('\'')
		case r >= 0xFB00 || r == 'ℎ' || r == 'µ':
			plain.WriteString(plainLetters(r))
		default:
			plain.WriteRune(r)
		}
	}
	return norm.NFC.String(plain.String())
}

// plainLetters keeps a character whose plain form could not be typed in its place.
func plainLetters(r rune) string {
	plain := norm.NFKC.String(string(r))
	if nameLength(plain) < len(plain) || startsName(r) && !atName(plain) {
		return string(r)
	}
	return plain
}

// qualified reads a name that may have its module before it, as in arith.gcd.
func (c *Cursor) qualified() Ident {
	name := c.ident()
	dot, member := c.peek(), c.ahead(1)
	isJoined := c.at+1 < len(c.tokens) && dot.is(".") && !dot.spaced && member.kind == kindName && !member.spaced
	if isJoined && !c.dotEnds && !(c.inProof && fields[member.text]) {
		c.at += 2
		name.Name += "." + member.text
	}
	return name
}

// Reference reads a name where it is used, so that it may have its module before it, as in arith.gcd.
func (c *Cursor) Reference() (Ident, error) { return attempt(c, (*Cursor).qualified) }
