package prover

import (
	"slices"

	"dialectica/tactics/internal/deduce"
)

// write is the proof of a branch from its fact at a position on. A fact that is used twice gets a name.
func (d *derivation) write(b *branch, position int, goal *formula) proof {
	for i, f := range b.facts[position:] {
		if f.uses == 0 {
			continue
		}
		f.proof = d.conclude(f.rule, proofsOf(f.premises))
		if f.uses > 1 {
			return deduce.Sharing(f.proof, func(named proof) proof {
				f.proof = named
				return d.write(b, position+i+1, goal)
			})
		}
	}
	switch {
	case b.end == nil:
		return b.split.split(proofsOf(b.premises), func(i int, given proof) proof {
			b.givens[i].proof = given
			return d.write(b.cases[i], 0, b.split.goalOfCase(i, goal))
		})
	case b.end.formula == goal:
		return b.end.proof.As(goal.Expr())
	}
	return deduce.Absurd(b.end.proof, goal.Expr())
}

func proofsOf(facts []*fact) []proof {
	proofs := make([]proof, len(facts))
	for i, f := range facts {
		proofs[i] = f.proof
	}
	return proofs
}

func (d *derivation) conclude(r *rule, needs []proof) proof {
	if r.lemma != nil {
		return d.applyLemma(r, needs)
	} else if r.at != nil {
		d.noteStrays(r.at.constants)
	}
	return r.conclude(needs)
}

func (d *derivation) noteStrays(constants []*constant) {
	for _, c := range constants {
		if !slices.Contains(d.strays, c) {
			d.strays = append(d.strays, c)
		}
	}
}
