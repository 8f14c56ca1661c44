package interp

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"dialectica/library"
	"dialectica/tactics"
	"dialectica/tactics/elab"
)

// A module is a script that was checked by itself, so that it means the same wherever it is imported.
type module struct {
	name    string
	builtIn bool
	data    []byte // of a file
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
			Details: "The library has " + strings.Join(library.Modules(), ", ") + ".\nA file of yours comes before a module, and a name of yours before an imported one.", Example: "import paper\nprint markov"},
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
	names := strings.Fields(strings.ReplaceAll(text, ",", " "))
	if slices.ContainsFunc(names, func(name string) bool { return builtIn[name] == nil }) {
		names = []string{text}
	}
	state := c.state
	for _, name := range names {
		if allow := c.in.config.Allow; allow != nil {
			check(allow(Use{UseImport, name}))
		}
		m, err := c.findModule(name)
		if errors.Is(err, fs.ErrNotExist) {
			hint := "the library has " + strings.Join(library.Modules(), ", ")
			if nearest := elab.Suggest(name, library.Modules()); nearest != "" {
				hint = "did you mean " + nearest + "?"
			}
			err = at.Errorf("there is no module or file %s; %s", name, hint)
		}
		before := state
		state = state.importing(must(m, err))
		for _, clash := range state.clashes(before, m) {
			c.Warn(at, "%s", clash)
		}
		c.Tell(Plain.Sprintf("%s is imported, with %s; `search %[1]s` lists them", name, counted(m.state.own.Len(), "%d name", "%d names")))
	}
	c.change(state)
}

func (c *Call) findModule(name string) (*module, error) {
	in, err := c.in, fs.ErrNotExist
	if files := in.config.Files; files != nil {
		path := files.Beside(c.source.file, strings.TrimSuffix(name, ".dhl")+".dhl")
		if builtIn[name] == nil || !slices.Contains(in.chain, in.identity(path)) && in.saved.written[in.identity(path)] == nil && in.known(in.identity(path)) == nil {
			var m *module
			if m, err = in.fileModule(c.Context, name, path); !errors.Is(err, fs.ErrNotExist) {
				return m, err
			}
		}
	}
	if builtIn[name] == nil {
		return nil, err
	}
	return builtIn[name]()
}

func (in *Interpreter) fileModule(ctx context.Context, name, path string) (*module, error) {
	data, decoded, err := in.read(path)
	if err != nil {
		return nil, err
	} else if m := in.modules[in.identity(path)]; m != nil && bytes.Equal(m.data, data) {
		return m, nil
	}
	inner := &Interpreter{config: in.config, modules: in.modules, chain: append(slices.Clip(in.chain), in.identity(path))}
	inner.config.After, inner.config.Quiet = nil, true
	inner.check(ctx, source{file: path, text: decoded.Text})
	if in.errors += inner.errors; inner.errors > 0 || ctx.Err() != nil {
		return nil, errors.New(path + " is not imported, because it does not check")
	}
	in.modules[in.identity(path)] = &module{name: name, data: data, state: inner.state}
	return in.modules[in.identity(path)], nil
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
