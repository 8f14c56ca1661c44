package interp

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"dialectica/tactics/termtest"
)

// A numberPattern is _, a numeral, or _ + n.
type numberPattern struct {
	least int
	exact bool
}

func (p numberPattern) fits(n int) bool { return n == p.least || !p.exact && n > p.least }

func (p numberPattern) String() string {
	if p.exact {
		return fmt.Sprint(p.least)
	} else if p.least == 0 {
		return "_"
	}
	return fmt.Sprintf("(_ + %d)", p.least)
}

// A listCase has patterns for the first members of a list and for a number. If it goes on, it calls itself on the rest.
type listCase struct {
	members []numberPattern
	goesOn  bool
	number  numberPattern
}

func (c listCase) fits(l []int, n int) bool {
	fits := c.number.fits(n) && (len(l) == len(c.members) || c.goesOn && len(l) > len(c.members))
	for i, p := range c.members {
		fits = fits && p.fits(l[i])
	}
	return fits
}

func (c listCase) recurs() bool { return c.goesOn && len(c.members) > 0 }

func (c listCase) text(f string, value int) (text string) {
	for _, p := range c.members {
		text += p.String() + " :: "
	}
	text += fmt.Sprintf("%s, %s => %d", map[bool]string{true: "r", false: "[]"}[c.goesOn], c.number, value)
	if c.recurs() {
		text += fmt.Sprintf(" + 10 * %s r (n / 2)", f)
	}
	return text
}

// firstFit is -1 if no case fits.
func firstFit(cases []listCase, l []int, n int) int {
	for i, c := range cases {
		if c.fits(l, n) {
			return i
		}
	}
	return -1
}

func valueOfCases(cases []listCase, l []int, n int) int {
	i := firstFit(cases, l, n)
	if c := cases[i]; c.recurs() {
		return i + 10*valueOfCases(cases, l[len(c.members):], n/2)
	}
	return i
}

// smallLists tell all the patterns here apart.
func smallLists() [][]int {
	lists := [][]int{nil}
	for i := 0; len(lists[i]) < 3; i++ {
		for x := range 4 {
			lists = append(lists, append([]int{x}, lists[i]...))
		}
	}
	return lists
}

// randomCases leaves out those that no value reaches, and reports whether some value has none.
func randomCases(random *rand.Rand) (cases []listCase, hasGap bool) {
	number := func() numberPattern {
		return numberPattern{random.IntN(3) * random.IntN(2), random.IntN(3) == 0}
	}
	isReached := func(position int) bool {
		for _, l := range smallLists() {
			for n := range 4 {
				if firstFit(cases, l, n) == position {
					return true
				}
			}
		}
		return false
	}
	for range 8 {
		c := listCase{goesOn: random.IntN(3) > 0, number: number()}
		for range random.IntN(3) {
			c.members = append(c.members, number())
		}
		if cases = append(cases, c); !isReached(len(cases) - 1) {
			cases = cases[:len(cases)-1]
		}
	}
	return cases, isReached(-1)
}

func TestRandomDefinitionsTakeTheFirstCaseThatFits(t *testing.T) {
	random, lists, defined := rand.New(rand.NewPCG(14, 1)), smallLists(), 0
	for range termtest.Count(40) {
		cases, hasGap := randomCases(random)
		s := checked(t, "def length (l : list nat) := match l with [] => 0 | _ :: r => length r + 1")
		for _, header := range []string{"f (l : list nat) n", "g (l : list nat) n measure length l"} {
			f, arms := header[:1], []string(nil)
			for i, c := range cases {
				arms = append(arms, c.text(f, i))
			}
			definition := "def " + header + " := match l, n with " + strings.Join(arms, " | ")
			if said := s.ask(definition); hasGap != strings.Contains(said, "has no case for") || !hasGap && said != "" {
				t.Fatalf("%s\n%s", definition, said)
			} else if hasGap {
				continue
			}
			defined++
			for range 6 {
				l, n := lists[random.IntN(len(lists))], random.IntN(6)
				call, want := fmt.Sprintf("%s %s %d", f, strings.ReplaceAll(fmt.Sprint(l), " ", ", "), n), fmt.Sprint(valueOfCases(cases, l, n))
				if got := s.ask("eval " + call); got != want {
					t.Fatalf("%s\n%s is %s, and not %s", definition, call, got, want)
				}
				if said := s.ask(fmt.Sprintf("example : %s = %s\n  refl\nqed", call, want)); said != "" {
					t.Fatalf("%s\nthe kernel disagrees on %s: %s", definition, call, said)
				}
			}
		}
	}
	if defined < 20 {
		t.Errorf("only %d definitions had all their cases", defined)
	}
}
