package goexport_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"dialectica/kernel"
	"dialectica/repl/internal/export/goexport"
	"dialectica/tactics/termtest"
)

const try = `
func try(f func()) {
	defer func() {
		if r := recover(); r != nil {
			fmt.Println(r)
		}
	}()
	f()
}
`

// printedBy exports functions as the package terms, and runs some calls of them.
func printedBy(t *testing.T, functions []goexport.Function, calls string, flags ...string) (lines []string) {
	t.Helper()
	source, err := goexport.Source(t.Context(), "terms", "", functions)
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command("go", append(append([]string{"run"}, flags...), ".")...)
	command.Dir = t.TempDir()
	err = os.CopyFS(command.Dir, fstest.MapFS{
		"go.mod":         {Data: []byte("module exported\n\ngo 1.22\n")},
		"terms/terms.go": {Data: source},
		"main.go":        {Data: []byte("package main\nimport (\"fmt\"; \"exported/terms\")\n" + try + "func main() {\n" + calls + "}")},
	})
	if err != nil {
		t.Fatal(err)
	}
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, out)
	}
	return strings.Split(string(out), "\n")
}

func TestExportedRandomTermsKeepTheirValues(t *testing.T) {
	var functions []goexport.Function
	var calls, want string
	for seed := range uint64(400) {
		g := termtest.New(seed)
		g.Large, g.Data = seed%2 == 0, seed >= 250
		xs, arguments := g.Variables([]kernel.Type{kernel.Nat(), kernel.Nat()}), kernel.Seq(g.Numeral(), g.Numeral())
		e := kernel.Lam(xs, g.Saturated(g.Term(g.Types(2), xs, 30)))
		values, _ := kernel.With(context.Background()).Numbers(kernel.App(e, arguments))
		functions = append(functions, goexport.Function{Name: fmt.Sprint("Term", seed), Term: e})
		calls += fmt.Sprintf("fmt.Println(terms.Term%d(terms.Parse(%q), terms.Parse(%q)))\n", seed, arguments.Part(0).Number(), arguments.Part(1).Number())
		want += strings.Trim(fmt.Sprint(values), "[]") + "\n"
	}
	expectLines(t, printedBy(t, functions, calls), want)
}

// The arguments are exported too, as functions of their own, so that the simplifier cannot see them.
func TestTrialsOfExport(t *testing.T) {
	var functions []goexport.Function
	var arguments []string
	for i, argument := range kernel.Components(termtest.Arguments()) {
		functions = append(functions, goexport.Function{Name: fmt.Sprint("Argument", i), Term: argument})
		arguments = append(arguments, fmt.Sprint("terms.Argument", i))
		if argument.Type(0) == kernel.Nat() {
			arguments[i] += "()"
		}
	}
	var calls string
	themes := slices.Concat(termtest.Themes, termtest.DataThemes)
	trials := map[termtest.Theme][]termtest.Trial{}
	for _, theme := range themes {
		trials[theme] = termtest.Trials(theme, 24)
		for _, trial := range trials[theme] {
			name := fmt.Sprint("Trial", len(functions))
			functions = append(functions, goexport.Function{Name: name, Term: kernel.Lam(termtest.Inputs(), trial.Term)})
			calls += fmt.Sprintf("try(func() { fmt.Println(terms.%s(%s)) })\n", name, strings.Join(arguments, ", "))
		}
	}
	lines := printedBy(t, functions, calls, "-gcflags=exported/...=-N -l")
	for _, theme := range themes {
		for _, trial := range trials[theme] {
			if lines[0] != trial.Want {
				t.Errorf("%v, seed %d: %s, not %s", theme, trial.Seed, lines[0], trial.Want)
			}
			lines = lines[1:]
		}
	}
}

// behindABar has the value of e, and a bar recursion that the simplifier leaves.
func behindABar(e kernel.Expr) kernel.Expr {
	n, zero := kernel.Variable("n", kernel.Nat()), kernel.Zero(kernel.Nat())
	s := kernel.Variable("s", kernel.Arrow(kernel.Nat(), kernel.Nat()))
	r := kernel.Variables("r", kernel.Arrows(zero.Types(), e.Types()))
	control, stop := kernel.Lam([]kernel.Symbol{s}, kernel.App(s.Expr(), zero)), kernel.Lam([]kernel.Symbol{s, n}, e)
	step := kernel.Lam(append([]kernel.Symbol{s, n}, r...), kernel.App(kernel.Vars(r), kernel.Suc(n.Expr())))
	return kernel.BarRec(control, stop, step, kernel.Zero(s.Type()), zero)
}

// The arguments are functions of their own, so that members of all types go into the machine and come out of it.
func TestRandomTermsKeepTheirValuesByNeed(t *testing.T) {
	var functions []goexport.Function
	var calls, want string
	for seed := range uint64(termtest.Count(80)) {
		g := termtest.New(seed)
		g.Large, g.Data = seed%2 == 0, seed%3 > 0
		xs := g.Variables(g.Types(3))
		arguments := g.Term(kernel.Vars(xs).Types(), nil, 8)
		e := kernel.Lam(xs, behindABar(g.Saturated(g.Term(g.Types(2), xs, 24))))
		var given []string
		for i, argument := range kernel.Components(arguments) {
			name := fmt.Sprint("Argument", len(functions))
			functions, given = append(functions, goexport.Function{Name: name, Term: argument}), append(given, "terms."+name)
			if argument.Type(0).Sort() != kernel.SortArrow {
				given[i] += "()"
			}
		}
		values, _ := kernel.With(t.Context()).Numbers(kernel.App(e, arguments))
		functions = append(functions, goexport.Function{Name: fmt.Sprint("Term", seed), Term: e})
		calls += fmt.Sprintf("fmt.Println(terms.Term%d(%s))\n", seed, strings.Join(given, ", "))
		want += strings.Trim(fmt.Sprint(values), "[]") + "\n"
	}
	expectLines(t, printedBy(t, functions, calls, "-gcflags=exported/...=-N -l"), want)
}

// expectLines takes one line for each seed.
func expectLines(t *testing.T, got []string, want string) {
	t.Helper()
	for i, line := range strings.Split(want, "\n") {
		if got[i] != line {
			t.Errorf("seed %d: %s, not %s", i, got[i], line)
		}
	}
}
