package repl

import (
	"context"
	"encoding/json"
	"errors"

	"dialectica/repl/internal/interp"
	"dialectica/tactics/syntax"
)

// A message is a reply as `check --json` gives it.
type message struct {
	Kind      string `json:"kind"`
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine,omitempty"`
	EndColumn int    `json:"endColumn,omitempty"`
	Text      string `json:"message"`

	Code        syntax.Code `json:"code,omitempty"`
	Replacement string      `json:"replacement,omitempty"`
}

// Check replays each file by itself. With asJSON, Out gets one object with all that would have been said.
func Check(o Options, paths []string, asJSON bool) error {
	out, messages := o.output(), []message{}
	config := o.config(interp.Batch, out)
	if asJSON {
		config.Reply = func(r interp.Reply) {
			at := r.Place
			messages = append(messages, message{
				Kind: r.Kind.String(), File: at.File, Text: r.Text.String(), Code: r.Code, Replacement: r.Replacement,
				Line: at.Pos.Line, Column: at.Pos.Column, EndLine: at.End.Line, EndColumn: at.End.Column,
			})
		}
	}
	var unreadable, failed error
	for _, path := range paths {
		data, err := read(path)
		if err != nil {
			unreadable = errors.Join(unreadable, err)
			messages = append(messages, message{Kind: "error", File: path, Text: err.Error(), Code: interp.FileFault})
			continue
		}
		in := interp.New(config)
		if out.Busy(func() { in.Check(context.Background(), path, data) }); in.Errors() > 0 {
			failed = ErrFailed
		}
	}
	if unreadable != nil {
		failed = unreadable
	}
	if asJSON {
		encoder := json.NewEncoder(o.Out)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		if err := encoder.Encode(map[string]any{"ok": failed == nil, "messages": messages}); err != nil {
			return err
		}
	}
	return failed
}
