package interp

import (
	"bytes"
	"errors"
	"io/fs"
	"slices"
	"strings"
)

func init() {
	Register(Command{Name: "save", Group: GroupSession, Usage: "save [FILE]\nsave! FILE", Summary: "write the script that rebuilds the present state", Run: save, steering: true,
		Details: "It keeps your comments and layout, also in the middle of a proof, and all the text of a loaded file.\n" +
			"If you went on from an error in that file, or undid a part of it, the part that does not stand is kept as a comment.\n" +
			"It asks before it replaces a file that it did not load, or that has changed on disk. save! does not ask.\n" +
			"It warns if the script will not find the same imports from where it is put."})
}

// savedFiles is what a session knows of the disk. Undo does not change it.
type savedFiles struct {
	recent  []string                // the paths that were loaded or saved, the latest first
	script  string                  // as last saved or loaded
	written map[string]*writtenFile // by identity
}

// A writtenFile is what the last save to a file wrote.
type writtenFile struct {
	data []byte
	from *loadedFile // the replay of that file which the script held, if any
}

// current is the path that save and load mean by themselves, if any.
func (s *savedFiles) current() string {
	if len(s.recent) == 0 {
		return ""
	}
	return s.recent[0]
}

func (s *savedFiles) visit(path string) {
	others := slices.DeleteFunc(slices.Clone(s.recent), func(other string) bool { return other == path })
	s.recent = append([]string{path}, others...)
}

func save(c *Call) {
	in := c.in
	c.needsFiles()
	name, _ := c.Args.Text()
	c.end()
	name, forced := strings.CutPrefix(name, "!")
	name = strings.Trim(strings.TrimSpace(name), `"`)
	path := in.saved.current()
	if name != "" {
		path = in.config.Files.Beside(c.source.file, name)
	}
	switch {
	case c.source.loaded != nil && c.source.loaded.isJournal():
		// It has been run once, and the file may be newer than the journal.
	case path == "":
		c.Failf("save needs a file, since none is loaded\nthe form is: save FILE")
	case in.isReplaying(path):
		c.Warn(FileFault, c.Sentence.Span, "%s is being replayed, so it is left as it is", path)
	case forced:
		old, _ := in.config.Files.Read(path) // it is only a model for the line ends
		c.write(path, old)
	default:
		c.saveOrAsk(path, nil)
	}
}

// saveOrAsk replaces a file if that loses nothing, or if it still holds what the user has agreed to lose.
func (c *Call) saveOrAsk(path string, agreed *[]byte) {
	old, err := c.in.config.Files.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		c.write(path, nil)
		return
	} else if err != nil {
		failOnFile("cannot save to %s: %s", path, Reason(err))
	}
	doubt := c.in.doubt(path, old)
	if doubt == "" || agreed != nil && bytes.Equal(old, *agreed) {
		c.write(path, old)
		return
	}
	question := Dialogue{Prompt: doubt + ". Replace it? (yes/no) ", steering: true, Answer: func(c *Call, line string) {
		if answer := strings.ToLower(line); answer == "y" || answer == "yes" {
			c.saveOrAsk(path, &old)
		} else {
			c.Tell(Plain.Sprintf("nothing is saved; `save FILE` keeps this under another name, and `load %s` reads that file", path))
		}
	}}
	if c.in.config.Mode != Terminal || !c.Hold(question) {
		failOnFile("%s, so nothing is saved\nchoose another name, or replace it with: save! %s", doubt, path)
	}
}

// doubt says why a file may hold text that the present state knows nothing of, or else is empty.
func (in *Interpreter) doubt(path string, old []byte) string {
	identity := in.identity(path)
	replay, written := in.state.replayOf(identity), in.saved.written[identity]
	var seen []byte
	switch {
	case written != nil && written.from == replay:
		seen = written.data
	case len(old) == 0 && replay == nil:
		return ""
	case slices.ContainsFunc(in.state.tails(), func(t tail) bool { return t.file.isJournal() }):
		return path + " may be newer than the work that was taken up again"
	case replay == nil:
		return path + " exists, and is not the file that was loaded"
	default:
		seen = replay.data
	}
	if !bytes.Equal(old, seen) {
		return path + " has changed on disk since it was read"
	}
	return ""
}

// write saves the script over old, which is nil if there is no such file.
func (c *Call) write(path string, old []byte) {
	in := c.in
	identity := in.identity(path)
	text := in.Script()
	data, converted := encodeLike(in.state.model(identity, old), text)
	// An editor would take a file that was written again for one that has changed.
	if old == nil || !bytes.Equal(old, data) {
		if err := in.config.Files.Write(path, data); err != nil {
			failOnFile("cannot save to %s: %s\nnothing on disk has changed, and the work is still here", path, Reason(err))
		}
	}
	if in.saved.written == nil {
		in.saved.written = map[string]*writtenFile{}
	}
	in.saved.written[identity] = &writtenFile{data, in.state.replayOf(identity)}
	in.saved.script = text
	in.saved.visit(path)
	c.Tell(Plain.Sprintf("saved to %s", path))
	if converted {
		c.Warn(FileFault, nowhere, "%s is now in UTF-8, because its old encoding cannot hold the new text", path)
	}
	c.warnOfReplay(path)
}

// model is the file whose encoding and line ends a save follows: the one loaded, before the one replaced.
func (s State) model(identity string, old []byte) []byte {
	if replay := s.replayOf(identity); replay != nil && !replay.isJournal() {
		return replay.data
	}
	if tails := s.tails(); len(tails) > 0 && !tails[0].file.isJournal() {
		return tails[0].file.data
	}
	return old
}

// warnOfReplay says what a user would not expect of the script that was saved to a path.
func (c *Call) warnOfReplay(path string) {
	commented, _ := c.in.state.ending()
	for _, t := range commented {
		if !t.file.isJournal() {
			line := 1 + strings.Count(t.file.text[:t.start], "\n")
			c.Warn(FileFault, nowhere, "what %s had from line %d on does not stand, so it is kept at the end as a comment", t.file.path, line)
		}
	}
	for _, fault := range c.in.discrepancies(c.in.state, path) {
		c.Warn(FileFault, nowhere, "%s will not replay to the present state: %s", path, fault)
	}
}
