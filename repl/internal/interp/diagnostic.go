package interp

import (
	"errors"

	"dialectica/kernel"
	"dialectica/repl/internal/run/eval"
	"dialectica/tactics/syntax"
)

// The codes of the interpreter's diagnostics. Those of reading and of tactics are in package syntax.
const (
	CommandFailed  syntax.Code = "command"
	UnknownCommand syntax.Code = "unknown-command"
	NameTaken      syntax.Code = "name-taken"
	Sorry          syntax.Code = "sorry"
	NoQed          syntax.Code = "no-qed"
	UnprovedValue  syntax.Code = "unproved-value"
	FileFault      syntax.Code = "file"
	ImportClash    syntax.Code = "import-clash"
	Unsaved        syntax.Code = "unsaved"
	Skipped        syntax.Code = "skipped"
	Interrupted    syntax.Code = "interrupted"
	Internal       syntax.Code = "internal"
)

// nowhere is the span of a diagnostic that is about the whole sentence.
var nowhere syntax.Span

// A Remark is an error of Config.Allow that skips its sentence with a warning.
type Remark string

func (r Remark) Error() string { return string(r) }

func sorryAt(at syntax.Span) *syntax.Error {
	return Sorry.Errorf(at, "sorry leaves this goal unproved")
}

// diagnosis is any error as a diagnostic. It marks the given span unless the error has one of its own.
func diagnosis(err error, at syntax.Span) *syntax.Error {
	d := &syntax.Error{Pos: at.Pos, End: at.End, Message: err.Error(), Code: codeOf(err)}
	if own, ok := errors.AsType[*syntax.Error](err); ok && own.Pos.Line > 0 {
		d.Pos, d.End, d.Replacement = own.Pos, own.End, own.Replacement
	}
	return d
}

func codeOf(err error) syntax.Code {
	own, _ := errors.AsType[*syntax.Error](err)
	_, isRemark := errors.AsType[Remark](err)
	_, isUnreadable := errors.AsType[unreadable](err)
	stuck, isStuck := errors.AsType[eval.Stuck](err)
	switch {
	case own != nil && own.Code != "":
		return own.Code
	case isRemark:
		return Skipped
	case isUnreadable:
		return FileFault
	case isStuck && isHole(stuck.Symbol):
		return UnprovedValue
	case errors.Is(err, kernel.ErrLimit):
		return syntax.BeyondLimit
	}
	return CommandFailed
}

func (s source) reply(kind Kind, d *syntax.Error) Reply {
	return Reply{Kind: kind, Text: Text{Plain.Of(d.Message)}, Place: s.excerpt(d.Range()), Code: d.Code, Replacement: d.Replacement}
}

func (in *Interpreter) report(src source, at syntax.Span, err error) {
	if errors.Is(err, errReported) {
		return
	}
	d, kind := diagnosis(err, at), Error
	if d.Code == Skipped {
		kind = Warning
	}
	in.send(src.reply(kind, d))
}
