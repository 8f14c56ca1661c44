package repl

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"dialectica/repl/internal/classroom/grade"
	"dialectica/repl/internal/classroom/sheet"
	"dialectica/repl/internal/front/disk"
)

// Grading says what to mark and how to report it.
type Grading struct {
	Assignment      string
	Submissions     []string // files, or folders with a file or a folder for each student
	CSV, Gradescope bool
	Worker          []string // a command that calls [GradeWorker]
}

const defaultExerciseTime = 10 * time.Second

// Grade marks submissions, each in a process of its own. The timeout is for each exercise.
// With CSV, Err is told of each student for whom nothing could be marked, and of each script that is not counted.
func Grade(o Options, g Grading) error {
	s, source, err := o.checkedSheet(g.Assignment, sheet.Assignment)
	if err != nil {
		return err
	}
	class, err := g.class()
	if err != nil {
		return err
	}
	exercises, out := s.Exercises(), o.output()
	markScript := func(path string) grade.Report {
		submission, err := decoded(path)
		if err != nil {
			return grade.Unmarkable(path, err.Error(), exercises)
		}
		if strings.TrimSpace(submission.Text) == "" {
			return grade.Unmarkable(path, "the file is empty", exercises)
		}
		return grade.Isolated(g.Worker, grade.Job{
			Assignment: grade.Script{Path: g.Assignment, Text: source.Text},
			Submission: grade.Script{Path: path, Text: submission.Text},
			Time:       cmp.Or(o.Timeout, defaultExerciseTime),
			Memory:     o.Memory,
		}, exercises)
	}
	markStudent := func(student grade.Student) grade.Report { return student.Report(exercises, markScript) }
	reports := grade.All(class, markStudent, func(done int) { out.Progress(fmt.Sprintf("%d of %d graded", done, len(class))) })
	out.Progress("")
	switch {
	case g.CSV:
		for _, r := range reports {
			for _, notice := range r.Notices() {
				o.remark(r.Submission + ": " + notice)
			}
		}
		return grade.CSV(o.Out, exercises, reports)
	case g.Gradescope:
		return grade.Gradescope(o.Out, exercises, reports[0])
	}
	return grade.Table(o.Out, exercises, reports)
}

func (g Grading) class() ([]grade.Student, error) {
	class := grade.Class(g.Submissions, g.Assignment)
	isEmptyArgument := func(s grade.Student) bool { return s.IsEmpty() && slices.Contains(g.Submissions, s.Path) }
	if len(class) == 0 || len(class) == 1 && isEmptyArgument(class[0]) {
		return nil, errors.New("there is no submission there")
	}
	if !g.Gradescope {
		return class, nil
	}
	student, alone := grade.Alone(class)
	if !alone {
		return nil, errors.New("--gradescope takes one submission")
	}
	return []grade.Student{student}, nil
}

// GradeWorker is the process that [Grade] starts for one submission.
func GradeWorker(o Options) error { return grade.Serve(o.In, o.Out, disk.Files{}) }
