package repl

import (
	"context"
	"strings"

	"dialectica/repl/internal/front/disk"
	"dialectica/repl/internal/front/terminal"
	"dialectica/repl/internal/interp"
)

// A journalled session first offers the work that an earlier prompt left unsaved.
type journalled struct {
	*interp.Interpreter
	out     *terminal.Output
	offered *disk.Journal
	text    string
	taken   *disk.Journal // to remove once its work is in this prompt's journal
}

func converse(out *terminal.Output, in *interp.Interpreter) error {
	home, err := disk.Home()
	if err != nil {
		say(out, interp.Bad.Of("there is no history or journal, because their folder cannot be made: "+interp.Reason(err)))
		return out.Converse(in, "", func() {})
	}
	s := &journalled{Interpreter: in, out: out}
	s.offer(disk.Abandoned(home))
	journal, warned := disk.NewJournal(home), false
	err = out.Converse(s, home, func() {
		text := ""
		if in.Unsaved() {
			text = in.Script()
		}
		if err := journal.Keep(text); err != nil && !warned {
			say(out, interp.Bad.Of("the journal cannot be written, so save your work yourself: "+interp.Reason(err)))
			warned = true
		} else if err == nil && s.taken != nil {
			s.taken.Remove()
			s.taken = nil
		}
	})
	if s.quitByChoice() {
		journal.Remove()
	}
	return err
}

// quitByChoice tells a quit from a terminal that went away, which also reads as the end of input.
func (s *journalled) quitByChoice() bool { return !s.Unsaved() || terminal.IsTerminal(s.out.Out) }

func (s *journalled) offer(j *disk.Journal) {
	if j == nil {
		return
	}
	data, err := disk.Files{}.Read(j.Path)
	if err != nil {
		j.Release()
		return
	}
	s.offered, s.text = j, string(data)
	lines := strings.Split(strings.TrimSpace(s.text), "\n")
	say(s.out, interp.Plain.Of("A prompt ended on "+j.Written.Format("2 January at 15:04")+" with unsaved work. Its last lines:\n"),
		interp.Faint.Of("  "+strings.Join(lines[max(0, len(lines)-5):], "\n  ")))
}

func (s *journalled) Prompt() string {
	if s.offered != nil {
		return "Take it up again? (yes, no: drop it, later) "
	}
	return s.Interpreter.Prompt()
}

func (s *journalled) InDialogue() bool { return s.offered != nil || s.Interpreter.InDialogue() }

func (s *journalled) EndDialogue() {
	if s.offered != nil {
		s.offered.Release()
		s.offered = nil
	}
	s.Interpreter.EndDialogue()
}

// Input takes anything that is no answer as "later" and as a sentence, so that a paste loses nothing.
func (s *journalled) Input(ctx context.Context, text string) {
	switch answer := strings.ToLower(strings.TrimSpace(text)); {
	case s.offered == nil:
		s.Interpreter.Input(ctx, text)
	case answer == "y" || answer == "yes":
		s.Resume(ctx, s.text)
		s.ShowGoals(ctx)
		s.taken, s.offered = s.offered, nil
	case answer == "n" || answer == "no":
		s.offered.Remove()
		s.offered = nil
	default:
		if s.EndDialogue(); answer != "later" && answer != "l" {
			s.Interpreter.Input(ctx, text)
		}
	}
}
