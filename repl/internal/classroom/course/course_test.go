package course

import (
	"context"
	"slices"
	"strings"
	"testing"

	"dialectica/library"
	"dialectica/repl/internal/classroom/sheet"
	"dialectica/repl/internal/front/disk"
	"dialectica/repl/internal/interp"
	"dialectica/tactics"
)

func builtIn(t *testing.T) (lessons []Lesson) {
	for _, name := range library.Lessons() {
		text, _ := library.Lesson(name)
		lesson, err := Read(name, name, text)
		if lessons = append(lessons, lesson); err != nil {
			t.Fatal(err)
		}
	}
	return lessons
}

func TestEveryExerciseCanBeSolvedAtThePrompt(t *testing.T) {
	lessons, ctx, total := builtIn(t), context.Background(), 0
	c := New(interp.Config{Mode: interp.Piped, Reply: func(r interp.Reply) {
		if r.Kind == interp.Error {
			t.Error(r)
		}
	}}, lessons, &Progress{})
	c.Resume(ctx)
	for _, lesson := range lessons {
		for _, b := range lesson.sheet.Blocks {
			if b.Exercise == nil {
				continue
			} else if total++; len(b.Exercise.Hints) == 0 {
				t.Errorf("%s has no hint", b.Exercise.Name)
			}
			for _, s := range b.Sentences[1:] {
				c.Input(ctx, s.Text)
			}
		}
		if c.solved(lesson) != len(lesson.sheet.Exercises()) {
			t.Errorf("%s has only %d exercises solved", lesson.Name, c.solved(lesson))
		}
		c.Input(ctx, "next")
	}
	if total < 40 {
		t.Errorf("there are only %d exercises", total)
	}
}

func TestNoTacticIsUsedBeforeItIsTaught(t *testing.T) {
	var taught []string
	for _, lesson := range builtIn(t) {
		for _, b := range lesson.sheet.Blocks {
			for i, piece := range strings.Split(b.Prose, "`") {
				if words := strings.Fields(piece); i%2 == 1 && len(words) > 0 {
					taught = append(taught, words[0])
				}
			}
			for _, s := range b.Sentences {
				for _, name := range sheet.Calls(s) {
					if tactics.Lookup(name) != nil && !slices.Contains(taught, name) {
						t.Errorf("%s, line %d: %s has not been taught", lesson.Name, s.Pos.Line, name)
					}
				}
			}
		}
	}
}

// The file is frozen: what a student has solved stays solved in every later release.
func TestStoredProgressOpens(t *testing.T) {
	progress, err := LoadProgress(disk.Files{}, "testdata/progress-1.json")
	if err != nil {
		t.Fatal(err)
	}
	lessons, solved := builtIn(t), 0
	c := New(interp.Config{Mode: interp.Piped}, lessons, progress)
	for _, lesson := range lessons {
		solved += c.solved(lesson)
	}
	if solved != 40 {
		t.Errorf("%d of its 40 exercises count as solved", solved)
	}
}
