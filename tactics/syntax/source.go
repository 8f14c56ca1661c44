package syntax

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/width"
)

// MaxDepth bounds the nesting of an expression. MaxFileSize bounds a script, in bytes.
const (
	MaxDepth    = 50_000
	MaxFileSize = 16 << 20
)

// These bound one sentence, so that the memory to refuse it does not grow with its length.
const (
	maxBrackets = 20_000
	maxTokens   = 500_000
)

const byteOrderMark = "\uFEFF"

// Source is a decoded file.
type Source struct {
	Text     string // UTF-8, with "\n" line ends and no byte-order mark
	encoding encoding.Encoding
	marked   bool
	lineEnd  string
}

// Decode reads a file as people save them. The error is an *Error.
func Decode(data []byte) (Source, error) {
	start := Span{Pos: Pos{Line: 1, Column: 1}}
	if len(data) > MaxFileSize {
		return Source{}, BeyondLimit.Errorf(start, "the file is larger than the limit of %d MB", MaxFileSize>>20)
	}
	s := Source{Text: string(data), encoding: encodingOf(data)}
	if s.encoding != nil {
		s.Text, _ = s.encoding.NewDecoder().String(s.Text)
	} else if !utf8.Valid(data) {
		s.Text = mended(data)
	}
	if strings.ContainsRune(s.Text, 0) {
		return Source{}, Malformed.Errorf(start, "this is a binary file, not a script")
	}
	s.Text, s.marked = strings.CutPrefix(s.Text, byteOrderMark)
	if at := strings.IndexAny(s.Text, "\r\n"); at >= 0 && s.Text[at] == '\r' {
		s.lineEnd = "\r"
		if strings.HasPrefix(s.Text[at:], "\r\n") {
			s.lineEnd = "\r\n"
		}
	}
	s.Text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(s.Text)
	return s, nil
}

// encodingOf is nil for UTF-8, also with stray bytes in it.
func encodingOf(data []byte) encoding.Encoding {
	pairs := len(data) >= 4 && len(data)%2 == 0
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), pairs && data[0] != 0 && data[1] == 0 && data[3] == 0:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), pairs && data[0] == 0 && data[1] != 0 && data[2] == 0:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	case utf8.Valid(data) || strings.ContainsFunc(string(data), func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }):
		return nil
	}
	return charmap.Windows1252
}

// mended reads the bytes that are no UTF-8 as Windows-1252.
func mended(data []byte) string {
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// Encode returns text with the line ends of s, and in its encoding if that has all the characters.
// The zero Source gives UTF-8 and "\n".
func (s Source) Encode(text string) []byte {
	if s.lineEnd != "" {
		text = strings.ReplaceAll(text, "\n", s.lineEnd)
	}
	if s.marked {
		text = byteOrderMark + text
	}
	if s.encoding != nil {
		if encoded, err := s.encoding.NewEncoder().String(text); err == nil {
			text = encoded
		}
	}
	return []byte(text)
}

func takesColumn(r rune) bool { return r < 0xAD || !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) }

// Width is the number of cells that text takes on a terminal.
func Width(text string) (cells int) {
	for _, r := range text {
		if r < utf8.RuneSelf {
			cells++
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			cells += 2
		} else if takesColumn(r) {
			cells++
		}
	}
	return cells
}

// excerptMargin is how many characters of a long line are shown on each side of an error.
const excerptMargin = 100

// Excerpt returns two lines: the line of text that holds pos, and a marker under pos…end.
func Excerpt(text string, pos, end Pos) (line, marker string) {
	at := min(pos.Offset, len(text))
	before := []rune(text[strings.LastIndexByte(text[:at], '\n')+1 : at])
	after, _, _ := strings.Cut(text[at:], "\n")
	if len(before) > excerptMargin {
		before = append([]rune("…"), before[len(before)-excerptMargin/2:]...)
	}
	if runes := []rune(after); len(runes) > excerptMargin {
		after = string(runes[:excerptMargin]) + "…"
	}
	shown := strings.NewReplacer("\t", "    ")
	left := shown.Replace(Harmless(string(before)))
	marked := shown.Replace(Harmless(after[:max(0, min(end.Offset-at, len(after)))]))
	return left + shown.Replace(Harmless(after)), strings.Repeat(" ", Width(left)) + strings.Repeat("^", max(1, Width(marked)))
}

// Harmless replaces control characters, other than newline and tab, by visible ones.
func Harmless(text string) string {
	harmful := func(r rune) bool {
		return unicode.IsControl(r) && r != '\n' && r != '\t' || r > 0x600 && unicode.Is(unicode.Bidi_Control, r)
	}
	if !strings.ContainsFunc(text, harmful) && utf8.ValidString(text) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if harmful(r) {
			fmt.Fprintf(&safe, "<U+%04X>", r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
