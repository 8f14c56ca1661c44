package main

import (
	"fmt"
	"os"
	"os/exec"
	"time"
	"unicode/utf8"
)

// An extraction runs the program of a classical proof. Its claim is the theorem's statement about the output.
type extraction struct {
	name, module, claim string
	allowed             time.Duration
}

func triangle(colour string) extraction {
	return extraction{"triangle: " + colour, "combinatorics", "let c := λi j. " + colour +
		" in let i, j, k := witness triangle c in i < j ∧ j < k ∧ c i j % 2 = c i k % 2 ∧ c i j % 2 = c j k % 2", 10 * time.Second}
}

func higman(name, words string) extraction {
	return extraction{"higman: " + name, "combinatorics", "let w := λn : nat. " + words +
		" in let i, j := witness higman w in i < j ∧ embeds (w i) (w j)", 10 * time.Second}
}

var extractions = []extraction{
	{"pigeonhole: 40 colours", "studies", "let i, j := fwd pigeonhole (λn. n) 40 in i < j ∧ i % 40 = j % 40", time.Second},
	{"no_injection: 1000 + f 0", "studies", "let H := λf : nat → nat. 1000 + f 0 in " +
		"let f, g, i := fwd no_injection H in f i ≠ g i ∧ H f = H g", time.Second},
	triangle("0"), triangle("i + j"), triangle("(j - i) / 2"), triangle("if j < 2 * i + 2 then 1 else 0"),
	higman("0 0 …", "[0]"), higman("0 1 0 1 …", "[n % 2]"),
	higman("11 1 0 0 …", "if n = 0 then [1, 1] else if n = 1 then [1] else [0]"),
	higman("01 10 001 001 …", "if n = 0 then [0, 1] else if n = 1 then [1, 0] else [0, 0, 1]"),
}

const extractionHeading = "\tmeasured\tallowed\tmemory"

func (b bench) extract(e extraction) {
	ours := b.check("import "+e.module+"\ntime eval "+e.claim+"\n", "true\n")
	fmt.Fprintf(b.table, "%s\t%s\t%v\t%d MB\n", e.name, seconds(ours.work), e.allowed, ours.megabytes)
}

// printRamsey counts what `realiser` prints for a proof that was written without the library's help.
func (b bench) printRamsey(command string) {
	script := string(must(os.ReadFile("library/testdata/user_ramsey.dhl"))) + command + "\n"
	printed := must(exec.Command(b.dhl, "check", b.write("ramsey.dhl", script)).Output())
	fmt.Fprintf(b.table, "a user's %s\t%d characters\t30000\t-\n", command, utf8.RuneCount(printed))
}
