package repl

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/export/handout"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

func title(path string) string {
	return syntax.Harmless(strings.TrimSuffix(filepath.Base(path), ".dhl"))
}

// ExportLaTeX writes the declarations of a script, or only those named, with realisers and derivation trees.
// A script with errors gives what it can, and ErrFailed.
func ExportLaTeX(o Options, path string, names []string) error {
	in, failed := o.replayed(path, nil)
	if in == nil {
		return failed
	}
	declarations := slices.DeleteFunc(in.State().Declarations(), interp.Declaration.IsConstructor)
	if len(names) > 0 {
		declarations = nil
	}
	for _, name := range names {
		entry, found := in.State().Scope().Lookup(name)
		if !found {
			return in.State().Scope().Unknown(name, syntax.Span{})
		}
		declarations = append(declarations, interp.Declaration{Name: name, Entry: entry})
	}
	var document string
	if err := kernel.Catch(func() { document = handout.LaTeX(context.Background(), title(path), in.State().Scope(), declarations) }); err != nil {
		return err
	} else if _, err := io.WriteString(o.Out, document); err != nil {
		return err
	}
	return failed
}

// ExportHTML writes one page with the goal after each sentence. A script with errors shows them, and gives ErrFailed.
func ExportHTML(o Options, path string) error {
	var rows []handout.Row
	var said []interp.Text
	var end int
	in, failed := o.replayed(path, func(config *interp.Config) {
		report := config.Reply
		config.Quiet, config.Width = false, func() int { return pageColumns }
		config.Allow = func(use interp.Use) error {
			if use.Kind == interp.UseCommand && use.Name == "save" {
				return interp.Remark("save is skipped in an export")
			}
			return nil
		}
		config.Reply = func(r interp.Reply) {
			if r.Kind == interp.Output {
				said = append(said, r.Text)
				return
			}
			said = append(said, interp.Text{interp.Bad.Of(r.Text.String())})
			report(r)
		}
		config.After = func(e interp.Event) {
			s := e.Sentence
			if p, open := e.After.Proof(); open && said == nil && !e.Skipped {
				said = append(said, interp.ProofText(context.Background(), p, pretty.Options{ASCII: o.ASCII, Width: pageColumns}))
			}
			indent := strings.LastIndexByte(s.Leading, '\n') + 1
			rows = append(rows, handout.Row{
				Before: syntax.Harmless(strings.Trim(s.Leading[:indent], "\n")), Sentence: syntax.Harmless(s.Leading[indent:] + s.Text),
				After: syntax.Harmless(strings.TrimRight(s.Trailing, "\n")), Results: said, Failed: e.Err != nil,
			})
			said, end = nil, s.End.Offset+len(s.Trailing)
		}
	})
	if in == nil {
		return failed
	}
	if source, err := decoded(path); err == nil && end <= len(source.Text) {
		rows = append(rows, handout.Row{Before: syntax.Harmless(strings.TrimSpace(source.Text[end:]))})
	}
	if err := handout.HTML(o.Out, title(path), rows); err != nil {
		return err
	}
	return failed
}

const pageColumns = 88
