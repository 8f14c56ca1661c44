// Package grade marks submissions by the kernel.
//
// The definitions and statements are always the assignment's. Of a submission only the proofs are run, with the
// student's own lemmas before them, so no change to the rest of it can earn anything.
package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"dialectica/kernel"
	"dialectica/repl/internal/classroom/sheet"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/data"
	"dialectica/tactics/elab"
	"dialectica/tactics/syntax"
)

// A Script is a decoded file.
type Script struct{ Path, Text string }

// A Finding is one thing that a judge has to say.
type Finding struct {
	Begins   int    `json:",omitempty"` // the line of the student's block that is about to run
	Exercise string `json:",omitempty"`
	Fault    string `json:",omitempty"` // why the exercise earns nothing; empty if it earns its points
	Absent   bool   `json:",omitempty"` // the submission does not have the exercise's theorem
	Remark   string `json:",omitempty"`
}

// A Job is a submission to judge, with its limits.
type Job struct {
	Assignment, Submission Script
	Time                   time.Duration // for each exercise, and for the lemmas before it
	Memory                 uint64
	Fatal                  []int // lines of blocks that have stopped an earlier run
}

type judge struct {
	Job
	in       *interp.Interpreter
	tell     func(Finding)
	sheet    sheet.Sheet
	blocks   []sheet.Block // the student's
	next     int           // the first of those that is not yet looked at for lemmas
	reached  int           // the assignment's line
	reserved map[string]bool
	declared map[string]bool
	imports  []string
	axioms   []kernel.Symbol
	lemmas   map[kernel.Theorem][]string // the student's, with the tactics that they use

	theirs  bool // a sentence of the student's is running
	means   sheet.Means
	used    []string
	failure string
}

// Judge tells one finding for each exercise, and remarks.
func Judge(job Job, files interp.Files, tell func(Finding)) error {
	assignment, err := sheet.Read(job.Assignment.Text, sheet.Assignment)
	if err != nil {
		return err
	}
	j := &judge{Job: job, tell: tell, sheet: assignment, imports: assignment.Imports, reserved: map[string]bool{}, declared: map[string]bool{}, lemmas: map[kernel.Theorem][]string{}}
	j.in = interp.New(interp.Config{Sorry: true, Quiet: true, Files: files, Memory: job.Memory, Allow: j.allow, Reply: j.hear})
	j.blocks, _ = sheet.Blocks(job.Submission.Text)
	for _, name := range syntax.Names(job.Assignment.Text) {
		j.reserved[name] = true
	}
	for _, b := range assignment.Blocks {
		for _, name := range b.Names() {
			j.declared[name] = true
		}
	}
	for _, b := range assignment.Blocks {
		if b.Exercise != nil {
			j.exercise(b)
		} else {
			j.given(b.Sentences)
		}
	}
	j.lemmasBefore(len(j.blocks))
	return nil
}

var outsideCommands = []string{"load", "save", "quit"}

func (j *judge) allow(use interp.Use) error {
	switch {
	case !j.theirs && use.Kind == interp.UseImport:
		j.imports = append(j.imports, use.Name)
	case !j.theirs:
	case use.Kind == interp.UseTactic:
		j.used = append(j.used, use.Name)
		return j.means.Refuse(use.Name)
	case use.Kind == interp.UseImport && !slices.Contains(j.imports, use.Name):
		return interp.Remark("import " + use.Name + " is skipped: the assignment does not allow it")
	}
	return nil
}

func (j *judge) hear(r interp.Reply) {
	message, _, _ := strings.Cut(r.Text.String(), "\n")
	message = fmt.Sprintf("line %d: %.200s", r.Place.Pos.Line, message)
	if j.theirs && r.Code == interp.Skipped {
		j.tell(Finding{Remark: message})
	} else if j.theirs && r.Kind == interp.Error && j.failure == "" {
		j.failure = message
	}
}

// given runs the assignment's sentences. What they declare may rest on the axioms that they declare.
func (j *judge) given(sentences []syntax.Sentence) {
	before := j.in.State()
	for _, s := range sentences {
		if j.in.Run(context.Background(), j.Assignment.Path, j.Assignment.Text, s) != nil {
			j.in.Reset(before)
			return
		}
	}
	if word := sentences[0].Word; word == "import" || word == "load" || word == "axiom" || word == "wellfounded" {
		j.trust(before)
	}
}

func (j *judge) trust(before interp.State) {
	for name, entry := range j.in.State().Scope().All() {
		if old, _ := before.Scope().Lookup(name); old == entry {
			continue
		} else if t, ok := entry.(*elab.Theorem); ok && t.Axiom {
			j.axioms = append(j.axioms, t.Proof.Assumptions()...)
		} else if r, ok := entry.(*elab.Symbol); ok && r.Symbol.Kind() == kernel.KindRelation && r.Measures.Op() == 0 {
			both, _ := r.Symbol.Expr().Type(0).Uncurried()
			j.axioms = append(j.axioms, kernel.Id(kernel.App(r.Symbol.Expr(), kernel.Zero(both...))).Assumptions()...)
		}
	}
}

// run runs some of the student's sentences, and returns the first error. It leaves no way to undo past their start.
func (j *judge) run(ctx context.Context, b sheet.Block, sentences []syntax.Sentence, means sheet.Means) string {
	line := b.Head().Pos.Line
	if slices.Contains(j.Fatal, line) {
		return fmt.Sprintf("line %d: this ran out of memory or time, and stopped the checker", line)
	}
	j.tell(Finding{Begins: line})
	j.in.Reset(j.in.State())
	j.theirs, j.means, j.used, j.failure = true, means, nil, ""
	for _, s := range sentences {
		if slices.Contains(outsideCommands, interp.CommandName(s)) {
			j.tell(Finding{Remark: fmt.Sprintf("line %d: %s is skipped: a submission cannot use it", s.Pos.Line, s.Word)})
		} else if _ = j.in.Run(ctx, j.Assignment.Path, j.Submission.Text, s); j.failure != "" {
			break
		}
	}
	if j.theirs = false; ctx.Err() != nil {
		return fmt.Sprintf("line %d: this takes more than the %v allowed", line, j.Time)
	} else if _, open := j.in.State().Proof(); open && j.failure == "" {
		return fmt.Sprintf("line %d: the proof has no qed", line)
	}
	return j.failure
}

func (j *judge) isAttempt(b, exercise sheet.Block) bool {
	if names := exercise.Names(); len(names) > 0 {
		return b.IsProof() && slices.Equal(b.Names(), names)
	}
	return slices.Equal(strings.Fields(b.Head().Text), strings.Fields(exercise.Head().Text))
}

// lemmasBefore runs the student's own declarations up to a block, unless they could change what the assignment means.
func (j *judge) lemmasBefore(end int) {
	ctx, cancel := context.WithTimeout(context.Background(), j.Time)
	defer cancel()
	for ; j.next < end; j.next++ {
		b, before := j.blocks[j.next], j.in.State()
		head, names := b.Head(), b.Names()
		if relation, ok := head.Command.(*syntax.WellFounded); ok {
			names = []string{relation.Relation.Name}
		}
		if slices.ContainsFunc(names, func(name string) bool { return j.declared[name] }) || b.IsProof() && len(names) == 0 || interp.IsUndoOrRedo(head) {
			continue
		}
		fault := ""
		if at := slices.IndexFunc(names, func(name string) bool { return j.reserved[name] && (j.wouldHide(name) || isConstructor(head, name)) }); at >= 0 {
			fault = fmt.Sprintf("line %d: the assignment uses the name %s", head.Pos.Line, names[at])
		} else {
			fault = j.run(ctx, b, b.Sentences, sheet.Means{})
		}
		if fault != "" {
			j.in.Reset(before)
			j.tell(Finding{Remark: fault + "; that part is left out"})
		} else if t := j.proved(before); t != nil {
			j.lemmas[t.Proof] = j.used
		}
	}
}

// wouldHide reports whether a name has a meaning without the student. One that the assignment only binds has none.
func (j *judge) wouldHide(name string) bool {
	_, known := j.in.State().Scope().Lookup(name)
	known = known || data.Named(name).Kind() != 0
	return known || name == "suc" || name == "formula" || name == "universal" || name == "existential" || name == "decidable" || name == "meaning" || j.importedLater()
}

// isConstructor matters because in a pattern a constructor would take the place of a variable of its name.
func isConstructor(s syntax.Sentence, name string) bool {
	d, ok := s.Command.(*syntax.DataDeclaration)
	return ok && slices.ContainsFunc(d.Variants, func(v syntax.Variant) bool { return v.Name.Name == name })
}

func (j *judge) importedLater() bool {
	return slices.ContainsFunc(j.sheet.Blocks, func(b sheet.Block) bool {
		command := interp.CommandName(b.Head())
		return (command == "import" || command == "load") && b.Head().Pos.Line > j.reached
	})
}

// proved is the theorem that was declared since a state, if any.
func (j *judge) proved(before interp.State) (t *elab.Theorem) {
	if added := (interp.Event{Before: before, After: j.in.State()}).Declared(); len(added) == 1 {
		t, _ = added[0].Entry.(*elab.Theorem)
	}
	return t
}

// exercise tries the student's last proof of that name. If that fails, the statement is assumed, so that what follows can still be read.
func (j *judge) exercise(b sheet.Block) {
	fault, absent := "there is no theorem of this name", true
	j.reached = b.Head().Pos.Line
	for i, attempt := range slices.Backward(j.blocks) {
		if j.isAttempt(attempt, b) {
			j.lemmasBefore(i)
			fault, absent = j.attempt(b, attempt), false
			break
		}
	}
	j.tell(Finding{Exercise: b.Exercise.Name, Fault: fault, Absent: absent})
	if fault != "" {
		admitted, _ := sheet.Blocks("sorry\nqed")
		j.given([]syntax.Sentence{b.Head(), admitted[0].Head(), admitted[1].Head()})
	}
}

func (j *judge) attempt(exercise, attempt sheet.Block) (fault string) {
	before := j.in.State()
	ctx, cancel := context.WithTimeout(context.Background(), j.Time)
	defer cancel()
	if j.in.Run(ctx, j.Assignment.Path, j.Assignment.Text, exercise.Head()) != nil {
		return "its statement needs something above that failed"
	}
	fault = j.run(ctx, attempt, attempt.Sentences[1:], exercise.Exercise.Means)
	if t := j.proved(before); fault == "" && t == nil {
		fault = "the proof is given up"
	} else if fault == "" {
		fault = j.groundless(t.Proof, exercise.Exercise.Means)
	}
	if fault == "" {
		return ""
	} else if j.in.Reset(before); !slices.Equal(syntax.Names(attempt.Head().Text), syntax.Names(exercise.Head().Text)) {
		return fault + " (the assignment's own statement was used, and the submission's differs)"
	}
	return fault
}

// groundless says what a theorem rests on that it may not.
func (j *judge) groundless(t kernel.Theorem, means sheet.Means) string {
	for _, x := range t.Assumptions() {
		if x.Kind() == kernel.KindHole {
			return "it rests on " + x.Name()
		} else if x.Kind() != kernel.KindBarRecursion && !slices.Contains(j.axioms, x) {
			return "it rests on " + x.Name() + ", which the submission assumes"
		}
	}
	seen := map[kernel.Theorem]bool{}
	for pending := t.Premises(); len(pending) > 0; {
		step := pending[len(pending)-1]
		tactics, theirs := j.lemmas[step]
		if pending = pending[:len(pending)-1]; seen[step] || step.LastRule() == kernel.RuleName && !theirs {
			continue
		}
		for _, tactic := range tactics {
			if err := means.Refuse(tactic); err != nil {
				return fmt.Sprintf("in its lemma %s, %v", step.Label(), err)
			}
		}
		seen[step], pending = true, append(pending, step.Premises()...)
	}
	return ""
}
