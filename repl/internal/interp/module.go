package interp

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"dialectica/library"
	"dialectica/repl/internal/interp/foreign"
	"dialectica/tactics"
	"dialectica/tactics/elab"
)

// A module is a script that was checked by itself, so that it means the same wherever it is imported.
type module struct {
	name    string
	builtIn bool
	file    contents
	state   State
}

// The library is checked once for the whole process, and modules that do not need each other at the same time.
var builtIn = map[string]func() (*module, error){}

func init() {
	for _, name := range library.Modules() {
		builtIn[name] = sync.OnceValues(func() (*module, error) { return checkBuiltIn(name) })
	}
	Register(
		Command{Name: "import", Group: GroupSession, Usage: "import NAME", Summary: "use a library module, or the file NAME.dhl beside this one", Run: importModules, steering: true,
			Details: "The library has " + strings.Join(library.Modules(), ", ") + ".\nA file of yours comes before a module, and a name of yours before an imported one.\n" +
				"If a file has changed since it was imported, all that stands is checked again with the new version.",
			Example: "import paper\nprint markov"},
		Command{Name: "attribute", Group: GroupDeclare, Usage: "attribute simp NAME…", Summary: "let simp rewrite with equations, from left to right", Run: attribute,
			Example: "constant f : nat → nat\naxiom twice : ∀x, f (f x) = x\nattribute simp twice\nexample : f (f 3) = 3\n  simp\nqed"},
	)
}

func checkBuiltIn(name string) (*module, error) {
	var first error
	in := New(Config{Reply: func(r Reply) {
		if first == nil && r.Kind == Error {
			first = errors.New("the library does not check, which is a bug in dhl:\n" + r.String())
		}
	}})
	text, _ := library.Module(name)
	in.config.Quiet = true
	in.check(context.Background(), source{file: "library/" + name + ".dhl", text: text})
	return &module{name: name, builtIn: true, state: in.state}, first
}

// prefetch starts on the library modules that a script seems to import.
func prefetch(text string) {
	for line := range strings.Lines(text) {
		if name, ok := strings.CutPrefix(line, "import "); ok && builtIn[strings.TrimSpace(name)] != nil {
			go builtIn[strings.TrimSpace(name)]() // the import itself reports the error
		}
	}
}

func importModules(c *Call) {
	c.needs("the name of a module: " + strings.Join(library.Modules(), ", "))
	c.outsideProof()
	text, at := c.Args.Text()
	c.end()
	names := strings.Fields(strings.ReplaceAll(text, ",", " "))
	if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return builtIn[name] == nil }) {
		names = []string{text}
	}
	var modules []*module
	var inputs []input
	for _, name := range names {
		if allow := c.in.config.Allow; allow != nil {
			check(allow(Use{UseImport, name}))
		}
		m, needed, err := c.findModule(name)
		if errors.Is(err, fs.ErrNotExist) {
			hint := "the library has " + strings.Join(library.Modules(), ", ")
			if nearest := elab.Suggest(name, library.Modules()); nearest != "" {
				hint = "did you mean " + nearest + "?"
			} else if foreign.IsLibrary(name) {
				hint += "\ntactics need no import; the lemmas about numbers are in arith"
			}
			err = FileFault.Errorf(at, "there is no module or file %s; %s", name, hint)
		}
		modules, inputs = append(modules, must(m, err)), append(inputs, needed...)
	}
	state := c.refreshed(c.state, inputs).withInputs(inputs)
	for i, m := range modules {
		before := state
		state = state.importing(m)
		for _, clash := range state.clashes(before, m) {
			c.Warn(ImportClash, at, "%s", clash)
		}
		c.Tell(Plain.Sprintf("%s is imported, with %s; `search %[1]s` lists them", names[i], counted(m.state.own.Len(), "%d name", "%d names")))
	}
	c.change(state)
}

// findModule also returns the files that the choice and the module depend on.
func (c *Call) findModule(name string) (*module, []input, error) {
	fileName := strings.TrimSuffix(name, ".dhl") + ".dhl"
	var inputs []input
	if files := c.in.config.Files; files != nil {
		for _, neighbour := range c.neighbours() {
			path := files.Beside(neighbour, fileName)
			missed := input{contents: contents{path: path}, namedIn: c.source.file, route: []string{fileName}, absent: true, imported: true}
			if builtIn[name] != nil && c.standsIn(path) {
				inputs = append(inputs, missed) // with no identity, or an import of the file itself would look like a change
				continue
			}
			m, err := c.in.fileModule(c.Context, name, path)
			if err == nil {
				return m, c.inputsOf(m, fileName), nil
			} else if !errors.Is(err, fs.ErrNotExist) {
				return nil, nil, err
			}
			missed.identity = files.Identity(path)
			inputs = append(inputs, missed)
		}
	}
	if builtIn[name] == nil {
		return nil, nil, fs.ErrNotExist
	}
	m, err := builtIn[name]()
	return m, inputs, err
}

// standsIn reports whether the sentence is a part of a file, or will be when it is saved.
func (c *Call) standsIn(path string) bool {
	own := cmp.Or(c.source.file, c.in.saved.current())
	return c.in.isReplaying(path) || own != "" && c.in.identity(own) == c.in.identity(path)
}

// inputsOf lists what the sentence depends on if it imports m by the given name of a file.
func (c *Call) inputsOf(m *module, name string) []input {
	inputs := c.inputsThrough(name, m.file, m.state.inputs.Slice())
	for i := range inputs {
		inputs[i].imported = true
	}
	return inputs
}

// fileModule checks a file, unless it has done so when the file and all its inputs were as they are now.
func (in *Interpreter) fileModule(ctx context.Context, name, path string) (*module, error) {
	file, err := in.read(path)
	if err != nil {
		return nil, err
	}
	for _, m := range slices.Backward(in.modules[file.identity]) {
		if bytes.Equal(m.file.data, file.data) && in.discrepancies(m.state, path) == nil {
			return m, nil
		}
	}
	inner := &Interpreter{config: in.config, modules: in.modules, chain: append(slices.Clip(in.chain), file.identity)}
	inner.config.After, inner.config.Quiet = nil, true
	inner.check(ctx, source{file: path, text: file.text})
	in.errors += inner.errors
	if inner.errors > 0 {
		return nil, FileFault.Errorf(nowhere, "%s is not imported, because it does not check", path)
	}
	m := &module{name: name, file: file, state: inner.state}
	in.modules[file.identity] = append(in.modules[file.identity], m)
	return m, nil
}

func attribute(c *Call) {
	c.outsideProof()
	bracketed := c.Args.Accept("[")
	if check(c.Args.Expect("simp")); bracketed {
		check(c.Args.Expect("]"))
	}
	s := c.state
	for c.needs("the names of equations"); !c.Args.Done(); c.Args.Accept(",") {
		t := c.theorem()
		s.scope, s.marks = must(tactics.MarkSimp(s.scope, t)), s.marks.With(t)
	}
	c.change(s)
}
