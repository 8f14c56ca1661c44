package terminal

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"strings"

	"dialectica/tactics/syntax"
)

// A Session is what a prompt talks to.
type Session interface {
	Input(ctx context.Context, text string)
	Prompt() string
	InDialogue() bool
	EndDialogue()
	Done() bool
	Completions(before, prefix string) []string
}

// A lineReader returns io.EOF at the end of input, and errCancelled for Ctrl-C.
type lineReader func(prompt string) (string, error)

var errCancelled = errors.New("cancelled")

// Interruptible runs f with a context that Ctrl-C ends, and shows progress meanwhile.
func (o *Output) Interruptible(f func(context.Context)) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	o.Busy(func() { f(ctx) })
}

// sentence reads lines until the text is complete. At a terminal an empty line ends it in any case.
func sentence(s Session, read lineReader, ahead *feed, typed bool) (string, error) {
	var text strings.Builder
	for prompt := s.Prompt(); ; prompt = strings.Repeat(" ", max(0, syntax.Width(s.Prompt())-2)) + "| " {
		line, err := read(prompt)
		if err != nil && (text.Len() == 0 || err != io.EOF) {
			return "", err
		}
		text.WriteString(line + "\n")
		givenUp := err != nil || typed && line == "" && ahead.peek() == "" || text.Len() > syntax.MaxFileSize
		awaitsCase := typed && ahead.peek() == "" && listsCases(text.String(), line)
		if s.InDialogue() || givenUp || !awaitsCase && syntax.Complete(text.String()) && !syntax.Continues(text.String(), ahead.peek()) {
			return text.String(), nil
		}
	}
}

// listsCases reports whether the last line of a declaration is a case or a constructor, so that another may follow.
func listsCases(text, line string) bool {
	if line = strings.TrimSpace(line); !strings.HasPrefix(line, "|") || strings.HasPrefix(line, "||") {
		return false
	}
	sentence, _ := syntax.NewScanner(text).Next()
	return sentence.Word == "def" || sentence.Word == "data"
}

// Pipe feeds a session from a stream that is no terminal.
func Pipe(s Session, input io.Reader) error {
	ahead := newFeed(input)
	lines := bufio.NewScanner(ahead)
	lines.Buffer(nil, syntax.MaxFileSize)
	read := func(string) (string, error) {
		if !lines.Scan() {
			return "", io.EOF
		}
		decoded, err := syntax.Decode(lines.Bytes())
		if err != nil {
			return lines.Text(), nil // the lexer names the character
		}
		return decoded.Text, nil
	}
	for !s.Done() {
		text, err := sentence(s, read, ahead, false)
		if err != nil {
			break
		}
		s.Input(context.Background(), text)
	}
	if lines.Err() != nil {
		return errors.New("a line of the input is longer than the limit of 16 MB")
	}
	return nil
}

// Converse runs a session at a terminal until it is done. After is called after each input.
func (o *Output) Converse(s Session, home string, after func()) error {
	editor, err := newEditor(s, home)
	if err != nil {
		return err
	}
	defer editor.close()
	// A Ctrl-C that comes just before or after a computation must not end the process.
	stray := make(chan os.Signal, 1)
	signal.Notify(stray, os.Interrupt)
	defer signal.Stop(stray)
	for ends := 0; !s.Done() && ends < 3; after() {
		text, err := sentence(s, editor.read, editor.feed, true)
		if err == errCancelled || err != nil && s.InDialogue() {
			s.EndDialogue()
			continue
		} else if err != nil {
			text, ends = "quit", ends+1
		} else if ends = 0; !s.InDialogue() {
			editor.remember(text)
		}
		o.Interruptible(func(ctx context.Context) { s.Input(ctx, text) })
	}
	return nil
}
