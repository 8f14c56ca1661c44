package interp

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"dialectica/tactics/syntax"
)

// maxChain bounds how deeply files load and import each other.
const maxChain = 100

// A broken entry holds the name of a declaration that failed, so that its uses get a better message than "unknown".
type broken struct{}

func (broken) Describe() string { return "a declaration that failed above" }

// Check replays a script. After an error it goes on with the next declaration.
func (in *Interpreter) Check(ctx context.Context, file string, data []byte) {
	decoded, err := syntax.Decode(data)
	if err != nil {
		in.report(source{file: file}, syntax.Span{}, err)
		return
	}
	in.chain = append(in.chain, in.identity(file))
	in.check(ctx, source{file: file, text: decoded.Text})
	in.chain = in.chain[:len(in.chain)-1]
}

func (in *Interpreter) identity(path string) string {
	if in.config.Files == nil {
		return path
	}
	return in.config.Files.Identity(path)
}

func (in *Interpreter) check(ctx context.Context, src source) {
	prefetch(src.text)
	scanner, skipping := syntax.NewScanner(src.text), false
	for sentence, ok := scanner.Next(); ok && ctx.Err() == nil && !in.quit; sentence, ok = scanner.Next() {
		if syntax.StartsDeclaration(sentence.Word) {
			in.giveUp("has no qed")
			skipping = false
		}
		if skipping {
			in.tell(Event{File: src.file, Sentence: sentence, Before: in.state, After: in.state, Skipped: true})
			skipping = sentence.Word != "qed" && sentence.Word != "abort"
		} else if in.step(ctx, src, sentence) != nil {
			skipping = in.spoil(sentence)
		}
	}
	in.comments += scanner.Rest()
	in.giveUp("has no qed")
}

// spoil drops what a failed sentence belongs to, and reports whether the rest of a proof is to be skipped.
func (in *Interpreter) spoil(sentence syntax.Sentence) bool {
	command := commands[sentence.Word]
	switch {
	case in.state.open != nil && (command == nil || command.Name == "qed"):
		in.giveUp("")
		return command == nil
	case !syntax.StartsDeclaration(sentence.Word):
		return false
	}
	if words := strings.Fields(strings.TrimPrefix(sentence.Text, "classical")); len(words) > 1 && sentence.Word != "example" {
		name, _, _ := strings.Cut(words[1], ":")
		in.markBroken(name)
	}
	return command.Name == "theorem" || command.Name == "wellfounded" && !strings.Contains(sentence.Text, "assumed")
}

func (in *Interpreter) markBroken(name string) {
	if _, declared := in.state.scope.Lookup(name); !declared && syntax.IsName(name) {
		in.state = in.state.bind(name, broken{}, nil)
	}
}

// giveUp drops the open proof, if there is one.
func (in *Interpreter) giveUp(fault string) {
	open := in.state.open
	if open == nil {
		return
	}
	if fault != "" {
		in.report(open.source, open.name.Range(), errors.New("the proof of "+open.title+" "+fault))
	}
	for _, at := range open.Sorries() {
		in.report(open.source, at, errors.New("sorry leaves this goal unproved"))
	}
	in.state.open = nil
	in.markBroken(open.name.Name)
}

// Load replays a file as if it were typed, up to its first error. It fails only if the file cannot be read.
func (in *Interpreter) Load(ctx context.Context, path string) error {
	data, decoded, err := in.read(path)
	if err != nil {
		return err
	}
	in.replay(ctx, path, data, decoded)
	return nil
}

// Resume starts again from a journal. Its work counts as unsaved, and a loaded file's contents are no longer in the state.
func (in *Interpreter) Resume(ctx context.Context, text string) {
	in.Reset(State{})
	in.replay(ctx, "", nil, syntax.Source{Text: text})
}

func (in *Interpreter) read(path string) (data []byte, decoded syntax.Source, err error) {
	if in.config.Files == nil {
		return nil, decoded, errors.New("there are no files here")
	} else if slices.Contains(in.chain, in.identity(path)) {
		return nil, decoded, errors.New(path + " loads or imports itself, perhaps through other files")
	} else if len(in.chain) >= maxChain {
		return nil, decoded, errors.New("files load or import each other more than 100 deep, which is the limit")
	}
	if data, err = in.config.Files.Read(path); err == nil {
		decoded, err = syntax.Decode(data)
	}
	if err != nil {
		return nil, decoded, unreadable{path, err}
	}
	return data, decoded, nil
}

type unreadable struct {
	path  string
	cause error
}

func (u unreadable) Error() string { return "cannot read " + u.path + ": " + Reason(u.cause) }

func (u unreadable) Is(target error) bool { return errors.Is(u.cause, target) }

// Reason is what went wrong with a file, without the operation and the path.
func Reason(err error) string {
	for inner := errors.Unwrap(err); inner != nil; inner = errors.Unwrap(err) {
		err = inner
	}
	if errors.Is(err, fs.ErrNotExist) {
		return "no such file or folder"
	}
	return err.Error()
}

// replay reports whether it reached the end. What it did not reach stays with the state, for save.
func (in *Interpreter) replay(ctx context.Context, path string, data []byte, decoded syntax.Source) (whole bool) {
	file, wasSaved := &loadedFile{path: path, identity: in.identity(path), data: data, source: decoded}, !in.Unsaved()
	outermost := len(in.chain) == 0
	if outermost {
		in.state.loaded = in.state.loaded.With(file)
	}
	in.chain = append(in.chain, file.identity)
	prefetch(decoded.Text)
	src, scanner := source{file: path, text: decoded.Text}, syntax.NewScanner(decoded.Text)
	for whole = true; whole && !in.quit; {
		rest := scanner.Rest()
		sentence, ok := scanner.Next()
		if !ok {
			break
		} else if whole = ctx.Err() == nil && in.step(ctx, src, sentence) == nil; !whole {
			file.unplayed = rest
		}
	}
	if in.chain = in.chain[:len(in.chain)-1]; whole && in.quit {
		file.unplayed = scanner.Rest()
	} else if whole {
		in.state.script, in.comments = in.state.script.With(in.comments+scanner.Rest()), ""
	}
	if outermost && path != "" {
		in.saved.adopt(file, wasSaved, in.Script())
	}
	return whole
}

func load(c *Call) {
	in := c.in
	path := c.path("a file")
	data, decoded, err := in.read(path)
	if errors.Is(err, fs.ErrNotExist) && !strings.HasSuffix(path, ".dhl") {
		if withEnding, also, failed := in.read(path + ".dhl"); failed == nil {
			path, data, decoded, err = path+".dhl", withEnding, also, nil
		}
	}
	check(err)
	before, steps, comments := in.state, len(in.past), in.comments
	if !in.replay(c.Context, path, data, decoded) {
		if !c.source.typed {
			in.state, in.past, in.comments = before, in.past[:min(steps, len(in.past))], comments
		} else {
			in.ShowGoals(c.Context)
		}
		check(errReported)
	}
	in.past = in.past[:min(steps, len(in.past))]
	c.change(in.state)
	if c.silent = c.source.typed; !c.silent {
		c.state.script, in.comments = before.script, comments
	}
	c.Tell(Plain.Sprintf("%s is loaded", path))
	c.showProof()
}

// path reads the name of a file, which is meant from where the script is.
func (c *Call) path(what string) string {
	c.needs(what)
	name, _ := c.Args.Text()
	if c.in.config.Files == nil {
		c.Failf("there are no files here")
	}
	return c.in.config.Files.Beside(c.source.file, name)
}
