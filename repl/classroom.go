package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"dialectica/library"
	"dialectica/repl/internal/classroom/course"
	"dialectica/repl/internal/classroom/grade"
	"dialectica/repl/internal/classroom/sheet"
	"dialectica/repl/internal/front/disk"
	"dialectica/repl/internal/front/terminal"
	"dialectica/repl/internal/interp"
	"dialectica/tactics/syntax"
)

// located puts the file and position before an error about a script.
func located(path string, err error) error {
	if at, ok := errors.AsType[*syntax.Error](err); ok {
		return fmt.Errorf("%s:%v: %s", syntax.Harmless(path), at.Pos, syntax.Harmless(at.Message))
	}
	return err
}

func decoded(path string) (syntax.Source, error) {
	data, err := read(path)
	if err != nil {
		return syntax.Source{}, err
	}
	source, err := syntax.Decode(data)
	return source, located(path, err)
}

// scripts replaces each folder by the scripts in it.
func scripts(paths []string) (all []string) {
	for _, path := range paths {
		entries, err := os.ReadDir(path)
		if err != nil {
			all = append(all, path)
		}
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == ".dhl" && !grade.IsLitter(entry.Name()) {
				all = append(all, filepath.Join(path, entry.Name()))
			}
		}
	}
	return all
}

func lessons(paths []string) (all []course.Lesson, err error) {
	for _, name := range library.Lessons() {
		if text, _ := library.Lesson(name); len(paths) == 0 {
			lesson, err := course.Read(name, name+".dhl", text)
			if all = append(all, lesson); err != nil {
				return nil, err
			}
		}
	}
	for _, path := range scripts(paths) {
		source, err := decoded(path)
		if err != nil {
			return nil, err
		}
		lesson, err := course.Read(disk.Files{}.Identity(path), path, source.Text)
		if all = append(all, lesson); err != nil {
			return nil, located(path, err)
		}
	}
	if len(all) == 0 {
		return nil, errors.New("there is no .dhl file there")
	}
	return all, nil
}

// Learn runs the course. The arguments are the number of a lesson, or a teacher's own lessons and folders of them.
func Learn(o Options, arguments []string) error {
	number := 0
	if len(arguments) == 1 {
		if n, err := strconv.Atoi(arguments[0]); err == nil {
			number, arguments = max(n, -1), nil
		}
	}
	all, err := lessons(arguments)
	if err != nil {
		return err
	} else if number < 0 || number > len(all) {
		return fmt.Errorf("the lessons are 1 to %d", len(all))
	}
	out, mode, progress := o.output(), interp.Piped, &course.Progress{}
	home, err := disk.Home()
	if err == nil {
		progress, err = course.LoadProgress(disk.Files{}, filepath.Join(home, "progress.json"))
	}
	if err != nil {
		say(out, interp.Bad.Of("Your progress in "+home+" cannot be read, so it is left alone and this time nothing is saved: "+interp.Reason(err)))
	}
	if terminal.IsTerminal(o.In) && terminal.IsTerminal(o.Out) {
		mode = interp.Terminal
	}
	c := course.New(o.config(mode, out), all, progress)
	if number > 0 {
		c.Open(context.Background(), number-1)
	} else {
		c.Resume(context.Background())
	}
	if mode == interp.Piped {
		return terminal.Pipe(c, o.In)
	}
	return out.Converse(c, home, func() {})
}

// checkedSheet reads a teacher's script, in which only a sorry may be wrong.
func (o Options) checkedSheet(path string, kind sheet.Kind) (sheet.Sheet, syntax.Source, error) {
	source, err := decoded(path)
	if err != nil {
		return sheet.Sheet{}, source, err
	}
	if kind == sheet.Assignment {
		source.Text = sheet.BeforeQuit(source.Text)
	}
	s, err := sheet.Read(source.Text, kind)
	if err != nil {
		return s, source, located(path, err)
	}
	out := o.output()
	config := o.config(interp.Batch, out)
	config.Quiet, config.Sorry = true, true
	in := interp.New(config)
	out.Busy(func() { in.Check(context.Background(), path, []byte(source.Text)) })
	switch {
	case in.Errors() > 0:
		err = fmt.Errorf("%s must check, apart from its sorrys", syntax.Harmless(path))
	case len(s.Exercises()) > 0:
	case kind == sheet.Solution:
		err = fmt.Errorf("%s has no exercise, which is a named theorem that is neither given nor hidden", syntax.Harmless(path))
	default:
		err = fmt.Errorf("%s has no exercise, which is a theorem that ends in sorry", syntax.Harmless(path))
	}
	return s, source, err
}

// Assign writes the assignment for a teacher's solution file, with or without its hints.
// It lists on Err each proof that it keeps, and each that it leaves out unasked.
func Assign(o Options, path string, hints bool) error {
	s, _, err := o.checkedSheet(path, sheet.Solution)
	if err != nil {
		return err
	}
	for _, note := range s.Notes {
		o.remark(fmt.Sprintf("%s:%d: %s", path, note.Line, note.Text))
	}
	_, err = io.WriteString(o.Out, s.Blank(hints))
	return err
}

// remark tells the teacher something beside the output.
func (o Options) remark(text string) {
	if o.Err != nil {
		fmt.Fprintln(o.Err, syntax.Harmless(text))
	}
}
