package repl

import (
	"context"
	"encoding/json"
	"errors"

	"dialectica/repl/internal/interp"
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
}

// Check replays each file by itself. With asJSON, Out gets one object with all that would have been said.
func Check(o Options, paths []string, asJSON bool) error {
	out, messages := o.output(), []message{}
	config := o.config(interp.Batch, out)
	if asJSON {
		config.Reply = func(r interp.Reply) {
			at := r.Place
			messages = append(messages, message{r.Kind.String(), at.File, at.Pos.Line, at.Pos.Column, at.End.Line, at.End.Column, r.Text.String()})
		}
	}
	var unreadable, failed error
	for _, path := range paths {
		data, err := read(path)
		if err != nil {
			unreadable, messages = errors.Join(unreadable, err), append(messages, message{Kind: "error", File: path, Text: err.Error()})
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
