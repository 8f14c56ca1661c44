package syntax

import (
	"errors"
	"fmt"
)

// Error is a diagnostic: a message about a stretch of a script. End may be zero.
type Error struct {
	Pos, End Pos
	Message  string
	Code     Code
	// Replacement, unless it is empty, is a text to put for the stretch that may mend it.
	Replacement string
}

// Error returns the message alone: the caller knows the file and adds the position.
func (e *Error) Error() string { return e.Message }

// Range is the stretch that e is about.
func (e *Error) Range() Span { return Span{e.Pos, e.End} }

// Suggesting is e with a replacement.
func (e *Error) Suggesting(replacement string) *Error {
	with := *e
	with.Replacement = replacement
	return &with
}

// Errorf returns an [*Error] that marks s. It has no code yet: see [Code.Default].
func (s Span) Errorf(format string, args ...any) error { return Code("").Errorf(s, format, args...) }

// A Code says what kind of diagnostic a message is. Programs decide by the code, since a message may be reworded.
type Code string

// The codes of reading and of tactics.
const (
	Malformed     Code = "syntax"
	UnknownName   Code = "unknown-name"
	IllTyped      Code = "type"
	BadProgram    Code = "program"
	UnknownTactic Code = "unknown-tactic"
	TacticFailed  Code = "tactic"
	Refuted       Code = "refuted"
	GaveUp        Code = "gave-up"
	GoalsLeft     Code = "goals-left"
	Forbidden     Code = "forbidden"
	BeyondLimit   Code = "limit"
	NoEffect      Code = "no-effect"
	ByPosition    Code = "by-position"
	LostGradient  Code = "lost-gradient"
)

// Errorf returns a diagnostic with the code c.
func (c Code) Errorf(at Span, format string, args ...any) *Error {
	return &Error{Pos: at.Pos, End: at.End, Message: fmt.Sprintf(format, args...), Code: c}
}

// Default gives the code c to an [*Error] that has none yet, and returns err.
// Each layer calls it on what it passes up, so that only a special case has to name its code.
func (c Code) Default(err error) error {
	if e, ok := errors.AsType[*Error](err); ok && e.Code == "" {
		e.Code = c
	}
	return err
}
