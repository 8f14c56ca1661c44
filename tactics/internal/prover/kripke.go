package prover

import (
	"slices"

	"dialectica/kernel"
)

// reusedModels is how many of the latest models are tried before a new one is looked for.
const reusedModels = 200

// forces evaluates a formula at a node of a Kripke model. It takes a quantified formula as an atom.
func (s *search) forces(w *world, f *formula) bool {
	s.spend(visitWork)
	if known, ok := w.forced[f]; ok {
		return known
	}
	var holds bool
	switch f.op {
	case kernel.OpTrue, kernel.OpFalse:
		holds = f.op == kernel.OpTrue
	case kernel.OpAnd:
		holds = s.forces(w, f.left) && s.forces(w, f.right)
	case kernel.OpOr, kernel.OpEither:
		holds = s.forces(w, f.left) || s.forces(w, f.right)
	case kernel.OpImp:
		holds = (!s.forces(w, f.left) || s.forces(w, f.right)) &&
			!slices.ContainsFunc(w.later, func(later *world) bool { return !s.forces(later, f) })
	default:
		holds = slices.Contains(w.truths, f)
	}
	if w.forced == nil {
		w.forced = map[*formula]bool{}
	}
	w.forced[f] = holds
	return holds
}

func (s *search) isCountermodel(w *world, assumptions []*formula, goal *formula) bool {
	if s.forces(w, goal) {
		return false
	}
	for _, f := range slices.Backward(assumptions) {
		if !s.forces(w, f) {
			return false
		}
	}
	return true
}

func (s *search) keepModel(w *world) {
	if !s.Quantifiers {
		s.models = append(s.models, w)
	}
}

// earlierModel is a world in which the goal is known to fail, or nil.
func (s *search) earlierModel(assumptions []*formula, goal *formula) *world {
	for _, w := range slices.Backward(s.models[max(0, len(s.models)-reusedModels):]) {
		if s.isCountermodel(w, assumptions, goal) {
			return w
		}
	}
	return nil
}

// A Stage is a node of a Kripke model.
type Stage struct {
	Atoms []kernel.Expr // that hold in it
	Later []*Stage
}

// stageOf is nil unless each atom that holds in a world holds in all later ones, and each decidable one is the same there.
func (s *search) stageOf(w *world, atoms []*formula, done map[*world]*Stage) *Stage {
	if done[w] != nil {
		return done[w]
	}
	stage := &Stage{}
	for _, atom := range atoms {
		holds := s.forces(w, atom)
		if holds {
			stage.Atoms = append(stage.Atoms, atom.Expr())
		}
		if (holds || atom.decidable) && slices.ContainsFunc(w.later, func(later *world) bool { return s.forces(later, atom) != holds }) {
			return nil
		}
	}
	for _, later := range w.later {
		next := s.stageOf(later, atoms, done)
		if next == nil {
			return nil
		} else if !slices.Contains(stage.Later, next) {
			stage.Later = append(stage.Later, next)
		}
	}
	done[w] = stage
	return stage
}
