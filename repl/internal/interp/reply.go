package interp

import (
	"fmt"
	"strings"

	"dialectica/tactics/syntax"
)

// A Style says what a stretch of text is. The front end chooses the colour.
type Style uint8

// The styles.
const (
	Plain    Style = iota
	Forward        // a forward realiser, a witness
	Backward       // a backward realiser, a counter
	Strong         // a heading, a name where it is introduced
	Faint          // an aside
	Good           // something proved or true
	Bad            // something false
)

// String is the style's name in lower case, fit for a class in HTML.
func (s Style) String() string {
	return [...]string{"plain", "forward", "backward", "strong", "faint", "good", "bad"}[s]
}

// Of is text in the style s.
func (s Style) Of(text string) Span { return Span{s, text} }

// Sprintf is formatted text in the style s.
func (s Style) Sprintf(format string, args ...any) Span {
	return Span{s, fmt.Sprintf(format, args...)}
}

// A Span is text in one style.
type Span struct {
	Style Style
	Text  string
}

// Text is one or more lines of styled text, with no final line end.
type Text []Span

// String is the text without its styles.
func (t Text) String() string {
	var b strings.Builder
	for _, span := range t {
		b.WriteString(span.Text)
	}
	return b.String()
}

// Line adds spans to t, on a new line unless t is empty.
func (t *Text) Line(spans ...Span) {
	if len(*t) > 0 {
		*t = append(*t, Plain.Of("\n"))
	}
	*t = append(*t, spans...)
}

// A Kind says what a reply is for.
type Kind uint8

// The kinds of reply.
const (
	Output  Kind = iota // what a query prints
	Status              // what a sentence did, such as the new goals; never sent in Batch mode
	Warning             // nothing failed, but the user should know
	Error
)

// String is the kind's name in lower case.
func (k Kind) String() string { return [...]string{"output", "status", "warning", "error"}[k] }

// A Reply is something that the interpreter says. Its text holds no control characters but line ends and tabs.
type Reply struct {
	Kind  Kind
	Text  Text
	Place Place

	Code        syntax.Code // of a warning or an error
	Replacement string      // if not empty, a text to put for the place that may mend it
}

// The largest number fits into an answer.
const longestAnswer, longestComplaint = 2_000_000, 20_000

func (r Reply) shortened() Text {
	limit := longestAnswer
	if r.Kind >= Warning {
		limit = longestComplaint
	}
	room := limit
	for i, span := range r.Text {
		if len(span.Text) > room {
			kept := span.Style.Of(strings.ToValidUTF8(span.Text[:room], ""))
			return append(r.Text[:i:i], kept, Faint.Sprintf("…\nthe text is cut at %d bytes, which is the limit", limit))
		}
		room -= len(span.Text)
	}
	return r.Text
}

// A Place is a stretch of a script. The zero Place is nowhere.
type Place struct {
	File string // empty for what was typed
	syntax.Span
	Excerpt, Marker string // of a warning or an error: the line, and what to print under it
}

// String is file:line:column, or line:column for what was typed.
func (p Place) String() string {
	if p.File == "" {
		return p.Pos.String()
	}
	return syntax.Harmless(p.File) + ":" + p.Pos.String()
}

// Styled is the reply as it is shown: a warning or an error has its place before it and its line after it.
func (r Reply) Styled() Text {
	if r.Kind == Output || r.Kind == Status {
		return r.Text
	}
	var t Text
	if r.Place.File != "" {
		t = append(t, Strong.Of(r.Place.String()+": "))
	}
	if r.Kind == Warning {
		t = append(t, Strong.Of("warning: "))
	} else if r.Place.File == "" {
		t = append(t, Bad.Of("error: "))
	}
	t = append(t, Plain.Of(strings.ReplaceAll(r.Text.String(), "\n", "\n  ")))
	if r.Place.Marker != "" {
		t.Line(Plain.Of("    " + r.Place.Excerpt))
		t.Line(Plain.Of("    "), Bad.Of(r.Place.Marker))
	}
	return t
}

// String is Styled without the styles.
func (r Reply) String() string { return r.Styled().String() }
