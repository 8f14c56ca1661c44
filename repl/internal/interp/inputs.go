package interp

import (
	"bytes"
	"errors"
	"io/fs"
	"slices"
)

// An input is a file that the meaning of a script depends on, through any number of imports and loads.
type input struct {
	contents
	namedIn  string   // the file whose sentence starts the route; empty at the prompt
	route    []string // the names that lead to it from the script, each meant from the file before
	absent   bool     // no such file was there, so the library's module was taken
	imported bool     // an import is on the route
}

// inputsThrough lists a file that the sentence names, and once each the inputs of that file.
func (c *Call) inputsThrough(name string, file contents, inner []input) []input {
	all := []input{{contents: file, namedIn: c.source.file, route: []string{name}}}
	seen := map[string]bool{}
	for _, i := range inner {
		if !seen[i.path] {
			seen[i.path] = true
			i.namedIn, i.route = c.source.file, slices.Concat([]string{name}, i.route)
			all = append(all, i)
		}
	}
	return all
}

func (s State) withInputs(inputs []input) State {
	for _, i := range inputs {
		s.inputs = s.inputs.With(i)
	}
	return s
}

// discrepancies says how the inputs of a state differ from what its script would now find from a path.
func (in *Interpreter) discrepancies(s State, script string) (all []string) {
	var faulty []string
	for _, i := range s.inputs.Slice() {
		if slices.Contains(faulty, i.route[0]) {
			continue
		}
		if fault := in.discrepancy(i, script); fault != "" {
			all, faulty = append(all, fault), append(faulty, i.route[0])
		}
	}
	return all
}

func (in *Interpreter) discrepancy(i input, script string) string {
	path := script
	var passed []string
	for _, name := range i.route {
		passed = append(passed, path)
		path = in.config.Files.Beside(path, name)
	}
	data, err := in.config.Files.Read(path)
	missing := errors.Is(err, fs.ErrNotExist)
	if i.absent && missing {
		return ""
	}
	identity := in.identity(path)
	isThisFile := func(other string) bool { return in.identity(other) == identity }
	switch {
	case i.absent && (in.isReplaying(path) || slices.ContainsFunc(passed, isThisFile)):
		return "" // a file does not hide the library's module from itself
	case i.absent:
		return path + " would be imported in place of the library's module"
	case in.isReplaying(path) || isThisFile(script):
		return path + " would load or import itself"
	case missing && identity != i.identity:
		return "it needs " + i.path + ", but would look for " + path
	case err != nil:
		return unreadable{path, err}.Error()
	case bytes.Equal(data, i.data):
		return ""
	case identity == i.identity:
		return path + " has changed since it was read"
	}
	return "it needs " + i.path + ", but would find " + path + ", which differs"
}
