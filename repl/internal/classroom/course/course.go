// Package course leads a student through lessons at the prompt.
package course

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dialectica/repl/internal/classroom/sheet"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/elab"
	"dialectica/tactics/syntax"
)

// A Lesson is a script with its exercises solved.
type Lesson struct {
	Name, Path, Text string
	sheet            sheet.Sheet
}

// Read reads the settings of a lesson.
func Read(name, path, text string) (Lesson, error) {
	s, err := sheet.Read(text, sheet.Lesson)
	return Lesson{name, path, text, s}, err
}

// Title is the first line of the lesson's prose.
func (l Lesson) Title() string {
	if len(l.sheet.Blocks) == 0 || l.sheet.Blocks[0].Prose == "" {
		return l.Name
	}
	first, _, _ := strings.Cut(l.sheet.Blocks[0].Prose, "\n")
	return strings.TrimLeft(first, "# ")
}

// A Course is a session that stops at each exercise.
type Course struct {
	*interp.Interpreter
	config   interp.Config
	lessons  []Lesson
	progress *Progress

	lesson, block int
	start         interp.State // of the exercise
	header        string       // the script up to there
	hints         int
	silent, done  bool
}

// New makes a course. It says nothing until it is opened.
func New(config interp.Config, lessons []Lesson, progress *Progress) *Course {
	c := &Course{config: config, lessons: lessons, progress: progress}
	config.Reply = func(r interp.Reply) {
		if !c.silent {
			c.config.Reply(r)
		}
	}
	config.Allow = func(use interp.Use) error {
		if e := c.exercise(); e != nil && use.Kind == interp.UseTactic && !c.silent {
			return e.Means.Refuse(use.Name)
		}
		return nil
	}
	c.Interpreter = interp.New(config)
	return c
}

func (c *Course) say(text ...interp.Span) {
	if !c.silent {
		c.Say(text...)
	}
}

func (c *Course) current() Lesson { return c.lessons[c.lesson] }

func (c *Course) exercise() *sheet.Exercise {
	if blocks := c.current().sheet.Blocks; c.block < len(blocks) {
		return blocks[c.block].Exercise
	}
	return nil
}

func (c *Course) solved(l Lesson) (count int) {
	for _, e := range l.sheet.Exercises() {
		if c.progress.work(l.Name, e.Name).Solved {
			count++
		}
	}
	return count
}

// Resume opens the lesson that was open last, at its first exercise that is not solved.
func (c *Course) Resume(ctx context.Context) {
	c.say(interp.Faint.Of("In an exercise: hint, solution, pass. At any time: lessons, lesson N, help, quit."))
	c.Open(ctx, max(0, slices.IndexFunc(c.lessons, func(l Lesson) bool { return l.Name == c.progress.Current })))
}

// Open starts a lesson, and passes silently over the exercises at its start that are solved.
func (c *Course) Open(ctx context.Context, lesson int) {
	c.lesson, c.block = lesson, 0
	c.Reset(interp.State{})
	l := c.current()
	c.say(interp.Strong.Sprintf("\nLesson %d of %d: %s", lesson+1, len(c.lessons), l.Title()))
	c.keep("", Work{})
	c.silent = true
	for i, b := range l.sheet.Blocks {
		if b.Exercise == nil {
			continue
		}
		work := c.progress.work(l.Name, b.Exercise.Name)
		if !work.Solved || c.solved(l) == len(l.sheet.Exercises()) {
			break
		}
		for ; c.block < i; c.block++ {
			c.run(ctx, l.sheet.Blocks[c.block].Sentences)
		}
		c.begin(ctx)
		if c.Interpreter.Input(ctx, work.Proof); !c.isProved() {
			c.model(ctx)
		}
		c.block++
	}
	c.silent = false
	c.advance(ctx)
}

func (c *Course) run(ctx context.Context, sentences []syntax.Sentence) {
	for _, s := range sentences {
		if c.Run(ctx, c.current().Path, c.current().Text, s) != nil {
			return
		}
	}
}

func (c *Course) prose(text string) {
	if c.block == 0 && strings.HasPrefix(text, "#") {
		_, text, _ = strings.Cut(text, "\n")
	}
	if text = strings.TrimSpace(text); text != "" {
		c.say(interp.Plain.Of("\n" + text + "\n"))
	}
}

// advance shows the lesson up to its next exercise.
func (c *Course) advance(ctx context.Context) {
	l := c.current()
	for ; c.block < len(l.sheet.Blocks); c.block++ {
		b := l.sheet.Blocks[c.block]
		if b.Hidden {
			c.quietly(func() { c.run(ctx, b.Sentences) })
			continue
		}
		if c.prose(b.Prose); b.Exercise != nil {
			c.pose(ctx, b)
			return
		}
		c.say(interp.Forward.Of("    " + strings.ReplaceAll(strings.TrimSpace(b.Text()), "\n", "\n    ")))
		c.run(ctx, b.Sentences)
	}
	c.prose(l.sheet.Closing)
	c.say(interp.Good.Sprintf("End of the lesson: %d of %d exercises are solved.", c.solved(l), len(l.sheet.Exercises())))
	if c.lesson+1 < len(c.lessons) {
		c.say(interp.Plain.Of("Try things out here, or type next."))
	}
}

func (c *Course) quietly(f func()) {
	was := c.silent
	c.silent = true
	f()
	c.silent = was
}

func (c *Course) begin(ctx context.Context) {
	c.run(ctx, c.current().sheet.Blocks[c.block].Sentences[:1])
	c.start, c.header, c.hints = c.State(), c.Script(), 0
	c.Reset(c.start)
}

func (c *Course) pose(ctx context.Context, b sheet.Block) {
	all := c.current().sheet.Exercises()
	c.say(interp.Strong.Sprintf("Exercise %d of %d", 1+slices.Index(all, b.Exercise), len(all)), interp.Plain.Of("\n    "+b.Head().Text))
	c.begin(ctx)
	if work := c.progress.work(c.current().Name, b.Exercise.Name); !work.Solved && strings.TrimSpace(work.Proof) != "" {
		c.say(interp.Faint.Of("Your proof so far, which restart takes back:\n" + strings.TrimRight(work.Proof, "\n")))
		c.quietly(func() { c.Interpreter.Input(ctx, work.Proof) })
	}
	c.ShowGoals(ctx)
}

// model puts the lesson's own proof in place, since what follows may use the theorem.
func (c *Course) model(ctx context.Context) {
	c.Reset(c.start)
	c.quietly(func() { c.run(ctx, c.current().sheet.Blocks[c.block].Sentences[1:]) })
}

// isProved reports whether the very statement of the exercise has become a theorem without a sorry of its own.
func (c *Course) isProved() bool {
	posed, open := c.start.Proof()
	return open && slices.ContainsFunc((interp.Event{Before: c.start, After: c.State()}).Declared(), func(d interp.Declaration) bool {
		t, ok := d.Entry.(*elab.Theorem)
		return ok && t.Statement.Post == posed.Header().Statement.Post && !interp.RestsOnSorry(t)
	})
}

func (c *Course) keep(exercise string, work Work) {
	if err := c.progress.keep(c.current().Name, exercise, work); err != nil {
		c.say(interp.Bad.Of("your progress cannot be saved: " + interp.Reason(err)))
	}
}

// Done reports whether the student has quit.
func (c *Course) Done() bool { return c.done }

// Input takes the words of the course, and gives anything else to the interpreter.
func (c *Course) Input(ctx context.Context, text string) {
	e := c.exercise()
	if !c.InDialogue() && c.steer(ctx, strings.Fields(strings.TrimSuffix(strings.TrimSpace(text), "."))) {
		return
	}
	if c.Interpreter.Input(ctx, text); e == nil {
		return
	}
	proof := strings.TrimPrefix(c.Script(), c.header)
	if _, open := c.State().Proof(); c.isProved() {
		c.keep(e.Name, Work{Solved: true, Proof: proof})
		c.block++
		c.advance(ctx)
	} else if !open {
		c.say(interp.Plain.Of("That does not solve the exercise, so here it is again. To leave it, type pass."))
		c.Reset(c.start)
		c.ShowGoals(ctx)
	} else if !c.progress.work(c.current().Name, e.Name).Solved {
		c.keep(e.Name, Work{Proof: proof})
	}
}

func (c *Course) steer(ctx context.Context, words []string) bool {
	e := c.exercise()
	switch word := strings.Join(words, " "); {
	case word == "quit" || word == "exit":
		c.done = true
	case word == "lessons":
		for i, l := range c.lessons {
			c.say(interp.Plain.Sprintf("%2d  %-44s", i+1, l.Title()), interp.Faint.Sprintf(" %d of %d solved", c.solved(l), len(l.sheet.Exercises())))
		}
	case len(words) == 2 && words[0] == "lesson":
		if n, err := strconv.Atoi(words[1]); err == nil && 1 <= n && n <= len(c.lessons) {
			c.Open(ctx, n-1)
		} else {
			c.say(interp.Bad.Of(fmt.Sprintf("the lessons are 1 to %d", len(c.lessons))))
		}
	case word == "next" && e == nil && c.lesson+1 < len(c.lessons):
		c.Open(ctx, c.lesson+1)
	case word == "next" && e == nil:
		c.say(interp.Plain.Of("This was the last lesson. lessons lists them all."))
	case e == nil:
		return false
	case word == "pass" || word == "next":
		c.model(ctx)
		c.block++
		c.advance(ctx)
	case word == "solution":
		c.say(interp.Plain.Of(strings.TrimSpace(c.current().sheet.Blocks[c.block].Text())), interp.Faint.Of("\nType it in after restart, or go on with pass."))
	case word == "hint" && c.hints < len(e.Hints):
		c.hints++
		c.say(interp.Strong.Sprintf("Hint %d of %d: ", c.hints, len(e.Hints)), interp.Plain.Of(e.Hints[c.hints-1]))
	default:
		return false
	}
	return true
}
