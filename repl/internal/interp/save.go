package interp

import (
	"bytes"
	"errors"
	"io/fs"
	"strings"

	"dialectica/tactics/syntax"
)

// A loadedFile is a file as it was read or written.
type loadedFile struct {
	path, identity string
	data           []byte
	source         syntax.Source
	unplayed       string // the text from its first error on
}

// savedFiles is what a session knows of the disk. Undo does not change it.
type savedFiles struct {
	current string // the path that save means by itself
	script  string // as last saved or loaded
	written map[string]*loadedFile
}

func (s *savedFiles) adopt(file *loadedFile, nothingElse bool, script string) {
	if s.current = file.path; nothingElse {
		s.script = script
	}
	delete(s.written, file.identity)
}

const unplayedHeading = "-- Not replayed, because of an error. Take the dashes off to go on with it.\n"

// Script is the text that rebuilds the present state. What was not replayed of a file follows as a comment.
func (in *Interpreter) Script() string {
	var b strings.Builder
	endLine := func() {
		if b.Len() > 0 && !strings.HasSuffix(b.String(), "\n") {
			b.WriteString("\n")
		}
	}
	for _, text := range append(in.state.script.Slice(), in.comments) {
		if text != "" {
			endLine()
			b.WriteString(text)
		}
	}
	for _, file := range in.state.loaded.Slice() {
		if strings.TrimSpace(file.unplayed) == "" {
			continue
		}
		endLine()
		b.WriteString("\n" + unplayedHeading)
		for line := range strings.Lines(file.unplayed) {
			b.WriteString("-- " + line)
		}
		endLine()
	}
	return b.String()
}

// Unsaved reports whether there is work that no file has.
func (in *Interpreter) Unsaved() bool {
	return in.state.script != nil && strings.TrimSpace(in.Script()) != strings.TrimSpace(in.saved.script)
}

// known is the file as this session last saw it, if the present state has its contents or the session wrote it.
func (in *Interpreter) known(identity string) *loadedFile {
	if file := in.saved.written[identity]; file != nil {
		return file
	}
	for l := in.state.loaded; l != nil; l = l.Rest {
		if l.Last.identity == identity {
			return l.Last
		}
	}
	return nil
}

func save(c *Call) {
	in := c.in
	name, _ := c.Args.Text()
	name, forced := strings.CutPrefix(name, "!")
	path := in.saved.current
	if name = strings.Trim(strings.TrimSpace(name), `"`); in.config.Files == nil {
		c.Failf("there are no files here")
	} else if name != "" {
		path = in.config.Files.Beside(c.source.file, name)
	} else if path == "" {
		c.Failf("save needs a file, since none is loaded\nthe form is: save FILE")
	}
	c.silent = true
	known := in.known(in.identity(path))
	old, err := in.config.Files.Read(path)
	doubt := path + " exists, and is not the file that was loaded"
	if known != nil {
		doubt = path + " has changed on disk since it was read"
	}
	switch {
	case forced || errors.Is(err, fs.ErrNotExist) || err == nil && (len(old) == 0 || known != nil && bytes.Equal(old, known.data)):
		c.write(path, old)
	case err != nil:
		c.Failf("cannot save to %s: %s", path, Reason(err))
	case in.config.Mode == Terminal && c.Hold(Dialogue{Prompt: doubt + ". Replace it? (yes/no) ", steering: true, Answer: func(c *Call, line string) {
		if answer := strings.ToLower(line); answer == "y" || answer == "yes" {
			c.write(path, old)
		} else {
			c.Tell(Plain.Of("nothing is saved"))
		}
	}}):
	default:
		c.Failf("%s, so nothing is saved\nchoose another name, or replace it with: save! %s", doubt, name)
	}
}

// write keeps the line ends and the encoding of the old contents.
func (c *Call) write(path string, old []byte) {
	in := c.in
	format, _ := syntax.Decode(old)
	script := in.Script()
	file := &loadedFile{path: path, data: format.Encode(script)}
	if err := in.config.Files.Write(path, file.data); err != nil {
		c.Failf("cannot save to %s: %s\nnothing on disk has changed, and the work is still here", path, Reason(err))
	}
	if in.saved.written == nil {
		in.saved.written = map[string]*loadedFile{}
	}
	in.saved.written[in.identity(path)], in.saved.current, in.saved.script = file, path, script
	c.Tell(Plain.Sprintf("saved to %s", path))
}

func quit(c *Call) {
	c.end()
	if c.silent = true; c.Interactive() && c.in.Unsaved() && !c.in.warned {
		if c.in.warned = true; c.in.config.Mode == Terminal {
			c.Warn(syntax.Span{}, "there is unsaved work: keep it with `save FILE`, or quit again to drop it")
			return
		}
		c.Warn(syntax.Span{}, "there is unsaved work, which is dropped")
	}
	c.in.quit = true
}

func undo(c *Call) { c.travel(&c.in.past, &c.in.future) }
func redo(c *Call) { c.travel(&c.in.future, &c.in.past) }

func (c *Call) travel(from, to *[]State) {
	steps := 1
	if !c.Args.Done() {
		steps = must(c.Args.Int())
	}
	if c.end(); len(*from) == 0 && steps > 0 {
		c.Failf("there is nothing to %s", c.Sentence.Word)
	} else if steps > len(*from) {
		c.Failf("there %s to %s", counted(len(*from), "is only %d step", "are only %d steps"), c.Sentence.Word)
	}
	for range steps {
		last := len(*from) - 1
		*to, c.state, *from = append(*to, c.state), (*from)[last], (*from)[:last]
	}
	if c.silent = true; c.state.open == nil {
		c.Tell(Plain.Of("no proof is open; the last sentence that stands is: "), Faint.Of(lastSentence(c.state)))
	}
	c.showProof()
}

func lastSentence(s State) string {
	for l := s.script; l != nil; l = l.Rest {
		if sentence, ok := syntax.NewScanner(l.Last).Next(); ok {
			first, _, _ := strings.Cut(sentence.Text, "\n")
			return first
		}
	}
	return "none"
}

func init() {
	Register(
		Command{Name: "undo", Group: GroupSession, Usage: "undo [n]", Summary: "take back the last sentences that changed the state", Run: undo, steering: true,
			Details: "It goes back through qed and definitions too. A load that succeeded counts as one sentence.", Example: "def c := 1\nundo\ndef c := 2"},
		Command{Name: "redo", Group: GroupSession, Usage: "redo [n]", Summary: "take back an undo", Run: redo, steering: true, Example: "def c := 1\nundo\nredo\neval c"},
		Command{Name: "load", Group: GroupSession, Usage: "load FILE", Summary: "replay a script, up to its first error", Run: load, steering: true},
		Command{Name: "save", Group: GroupSession, Usage: "save [FILE]\nsave! FILE", Summary: "write the script that rebuilds the present state", Run: save, steering: true,
			Details: "It keeps your comments and layout, also in the middle of a proof. The part of a loaded file after an error is kept as a comment.\n" +
				"It asks before it replaces a file that it did not load, or that has changed on disk. save! does not ask."},
		Command{Name: "quit", Aliases: []string{"exit"}, Group: GroupSession, Usage: "quit", Summary: "leave; Ctrl-D does the same", Run: quit, steering: true},
	)
}
