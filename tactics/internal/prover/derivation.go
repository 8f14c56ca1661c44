package prover

import (
	"slices"

	"dialectica/tactics/internal/sat"
)

// A derivation turns the rules of a refutation into natural deduction. It reasons forward, and takes cases only
// where it must.
type derivation struct {
	*search
	all    []*rule // of the refutation
	known  map[*formula]*fact
	trail  []*fact
	strays []*constant // that the proof mentions and does not bind
}

// A fact is given, or follows by a rule.
type fact struct {
	*formula
	rule     *rule
	premises []*fact
	uses     int
	proof    proof
}

// A branch derives some facts, and then ends in its goal or in ⊥, or else takes cases.
type branch struct {
	facts []*fact
	end   *fact

	split    *rule
	premises []*fact
	givens   []*fact
	cases    []*branch
}

func (s *search) newDerivation() *derivation {
	return &derivation{search: s, known: map[*formula]*fact{}}
}

func (d *derivation) give(f *formula, p proof) {
	if d.known[f] == nil {
		d.record(&fact{formula: f, proof: p})
	}
}

func (d *derivation) record(f *fact) *fact {
	d.known[f.formula], d.trail = f, append(d.trail, f)
	return f
}

func (d *derivation) forgetFrom(position int) {
	for _, f := range d.trail[position:] {
		delete(d.known, f.formula)
	}
	d.trail = d.trail[:position]
}

func (d *derivation) derive(rules []*rule, goal *formula) proof {
	d.all = rules
	b := d.plan(rules, goal)
	b.eachUse(func(f *fact) (first bool) {
		f.uses++
		return f.uses == 1
	})
	return d.write(b, 0, goal)
}

// plan finds a branch that reaches the goal from what is known.
func (d *derivation) plan(rules []*rule, goal *formula) *branch {
	start := len(d.trail)
	defer d.forgetFrom(start)
	b := &branch{end: d.propagate(rules, goal)}
	b.facts = slices.Clone(d.trail[start:])
	if b.end != nil {
		return b
	}
	rules = d.relevant(rules, goal)
	b.split = d.bestSplit(rules, goal)
	b.premises = d.factsFor(b.split.needs)
	for i, f := range b.split.gives {
		given := d.record(&fact{formula: f})
		caseRules, caseGoal := rules, b.split.goalOfCase(i, goal)
		if caseGoal != goal {
			caseRules = d.all
		}
		c := d.plan(caseRules, caseGoal)
		d.forgetFrom(len(d.trail) - 1)
		if caseGoal == goal && !c.uses(given) {
			c.facts = slices.Concat(b.facts, c.facts)
			return c
		}
		b.givens, b.cases = append(b.givens, given), append(b.cases, c)
	}
	return b
}

func (r *rule) goalOfCase(i int, goal *formula) *formula {
	if i == 0 && r.aside != nil {
		return r.aside
	}
	return goal
}

func (d *derivation) isKnown(f *formula) bool { return d.known[f] != nil }

// applies reports whether a rule has its needs, and brings something new.
func (d *derivation) applies(r *rule) bool {
	d.spend(visitWork)
	for _, f := range r.needs {
		if !d.isKnown(f) {
			return false
		}
	}
	return !slices.ContainsFunc(r.gives, d.isKnown)
}

func (d *derivation) factsFor(formulas []*formula) []*fact {
	facts := make([]*fact, len(formulas))
	for i, f := range formulas {
		facts[i] = d.known[f]
	}
	return facts
}

// propagate applies the rules that take no cases, and returns the goal or ⊥ if it comes to one.
func (d *derivation) propagate(rules []*rule, goal *formula) *fact {
	ends := []*formula{goal, d.falsehood()}
	for count := -1; count < len(d.trail); {
		if at := slices.IndexFunc(ends, d.isKnown); at >= 0 {
			return d.known[ends[at]]
		}
		count = len(d.trail)
		for _, r := range rules {
			if len(r.gives) == 1 && d.applies(r) {
				d.record(&fact{formula: r.gives[0], rule: r, premises: d.factsFor(r.needs)})
			}
		}
	}
	return nil
}

// relevant keeps the rules that it takes to get from what is known now to the goal.
func (d *derivation) relevant(rules []*rule, goal *formula) (kept []*rule) {
	solver, variables := sat.New(d.spend), map[*formula]sat.Literal{}
	var assumptions []sat.Literal
	literal := func(f *formula) sat.Literal {
		if variables[f] == 0 {
			variables[f] = solver.Variable()
			if d.isKnown(f) {
				assumptions = append(assumptions, variables[f])
			}
		}
		return variables[f]
	}
	for _, r := range rules {
		d.spend(ruleWork)
		solver.Add(r.clause(literal)...)
	}
	denied := []sat.Literal{-literal(goal), -literal(d.falsehood())}
	for _, number := range solver.Solve(append(denied, assumptions...)).Clauses {
		kept = append(kept, rules[number])
	}
	return kept
}

// bestSplit is the rule with the fewest cases that do not end at once, and among those the one that tells most.
func (d *derivation) bestSplit(rules []*rule, goal *formula) (best *rule) {
	var fewest, most int
	for _, r := range rules {
		if len(r.gives) < 2 || !d.applies(r) {
			continue
		}
		open, told, start := 0, 0, len(d.trail)
		for i, f := range r.gives {
			d.record(&fact{formula: f})
			if d.propagate(rules, r.goalOfCase(i, goal)) == nil {
				open, told = open+1, told+len(d.trail)-start
			}
			d.forgetFrom(start)
		}
		if best == nil || open < fewest || open == fewest && told > most {
			best, fewest, most = r, open, told
		}
		if open == 0 {
			break
		}
	}
	return best
}

// eachUse calls use for each use of a fact, and goes on to its premises if that returns true.
func (b *branch) eachUse(use func(*fact) bool) {
	var follow func(facts ...*fact)
	follow = func(facts ...*fact) {
		for _, f := range facts {
			if use(f) {
				follow(f.premises...)
			}
		}
	}
	if b.end != nil {
		follow(b.end)
	}
	follow(b.premises...)
	for _, c := range b.cases {
		c.eachUse(use)
	}
}

// size is the number of ends.
func (b *branch) size() (n int) {
	for _, c := range b.cases {
		n += c.size()
	}
	return max(n, 1)
}

func (b *branch) uses(given *fact) bool {
	seen := map[*fact]bool{}
	b.eachUse(func(f *fact) (first bool) {
		first, seen[f] = !seen[f], true
		return first
	})
	return seen[given]
}
