package repl

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// output runs a command that must succeed.
func output(t *testing.T, command func(Options) error) string {
	t.Helper()
	var out, errors bytes.Buffer
	if err := command(Options{Out: &out, Err: &errors}); err != nil {
		t.Fatalf("%v\n%s", err, &errors)
	}
	return out.String()
}

func goRun(t *testing.T, folder string, args ...string) string {
	t.Helper()
	write(t, filepath.Join(folder, "go.mod"), "module exported\n\ngo 1.22\n")
	command := exec.Command("go", append([]string{"run"}, args...)...)
	command.Dir = folder
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, out)
	}
	return string(out)
}

// Each call is written for Go, with F for the exported Forward, and for eval.
var studyCalls = map[string][2]string{
	"division":            {"F(N(1000), N(7))", "1000 7"},
	"isqrt":               {`F(Parse("9999999999999999999999999999999999999999"))`, "(10 ^ 40 - 1)"},
	"root":                {"F(square, next, N(150))", "square suc 150"},
	"combination_mod":     {"F(N(66), N(27), N(12), N(1), N(2), N(66), N(1), N(0))", "66 27 12 1 2 66 1 0"},
	"bezout":              {`F(Parse("123456789012345678901234567890"), Parse("9876543210987654321098765"))`, "123456789012345678901234567890 9876543210987654321098765"},
	"primes":              {"F(N(9))", "9"},
	"drinker":             {"F(square, next)", "square suc"},
	"hsh":                 {"F(next, wavy)", "suc wavy"},
	"converges":           {"F(falling, next)", "falling suc"},
	"metastable":          {"F(falling, next)", "falling suc"},
	"pigeonhole":          {"F(wavy, N(5))", "wavy 5"},
	"tape":                {"F(wavy)", "wavy"},
	"dickson":             {"F(falling, wavy)", "falling wavy"},
	"infinite_pigeonhole": {"func() (Nat, Nat) { c, h := F(wavy, N(3), func(c Nat, h func(Nat) Nat) Nat { return next(h(c)) }); return c, h(N(4)) }()", "wavy 3 (λc h. h c + 1) in (c, h 4)"},
	"no_injection":        {"func() (Nat, Nat, Nat) { f, g, i := F(func(p func(Nat) Nat) Nat { return wavy(p(p(N(1))).Add(p(N(2)))) }); return f(i), g(i), i }()", "(λp. wavy (p (p 1) + p 2)) in (f i, g i, i)"},
}

const sampleFunctions = `
func square(n Nat) Nat  { return n.Mul(n) }
func next(n Nat) Nat    { return n.Add(N(1)) }
func wavy(n Nat) Nat    { return n.Mul(n).Add(n.Div(N(2))).Add(N(3)).Mod(N(11)) }
func falling(n Nat) Nat { return N(40).Sub(n) }
func show(values ...any) { fmt.Println(strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ", ")) }
`

// An exportedCall has Go statements that use the export of a subject, and a term whose value they must print.
type exportedCall struct{ subject, statements, term string }

// compareWithEval returns the exported files.
func compareWithEval(t *testing.T, definitions string, cases []exportedCall) (sources []string) {
	folder := t.TempDir()
	script := write(t, filepath.Join(folder, "all.dhl"), definitions)
	queries, imports, calls := definitions, "", ""
	for i, c := range cases {
		name, source := fmt.Sprint("case", i), output(t, func(o Options) error { return ExportGo(o, script, c.subject, "study") })
		sources = append(sources, source)
		write(t, filepath.Join(folder, name, "study.go"), source)
		write(t, filepath.Join(folder, name, "run.go"), "package study\nimport (\"fmt\"; \"strings\")\n"+sampleFunctions+"func Run() { "+c.statements+" }")
		imports, calls = imports+fmt.Sprintf("import %s \"exported/%[1]s\"\n", name), calls+name+".Run()\n"
		queries += "eval " + c.term + "\n"
	}
	write(t, filepath.Join(folder, "main.go"), "package main\n"+imports+"func main() {\n"+calls+"}")
	want := output(t, func(o Options) error {
		return Check(o, []string{write(t, filepath.Join(folder, "queries.dhl"), queries)}, false)
	})
	if got := goRun(t, folder, "."); got != want {
		t.Errorf("Go gives\n%s\nand eval\n%s\nfor\n%s", got, want, queries)
	}
	return sources
}

func TestExportedStudiesAgreeWithEval(t *testing.T) {
	listed := output(t, func(o Options) error {
		return Check(o, []string{write(t, filepath.Join(t.TempDir(), "list.dhl"), "search studies")}, false)
	})
	if strings.Count(listed, "theorem ") != len(studyCalls) {
		t.Fatalf("not every study has a call:\n%s", listed)
	}
	var cases []exportedCall
	for name, call := range studyCalls {
		named := map[string]string{"infinite_pigeonhole": "let c, h := ", "no_injection": "let f, g, i := "}[name]
		cases = append(cases, exportedCall{name, "F := Forward; show(" + call[0] + ")", named + "fwd " + name + " " + call[1]})
	}
	const definitions = "import studies\ndef square n := n * n\ndef wavy n := (n * n + n / 2 + 3) % 11\ndef falling n := 40 - n\n"
	for i, source := range compareWithEval(t, definitions, cases) {
		name := cases[i].subject
		if formatted, err := format.Source([]byte(source)); err != nil || string(formatted) != source || !strings.Contains(source, "theorem "+name) {
			t.Errorf("the export of %s is not clean, or lacks its theorem", name)
		}
	}
}

func TestExportedMainReadsItsArguments(t *testing.T) {
	folder := t.TempDir()
	script := write(t, filepath.Join(folder, "a.dhl"), "import programs\ndef gradient (c : nat → nat) x := bwd horner c x 0 3 0 1\n")
	write(t, filepath.Join(folder, "main.go"), output(t, func(o Options) error { return ExportGo(o, script, "gradient", "main") }))
	if got := goRun(t, folder, ".", "7,5,3", "10000000000000000000"); got != "60000000000000000005, 1"+strings.Repeat("0", 57)+"\n" {
		t.Errorf("the derivative of 3x² + 5x + 7 is not %s", got)
	}
}
