package goal

import (
	"slices"

	"dialectica/tactics/internal/abort"
	"dialectica/tactics/syntax"
)

// perform returns the goals that a tactic leaves of g.
func (r *run) perform(t syntax.Tactic, g *Goal) (left []*Goal) {
	r.Poll()
	left = []*Goal{g}
	switch t := t.(type) {
	case *syntax.Then:
		for _, next := range t.Steps {
			left = r.performAll(next, left)
		}
	case *syntax.Lines:
		for _, next := range t.Steps {
			left = r.performFirst(next, left)
		}
	case *syntax.Try:
		r.known(t.Body)
		left, _ = r.try(t.Body, g)
	case *syntax.Repeat:
		r.known(t.Body)
		return newRepetition(r, t).from(g)
	case *syntax.First:
		return r.first(t, g)
	case *syntax.Every:
		return r.every(t, left)
	case *syntax.Arms:
		return r.arms(t, r.perform(t.Head, g))
	case *syntax.Call:
		return r.call(t, g)
	}
	return left
}

// performAll runs a tactic on each of the goals.
func (r *run) performAll(t syntax.Tactic, goals []*Goal) []*Goal {
	if every, ok := t.(*syntax.Every); ok {
		return r.every(every, goals)
	} else if each, ok := t.(*syntax.Each); ok {
		return r.oneEach(each, goals)
	}
	return r.each(goals, func(g *Goal) []*Goal { return r.perform(t, g) })
}

// oneEach gives each goal its own tactic. The goals that await a realiser are not counted, and are left.
func (r *run) oneEach(t *syntax.Each, goals []*Goal) (left []*Goal) {
	stated := slices.DeleteFunc(slices.Clone(goals), func(g *Goal) bool { return g.awaited != nil })
	if len(stated) != len(t.Tactics) {
		abort.Check(t.Errorf("this has %s for %s", Plural(len(t.Tactics), "tactic", "tactics"), Plural(len(stated), "goal", "goals")))
	}
	for _, g := range goals {
		if at := slices.Index(stated, g); at >= 0 && t.Tactics[at] != nil {
			left = append(left, r.perform(t.Tactics[at], g)...)
		} else {
			left = append(left, g)
		}
	}
	return left
}

// performFirst runs a tactic on the first of the goals, unless it is one that chooses among them.
func (r *run) performFirst(t syntax.Tactic, goals []*Goal) []*Goal {
	if every, ok := t.(*syntax.Every); ok {
		return r.every(every, goals)
	} else if len(goals) == 0 && r.goals == nil {
		abort.Check(t.Errorf("no goal is left: end the proof with qed"))
	} else if len(goals) == 0 {
		abort.Check(t.Errorf("no goal is left for this tactic"))
	}
	if arms, ok := t.(*syntax.Arms); ok && arms.Head == nil {
		return r.arms(arms, goals)
	}
	return slices.Concat(r.performAll(t, goals[:1]), goals[1:])
}

// try leaves g as it is if the tactic fails.
func (r *run) try(t syntax.Tactic, g *Goal) (left []*Goal, err error) {
	r.trying++
	defer func() { r.trying-- }()
	err = r.Attempt(func() { left = r.perform(t, g) })
	if err != nil {
		left = []*Goal{g}
	}
	return left, err
}

func (r *run) first(t *syntax.First, g *Goal) (left []*Goal) {
	var err error
	for _, written := range t.Alternatives {
		for _, alternative := range r.alternatives(written, g) {
			r.known(alternative)
			left, err = r.try(alternative, g)
			if err == nil {
				return left
			}
		}
	}
	abort.Check(t.Errorf("no alternative of first applies; the last one says:\n%v", err))
	return nil
}

// alternatives reads `| split lia` as two, since the word after the first is a tactic and names nothing else.
func (r *run) alternatives(t syntax.Tactic, g *Goal) []syntax.Tactic {
	call, isCall := t.(*syntax.Call)
	if !isCall {
		return []syntax.Tactic{t}
	}
	all := []syntax.Tactic{&syntax.Call{Span: call.Name.Range(), Name: call.Name}}
	for args := call.Args.Cursor(); !args.Done(); args.Accept("|") {
		next, err := args.Alternative()
		word, isWord := next.(*syntax.Call)
		if err != nil || isWord && g.IsTaken(word.Name.Name) || catch(func() { r.known(next) }) != nil {
			return []syntax.Tactic{t}
		}
		all = append(all, next)
	}
	if len(all) == 1 || call.Name.Name == "intro" || call.Name.Name == "intros" {
		return []syntax.Tactic{t}
	}
	return all
}

func (r *run) every(t *syntax.Every, goals []*Goal) []*Goal {
	r.known(t.Body)
	if !t.IsAny {
		return r.performAll(t.Body, goals)
	}
	var failure error
	applies := len(goals) == 0
	left := r.each(goals, func(g *Goal) (left []*Goal) {
		left, failure = r.try(t.Body, g)
		applies = applies || failure == nil
		return left
	})
	if !applies && failure != nil {
		abort.Check(t.Errorf("any_goals applies to no goal; on the last one it says:\n%v", failure))
	}
	return left
}

// known refuses a misspelt tactic, which a combinator would take for a failure.
func (r *run) known(t syntax.Tactic) {
	if call, ok := t.(*syntax.Call); ok {
		r.tools.Find(call.Name)
	} else if then, ok := t.(*syntax.Then); ok {
		for _, step := range then.Steps {
			r.known(step)
		}
	}
}
