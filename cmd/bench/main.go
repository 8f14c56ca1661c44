// Bench measures dhl, beside Coq if that is installed, and checks the values.
// Run it from the root of the project. Arguments choose rows by a part of their name.
package main

import (
	"embed"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
)

//go:embed workloads
var workloads embed.FS

const runs = 3

// A measure is the best of a few runs.
type measure struct {
	time      time.Duration
	megabytes int64
	work      time.Duration // the part of the time that is no start-up, by the program's own clock
}

type bench struct {
	folder, dhl string
	coq         bool
	table       *tabwriter.Writer
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal("bench: ", err)
	}
	return value
}

func (b bench) write(name, text string) string {
	path := filepath.Join(b.folder, name)
	return must(path, os.WriteFile(path, []byte(text), 0o600))
}

// run fails unless the output has the wanted value in it. A short command that is timed runs for a second, against noise.
func (b bench) run(times int, want string, words ...string) (best measure) {
	repeatShort := times > 1
	for began := time.Now(); times > 0 || repeatShort && time.Since(began) < time.Second; times-- {
		command, start := exec.Command(words[0], words[1:]...), time.Now()
		if words[0] == "coqc" { // it leaves a cache where it runs
			command.Dir = b.folder
		}
		out, err := command.CombinedOutput()
		took := time.Since(start)
		if err != nil || !strings.Contains(string(out), want) {
			log.Fatalf("bench: %v does not give %s: %v\n%.2000s", words, want, err, out)
		}
		if best.time == 0 || took < best.time {
			best = measure{took, peakMegabytes(command.ProcessState), ownClock(string(out))}
		}
	}
	return best
}

func (b bench) check(script, want string) measure {
	return b.run(runs, want, b.dhl, "check", b.write("workload.dhl", script))
}

func (b bench) row(name string, ours measure, other string, theirs measure, format string, ratio float64) {
	compared := "-\t-"
	if theirs.time > 0 {
		compared = fmt.Sprintf("%s %.3f s\t"+format, other, theirs.time.Seconds(), ratio)
	}
	fmt.Fprintf(b.table, "%s\t%.3f s\t%d MB\t%s\n", name, ours.time.Seconds(), ours.megabytes, compared)
}

func workload(name string) string { return string(must(workloads.ReadFile("workloads/" + name))) }

func (b bench) compiled(name, source string) string {
	program := filepath.Join(b.folder, name+".exe")
	b.run(1, "", "go", "build", "-o", program, b.write(name+".go", source))
	return program
}

func (b bench) besideGo() {
	const value = "752938"
	native := b.run(runs, value, b.compiled("native", workload("loop.go.txt")))
	term := strings.TrimPrefix(strings.TrimSpace(workload("loop.dhl")), "eval ")
	exported := must(exec.Command(b.dhl, "export", "go", "--main", b.write("empty.dhl", ""), term).Output())
	for i, ours := range []measure{b.check(workload("loop.dhl"), value), b.run(runs, value, b.compiled("exported", string(exported)))} {
		b.row([]string{"loop", "loop, exported"}[i], ours, "Go", native, "%.1f times as slow", float64(ours.time)/float64(native.time))
	}
}

func (b bench) scale(s scaling) {
	b.ratios(s.name, s.size, s.factor, b.check(s.script(s.size), ""), b.check(s.script(s.factor*s.size), ""))
}

func (b bench) ratios(name string, size, factor int, small, large measure) {
	format := fmt.Sprintf("%%.1f times the time, %.1f the memory", float64(large.megabytes)/float64(max(small.megabytes, 1)))
	b.row(fmt.Sprintf("%d %s", factor*size, name), large, fmt.Sprintf("%d:", size), small, format, float64(large.time)/float64(small.time))
}

func main() {
	log.SetFlags(0)
	folder := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(folder)
	_, missing := exec.LookPath("coqc")
	b := bench{folder, filepath.Join(folder, "dhl.exe"), missing == nil, tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)}
	defer b.table.Flush()
	b.run(1, "", "go", "build", "-o", b.dhl, "./cmd/dhl")
	chosen := func(name string, f func()) {
		if len(os.Args) == 1 || slices.ContainsFunc(os.Args[1:], func(part string) bool { return strings.Contains(name, part) }) {
			f()
		}
	}
	fmt.Fprintln(b.table, comparisonHeading)
	for _, p := range programs {
		chosen("program "+p.name, func() { b.compareProgram(p) })
	}
	chosen("500 lemmas", b.compareLemmas)
	chosen("empty file", func() { b.compare("empty file", b.check("", ""), b.coqc(runs, "", "")) })
	chosen("library", func() { b.compare("whole library", less(b.check(importAll(), ""), b.check("", "")), measure{}) })
	fmt.Fprintln(b.table, "\n"+extractionHeading)
	for _, e := range extractions {
		chosen("classical "+e.name, func() { b.extract(e) })
	}
	for _, command := range []string{"realiser ramsey", "realiser ramsey full", "realiser triangle"} {
		chosen("classical "+command, func() { b.printRamsey(command) })
	}
	fmt.Fprintln(b.table)
	chosen("exported loop", b.besideGo)
	for _, s := range hopelessSearches {
		chosen(s.tactic+" gives up", func() { b.giveUp(s) })
	}
	for _, w := range listWorks {
		chosen("lists: "+w.name, func() { b.scaleList(w) })
	}
	for _, s := range scalings {
		chosen("scaling "+s.name, func() { b.scale(s) })
	}
}
