// Package escape spells any name in ASCII, so that different names stay different and each can be typed.
//
// After # stand digits for a subscript, the name of a Greek letter, or u and a code point: x#1, #alpha, caf#u00e9.
// Braces end an escape that a letter or digit follows: #{alpha}x.
package escape

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

var greek = map[string]rune{
	"alpha": 'α', "beta": 'β', "gamma": 'γ', "delta": 'δ', "epsilon": 'ε', "zeta": 'ζ', "eta": 'η', "theta": 'θ',
	"iota": 'ι', "kappa": 'κ', "mu": 'μ', "nu": 'ν', "xi": 'ξ', "pi": 'π', "rho": 'ρ', "sigma": 'σ',
	"tau": 'τ', "upsilon": 'υ', "phi": 'φ', "chi": 'χ', "psi": 'ψ', "omega": 'ω',
	"Gamma": 'Γ', "Delta": 'Δ', "Theta": 'Θ', "Lambda": 'Λ', "Xi": 'Ξ', "Pi": 'Π', "Sigma": 'Σ',
	"Phi": 'Φ', "Psi": 'Ψ', "Omega": 'Ω',
}

const digits = "0123456789"

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

func isAlphanumeric(r rune) bool {
	return '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
}

// Encode writes each character of a name that is not ASCII as an escape.
func Encode(name string) string {
	var text strings.Builder
	for name != "" {
		if name[0] < utf8.RuneSelf {
			text.WriteByte(name[0])
			name = name[1:]
			continue
		}
		var word string
		word, name = wordFor(name)
		if name != "" && isAlphanumeric(rune(name[0])) {
			word = "{" + word + "}"
		}
		text.WriteString("#" + word)
	}
	return text.String()
}

// wordFor spells the first character of a name, or its first run of subscripts.
func wordFor(name string) (word, rest string) {
	r, size := utf8.DecodeRuneInString(name)
	if isSubscript(r) {
		rest = strings.TrimLeftFunc(name, isSubscript)
		return shifted(strings.TrimSuffix(name, rest), '0'-'₀'), rest
	}
	for word, letter := range greek {
		if letter == r {
			return word, name[size:]
		}
	}
	return fmt.Sprintf("u%04x", r), name[size:]
}

func shifted(text string, by rune) string {
	return strings.Map(func(r rune) rune { return r + by }, text)
}

// Decode reads the escape that text starts with. The length is 0 if there is none.
func Decode(text string) (meant string, length int) {
	inner, isEscape := strings.CutPrefix(text, "#")
	if !isEscape {
		return "", 0
	}
	inner, braced := strings.CutPrefix(inner, "{")
	rest := strings.TrimLeftFunc(inner, isAlphanumeric)
	meant = meaning(inner[:len(inner)-len(rest)])
	if braced {
		var closed bool
		if rest, closed = strings.CutPrefix(rest, "}"); !closed {
			return "", 0
		}
	}
	if meant == "" {
		return "", 0
	}
	return meant, len(text) - len(rest)
}

func meaning(word string) string {
	if strings.Trim(word, digits) == "" {
		return shifted(word, '₀'-'0')
	}
	if letter, ok := greek[word]; ok {
		return string(letter)
	}
	hexadecimal, isCode := strings.CutPrefix(word, "u")
	code, err := strconv.ParseUint(hexadecimal, 16, 21)
	if !isCode || err != nil || code < utf8.RuneSelf || !utf8.ValidRune(rune(code)) {
		return ""
	}
	return string(rune(code))
}
