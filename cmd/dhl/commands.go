package main

import (
	"os"

	"dialectica/repl"
)

type latexCommand struct {
	File  string   `arg:""`
	Names []string `arg:"" optional:"" name:"name" help:"Only these declarations, which may be imported ones."`
}

func (c latexCommand) Run(o repl.Options) error { return repl.ExportLaTeX(o, c.File, c.Names) }

type htmlCommand struct {
	File string `arg:""`
}

func (c htmlCommand) Run(o repl.Options) error { return repl.ExportHTML(o, c.File) }

type learnCommand struct {
	Lessons []string `arg:"" optional:"" name:"lesson" help:"The number of a lesson, or your own lesson files or folders."`
}

func (c learnCommand) Run(o repl.Options) error { return repl.Learn(o, c.Lessons) }

type assignCommand struct {
	Solution string `arg:""`
	Hints    bool   `help:"Keep the hints."`
}

func (c assignCommand) Run(o repl.Options) error { return repl.Assign(o, c.Solution, c.Hints) }

type gradeCommand struct {
	Assignment  string   `arg:""`
	Submissions []string `arg:"" name:"submission" help:"Files, or folders with a file or a folder for each student."`
	CSV         bool     `name:"csv" help:"Write the marks as CSV." xor:"format"`
	Gradescope  bool     `help:"Write Gradescope's results.json, for one submission." xor:"format"`
}

func (c gradeCommand) Run(o repl.Options) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	return repl.Grade(o, repl.Grading{Assignment: c.Assignment, Submissions: c.Submissions, CSV: c.CSV, Gradescope: c.Gradescope, Worker: []string{self, "grade-worker"}})
}

type workerCommand struct{}

func (workerCommand) Run(o repl.Options) error { return repl.GradeWorker(o) }

type goCommand struct {
	File    string `arg:""`
	Theorem string `arg:"" help:"A theorem, a program, or a term such as a definition's name."`
	Package string `help:"The name of the Go package." xor:"package"`
	Main    bool   `help:"Add a main that runs the forward program on its arguments." xor:"package"`
}

func (c goCommand) Run(o repl.Options) error {
	if c.Main {
		c.Package = "main"
	}
	return repl.ExportGo(o, c.File, c.Theorem, c.Package)
}

type promptCommand struct {
	File string `arg:"" optional:""`
}

func (c promptCommand) Run(o repl.Options) error { return repl.Prompt(o, c.File) }

type checkCommand struct {
	Files []string `arg:"" name:"file"`
	JSON  bool     `help:"Give the results as JSON."`
}

func (c checkCommand) Run(o repl.Options) error { return repl.Check(o, c.Files, c.JSON) }
