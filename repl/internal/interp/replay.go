package interp

import (
	"context"

	"dialectica/tactics/syntax"
)

// A broken entry holds the name of a declaration that failed, so that its uses get a better message than "unknown".
type broken struct{}

func (broken) Describe() string { return "a declaration that failed above" }

// Check replays a script. After an error it goes on with the next declaration.
// It reports an error unless every sentence was run.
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

func (in *Interpreter) check(ctx context.Context, src source) {
	prefetch(src.text)
	src.replayed = true
	scanner, skipping := syntax.NewScanner(src.text), false
	for sentence, ok := scanner.Next(); ok; sentence, ok = scanner.Next() {
		if in.interrupted(ctx, src, sentence) {
			return
		}
		if syntax.StartsDeclaration(sentence.Word) {
			in.requireQed()
			skipping = false
		}
		if skipping {
			in.tell(Event{File: src.file, Sentence: sentence, Before: in.state, After: in.state, Skipped: true})
			command := CommandName(sentence)
			skipping = command != "qed" && command != "abort"
		} else if isFailure(in.step(ctx, src, sentence)) {
			skipping = in.spoil(sentence)
		}
	}
	in.requireQed()
}

// interrupted reports an error at the first sentence that a replay does not reach.
func (in *Interpreter) interrupted(ctx context.Context, src source, next syntax.Sentence) bool {
	if ctx.Err() == nil {
		return false
	}
	in.report(src, next.Span, Interrupted.Errorf(next.Span, "interrupted before this sentence"))
	return true
}

// isFailure is false for a sentence that was only passed over, which is no reason to drop what follows it.
func isFailure(err error) bool {
	return err != nil && codeOf(err) != Skipped
}

// An outcome is how far a replay came.
type outcome struct {
	history      // of the file's own sentences
	stop    int  // the offset of the first sentence that is not in the script, or the end
	whole   bool // there was no error
	quits   bool
}

// replay runs a file up to its first error. Undo and redo in it reach only its own sentences.
func (in *Interpreter) replay(ctx context.Context, src source) (o outcome) {
	prefetch(src.text)
	src.replayed = true
	outer := in.history
	in.history, in.chain = history{}, append(in.chain, in.identity(src.file))
	defer func() { o.history, in.history, in.chain = in.history, outer, in.chain[:len(in.chain)-1] }()
	for scanner := syntax.NewScanner(src.text); ; {
		rest := scanner.Rest()
		stop := len(src.text) - len(rest)
		sentence, ok := scanner.Next()
		if !ok {
			if rest != "" {
				in.state.script = in.state.script.With(piece{text: rest, file: src.loaded, end: len(src.text)})
			}
			return outcome{stop: len(src.text), whole: true}
		}
		if in.interrupted(ctx, src, sentence) || isFailure(in.step(ctx, src, sentence)) {
			return outcome{stop: stop}
		}
		if CommandName(sentence) == "quit" {
			return outcome{stop: stop, whole: true, quits: true}
		}
	}
}

// CommandName is the main name of the command that a sentence calls, or empty for a tactic.
func CommandName(sentence syntax.Sentence) string {
	word := sentence.Word
	if step, isStep := sentence.Command.(*syntax.Step); isStep {
		if call, isCall := step.Tactic.(*syntax.Call); isCall {
			word = call.Name.Name
		}
	}
	if command := commands[word]; command != nil {
		return command.Name
	}
	return ""
}

// spoil drops what a failed sentence belongs to, and reports whether the rest of a proof is to be skipped.
func (in *Interpreter) spoil(sentence syntax.Sentence) bool {
	command := CommandName(sentence)
	if in.state.open != nil && (command == "" || command == "qed") {
		in.giveUp()
		return command == ""
	}
	if !syntax.StartsDeclaration(sentence.Word) {
		return false
	}
	names, opensProof := heading(sentence)
	for _, name := range names {
		in.markBroken(name.Name)
	}
	return opensProof
}

// heading says which names a declaration introduces, and whether a proof follows it.
func heading(sentence syntax.Sentence) (names []syntax.Ident, opensProof bool) {
	switch d := sentence.Command.(type) {
	case *syntax.Theorem:
		return []syntax.Ident{d.Name}, true
	case *syntax.WellFounded:
		return []syntax.Ident{d.Relation}, d.Measures != nil
	case *syntax.Definition:
		return []syntax.Ident{d.Name}, false
	case *syntax.Axiom:
		return []syntax.Ident{d.Name}, false
	case *syntax.Program:
		return []syntax.Ident{d.Name}, false
	case *syntax.TypeDeclaration:
		return d.Names, false
	case *syntax.DataDeclaration:
		return d.Names(), false
	case *syntax.Constant:
		return d.Names, false
	}
	return unparsedHeading(sentence)
}

// unparsedHeading is heading from the first tokens: a keyword, a name, and for wellfounded the word after it.
func unparsedHeading(sentence syntax.Sentence) (names []syntax.Ident, opensProof bool) {
	words := syntax.Names(sentence.Text)
	if sentence.Timed {
		words = words[1:]
	}
	if len(words) > 1 && words[0] == "classical" && syntax.StartsDeclaration(words[1]) {
		words = words[1:]
	}
	if len(words) > 1 && words[0] != "example" {
		names = []syntax.Ident{{Name: words[1]}}
	}
	if sentence.Word == "wellfounded" {
		return names, len(words) < 3 || words[2] != "assumed"
	}
	return names, CommandName(sentence) == "theorem"
}

func (in *Interpreter) markBroken(name string) {
	if _, declared := in.state.scope.Lookup(name); !declared && syntax.IsName(name) {
		in.state = in.state.bind(name, broken{}, nil)
	}
}

// requireQed reports an open proof as an error, and drops it.
func (in *Interpreter) requireQed() {
	if open := in.state.open; open != nil {
		in.report(open.source, open.name.Range(), NoQed.Errorf(nowhere, "the proof of %s has no qed", open.title))
		in.giveUp()
	}
}

// giveUp drops the open proof, if there is one.
func (in *Interpreter) giveUp() {
	open := in.state.open
	if open == nil {
		return
	}
	for _, at := range open.Sorries() {
		in.report(open.source, at, sorryAt(at))
	}
	in.state.open = nil
	in.markBroken(open.name.Name)
}
