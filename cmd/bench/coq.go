package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A program is a workload with a twin for Coq, and the value that both must print.
type program struct{ name, value string }

var programs = []program{
	{"loop", "752938"}, {"backward", "174778"},
	{"ackermann", "16381"}, {"collatz", "16757685"}, {"primes", "41538"}, {"halves", "997533"},
	{"insertion", "621362"}, {"pipeline", "1511867160"}, {"tree", "500070"},
	{"pairs", "751562"}, {"iterate", "240142"}, {"two_arguments", "96786"}, {"three_arguments", "565303"},
	{"functional", "516"}, {"continuations", "689569"}, {"selection", "13991"},
	{"partial", "314122"}, {"captures", "3000001"}, {"two_results", "533163"},
}

// These are what `time` prints in dhl, and `Time` in Coq.
var (
	ourClock  = regexp.MustCompile(`(?m)^time: (\S+)$`)
	coqsClock = regexp.MustCompile(`Finished transaction in ([0-9.]+) secs`)
)

// ownClock is the time that an output reports, or 0 if it has none.
func ownClock(output string) time.Duration {
	if found := ourClock.FindStringSubmatch(output); found != nil {
		return must(time.ParseDuration(found[1]))
	}
	if found := coqsClock.FindStringSubmatch(output); found != nil {
		return must(time.ParseDuration(found[1] + "s"))
	}
	return 0
}

// timed puts a word before the line that starts with a command.
func timed(script, command, word string) string {
	return strings.Replace("\n"+script, "\n"+command+" ", "\n"+word+" "+command+" ", 1)
}

// coqc is the zero measure where Coq is not installed.
func (b bench) coqc(times int, twin, want string) measure {
	if !b.coq {
		return measure{}
	}
	return b.run(times, want, "coqc", b.write("twin.v", twin))
}

// compareProgram lets the two systems take turns, so that a slow minute on a shared machine slows both.
func (b bench) compareProgram(p program) {
	const turns = 5
	script := b.write("workload.dhl", timed(workload(p.name+".dhl"), "eval", "time"))
	var ours, theirs []measure
	for range turns {
		ours = append(ours, b.run(1, p.value, b.dhl, "check", script))
		theirs = append(theirs, b.coqc(1, timed(workload(p.name+".v"), "Eval", "Time"), p.value))
	}
	byWork := func(a, b measure) int { return cmp.Compare(a.work, b.work) }
	b.compare(p.name, slices.MinFunc(ours, byWork), slices.MinFunc(theirs, byWork))
}

// less counts as work what a file takes beyond one that only starts up.
func less(whole, startUp measure) measure {
	whole.work = whole.time - startUp.time
	return whole
}

func (b bench) compareLemmas() {
	ours := less(b.check(lemmas(500), ""), b.check("", ""))
	theirs := less(b.coqc(1, coqLemmas(500), ""), b.coqc(runs, coqPreamble, ""))
	b.compare("500 lemmas", ours, theirs)
}

const comparisonHeading = "\twork\tin Coq\ttimes as fast\tstart-up\tin Coq\tmemory"

func (b bench) compare(name string, ours, theirs measure) {
	ratio := "-"
	if ours.work > 0 && theirs.work > 0 {
		ratio = fmt.Sprintf("%.2f", float64(theirs.work)/float64(ours.work))
	}
	fmt.Fprintf(b.table, "%s\t%s\t%s\t%s\t%s\t%s\t%d MB\n", name,
		seconds(ours.work), seconds(theirs.work), ratio, seconds(ours.time-ours.work), seconds(theirs.time-theirs.work), ours.megabytes)
}

func seconds(d time.Duration) string {
	if d == 0 {
		return "-"
	}
	return fmt.Sprintf("%.3f s", d.Seconds())
}
