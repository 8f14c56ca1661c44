package interp

import (
	"slices"
	"strings"

	"dialectica/tactics/persistent"
	"dialectica/tactics/syntax"
)

// A script is the text that rebuilds a state.
type script = persistent.List[piece]

// A piece is a sentence with the comments around it, or only comments.
type piece struct {
	text     string
	sentence bool
	typed    bool
	path     string      // of the file that it stands in
	line     int         // where text starts
	file     *loadedFile // nil unless that file was loaded at the prompt
	end      int         // the offset in file after text
}

// unfiled reports whether the piece came from the keyboard or a journal, so that only save puts it into a file.
func (p piece) unfiled() bool { return p.typed || p.file != nil && p.file.isJournal() }

// A loadedFile is one replay of a file at the prompt.
type loadedFile struct {
	contents
	before State // what it was replayed onto

	finished bool
	stop     int  // the offset that the replay reached
	quits    bool // it stopped at a final quit
}

func (f *loadedFile) isJournal() bool { return f.path == "" }

func (s source) piece(sentence syntax.Sentence) piece {
	return piece{
		text: sentence.Leading + sentence.Text + sentence.Trailing, sentence: true, typed: s.typed,
		path: s.file, line: sentence.Pos.Line - strings.Count(sentence.Leading, "\n"),
		file: s.loaded, end: sentence.End.Offset + len(sentence.Trailing),
	}
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// withComments is s with the comments that were typed since its last sentence.
func (s State) withComments(comments string) State {
	if !isBlank(comments) {
		s.script = s.script.With(piece{text: comments, typed: true})
	}
	return s
}

// cutBack leaves what was typed since an earlier script out of the present one, and the sentence too.
// The text of a file is never cut: then the sentence stands after it.
func (c *Call) cutBack(earlier *script) {
	if !c.source.typed {
		return
	}
	for l := c.state.script; l != earlier; l = l.Rest {
		if l == nil || !l.Last.typed {
			return
		}
	}
	c.state.script, c.silent = earlier, true
}

// A tail is the end of a loaded file that is not in a state: its replay stopped there, or undo went back to there.
type tail struct {
	file  *loadedFile
	start int
}

func (t tail) text() string    { return t.file.text[t.start:] }
func (t tail) takenBack() bool { return t.start < t.file.stop }

// tails has one member for each loaded file, oldest first. It is empty text for a file that stands whole.
func (s State) tails() (tails []tail) {
	for l := s.script; l != nil; l = l.Rest {
		file := l.Last.file
		if file != nil && (tails == nil || tails[len(tails)-1].file != file) {
			tails = append(tails, tail{file, l.Last.end})
		}
	}
	slices.Reverse(tails)
	return tails
}

// replayOf finds the replay of a file in s, or nil.
func (s State) replayOf(identity string) *loadedFile {
	for _, t := range slices.Backward(s.tails()) {
		if t.file.identity == identity {
			return t.file
		}
	}
	return nil
}

// ending says what follows the script: the tails that must become comments, and at most one that can stay as it is,
// because a replay would stop there again.
func (s State) ending() (commented []tail, kept tail) {
	tails := slices.DeleteFunc(s.tails(), func(t tail) bool { return !t.file.finished || t.text() == "" })
	if len(tails) == 0 {
		return nil, tail{}
	}
	last := tails[len(tails)-1]
	mixed := slices.ContainsFunc(s.script.Slice(), func(p piece) bool { return p.sentence && p.file != last.file })
	if last.takenBack() || mixed && !last.file.quits {
		return tails, tail{}
	}
	return tails[:len(tails)-1], last
}

const (
	unplayedHeading  = "-- Not replayed, because of an error. Take the dashes off to go on with it.\n"
	takenBackHeading = "-- Taken back at the prompt. Take the dashes off to go on with it.\n"
)

func (t tail) asComment() string {
	var b strings.Builder
	if t.takenBack() || t.file.quits {
		b.WriteString("\n" + takenBackHeading)
	} else {
		b.WriteString("\n" + unplayedHeading)
	}
	for line := range strings.Lines(t.text()) {
		b.WriteString("-- " + strings.TrimSuffix(line, "\n") + "\n")
	}
	return b.String()
}

// Script is the text that rebuilds the present state. It has all the text of the files that were loaded.
func (in *Interpreter) Script() string {
	pieces := in.state.withComments(in.comments).script.Slice()
	commented, kept := in.state.ending()
	for _, t := range commented {
		pieces = append(pieces, piece{text: t.asComment()})
	}
	if kept.file != nil {
		pieces = append(pieces, piece{text: kept.text(), file: kept.file})
	}
	var b strings.Builder
	var previous *loadedFile
	for _, p := range pieces {
		sameFile := p.file != nil && p.file == previous
		if !sameFile && b.Len() > 0 && !strings.HasSuffix(b.String(), "\n") {
			b.WriteString("\n")
		}
		b.WriteString(p.text)
		previous = p.file
	}
	return b.String()
}

// Unsaved reports whether there is work that no file has.
func (in *Interpreter) Unsaved() bool {
	if in.state.script == nil {
		return false
	}
	pieces := in.state.withComments(in.comments).script.Slice()
	return slices.ContainsFunc(pieces, piece.unfiled) && strings.TrimSpace(in.Script()) != strings.TrimSpace(in.saved.script)
}
