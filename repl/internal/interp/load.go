package interp

import (
	"context"
	"errors"
	"io/fs"
	"strings"
)

func init() {
	Register(Command{Name: "load", Group: GroupSession, Usage: "load [FILE]", Summary: "replay a script, up to its first error", Run: load, steering: true,
		Details: "At the prompt, a file that was loaded or saved before replaces its earlier replay and all that came after. undo brings that back.\n" +
			"load by itself means the file that was last loaded or saved."})
}

// Load replays a file as if it were typed, up to its first error. It fails only if the file cannot be read.
func (in *Interpreter) Load(ctx context.Context, path string) error {
	file, err := in.read(path)
	if err != nil {
		return err
	}
	before := in.settleComments()
	o := in.loadOnto(ctx, before, file)
	in.adoptSteps(before, o.history)
	in.quit = o.quits
	return nil
}

// Resume starts again from a journal. Its work counts as unsaved, and it takes the place of a loaded file.
func (in *Interpreter) Resume(ctx context.Context, text string) {
	journal := contents{text: text}
	if path := in.saved.current(); path != "" {
		journal.identity = in.identity(path)
	}
	in.Reset(State{})
	in.adoptSteps(State{}, in.loadOnto(ctx, State{}, journal).history)
}

// settleComments makes the comments that wait for a sentence a part of the state.
func (in *Interpreter) settleComments() State {
	in.state, in.comments = in.state.withComments(in.comments), ""
	return in.state
}

// loadOnto makes the text of a file a part of the script, after that of base.
func (in *Interpreter) loadOnto(ctx context.Context, base State, read contents) outcome {
	in.state = base
	wasSaved := !in.Unsaved()
	file := &loadedFile{contents: read, before: base}
	in.state.script = base.script.With(piece{file: file})
	o := in.replay(ctx, source{file: file.path, text: file.text, loaded: file})
	file.finished, file.stop, file.quits = true, o.stop, o.quits
	if file.isJournal() {
		return o
	}
	in.saved.visit(file.path)
	if wasSaved {
		in.saved.script = in.Script()
	}
	return o
}

// adoptSteps lets undo go back through a file's sentences. Taking back the first takes back the load.
func (in *Interpreter) adoptSteps(before State, steps history) {
	in.remember(before)
	if len(steps.past) > 1 {
		in.remember(steps.past[1:]...)
	}
	in.future = steps.future
}

func load(c *Call) {
	c.needsFiles()
	name, _ := c.Args.Text()
	c.end()
	if name == "" && c.source.typed {
		name = c.in.saved.current()
	}
	if name == "" {
		c.Failf("load needs a file\nthe form is: load FILE")
	}
	if !c.source.typed {
		c.include(c.findFile(name, c.neighbours()))
		return
	}
	_, file := c.findFile(name, []string{""})
	c.loadTyped(file)
}

// findFile also tries the name with .dhl after it, and returns the name that it found.
func (c *Call) findFile(name string, neighbours []string) (string, contents) {
	names := []string{name}
	if !strings.HasSuffix(name, ".dhl") {
		names = append(names, name+".dhl")
	}
	var missing error
	for _, neighbour := range neighbours {
		for _, name := range names {
			file, err := c.in.read(c.in.config.Files.Beside(neighbour, name))
			if !errors.Is(err, fs.ErrNotExist) {
				return name, must(file, err)
			} else if missing == nil {
				missing = err
			}
		}
	}
	panic(failure{missing})
}

// include is a load in a file. It is one sentence: the script has no text of the other file, and an error undoes it all.
func (c *Call) include(name string, file contents) {
	in := c.in
	before := in.settleComments()
	o := in.replay(c.Context, source{file: file.path, text: file.text})
	after := in.state
	in.state = before
	if !o.whole {
		check(errReported)
	}
	var ours, theirs []input
	for _, i := range after.inputs.Slice() {
		if i.namedIn == file.path {
			theirs = append(theirs, i)
		} else {
			ours = append(ours, i)
		}
	}
	after.script, after.inputs = before.script, nil
	c.change(after.withInputs(ours).withInputs(c.inputsThrough(name, file, theirs)))
}

func (c *Call) loadTyped(file contents) {
	in := c.in
	if outer := in.state.loaderOf(file.identity); outer != "" {
		c.Tell(Plain.Sprintf("%s is loaded by %s", file.path, outer))
		file = must(in.read(outer))
	}
	base, again := in.baseOf(file.identity)
	if again {
		c.warnOfDropped(base, file)
	}
	before := in.settleComments()
	if !again {
		base = before
	}
	o := in.loadOnto(c.Context, base, file)
	if o.whole || again {
		in.remember(before)
	} else {
		in.adoptSteps(before, o.history)
	}
	if !o.whole {
		in.ShowGoals(c.Context)
		check(errReported)
	}
	c.state = in.state
	if again {
		c.Tell(Plain.Sprintf("%s is loaded again", file.path))
	} else {
		c.Tell(Plain.Sprintf("%s is loaded", file.path))
	}
	c.showProof()
}
