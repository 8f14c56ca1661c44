// Package syntax reads the script language of docs/language.md.
//
// [Decode] turns a file into text and a [Scanner] cuts text into parsed
// sentences. Declarations have a grammar here. Tactics and simple commands are
// a [Call], whose owner reads the arguments with a [Cursor].
package syntax

import "fmt"

// Pos is a place in decoded text. Offset counts bytes from 0. Line and Column
// count from 1, and a column is one character as a person sees it: a tab is
// one, a combining accent or a zero-width space is none.
type Pos struct{ Offset, Line, Column int }

func (p Pos) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// Span is the stretch of text from Pos up to, but without, End.
type Span struct{ Pos, End Pos }

// Range returns s. Every node has this method, since it embeds a Span.
func (s Span) Range() Span { return s }

// Ident is a name where it is declared or called, in Unicode normal form C.
type Ident struct {
	Name string
	Pos  Pos
}

// Range returns the text that the name covers.
func (id Ident) Range() Span {
	end := id.Pos
	end.Offset += len(id.Name)
	for _, r := range id.Name {
		if takesColumn(r) {
			end.Column++
		}
	}
	return Span{id.Pos, end}
}

// Errorf returns an [*Error] that marks the name.
func (id Ident) Errorf(format string, args ...any) error {
	return id.Range().Errorf(format, args...)
}
