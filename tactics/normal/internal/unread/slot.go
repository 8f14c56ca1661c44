package unread

import "dialectica/kernel"

// A slot is a place for one value: a variable, an argument, or a component of a term or of a loop's state.
// The slots that must agree, such as the first arguments of two functions that one variable may hold, are linked.
type slot struct {
	link    *slot
	shape   *shape
	live    bool     // something may read the value
	idle    bool     // nothing does, but a function has to wait for it: it becomes the number 0
	inLoop  bool     // it is a loop's own, and cannot be idle
	waiting []func() // for it to be live
}

// A shape is a type with a slot for each argument. It is spelt out only as far as the term looks into it.
type shape struct {
	link     *shape
	typ      kernel.Type
	argument *slot
	result   *shape
	pinned   bool // it is seen from outside, and stays as it is
	held     bool // some term has it, so it is more than a stage in the middle of a call
	lean     kernel.Type
}

func newSlots(types []kernel.Type) []*slot {
	slots := make([]*slot, len(types))
	for i, t := range types {
		slots[i] = &slot{shape: &shape{typ: t}}
	}
	return slots
}

func (s *slot) find() *slot {
	for s.link != nil {
		if s.link.link != nil {
			s.link = s.link.link
		}
		s = s.link
	}
	return s
}

func (s *shape) find() *shape {
	for s.link != nil {
		if s.link.link != nil {
			s.link = s.link.link
		}
		s = s.link
	}
	return s
}

func (s *slot) isKept() bool { return s.find().live || s.find().idle }

// A solver works out which slots are live.
type solver struct{ agenda []func() }

func (v *solver) run() {
	for len(v.agenda) > 0 {
		last := len(v.agenda) - 1
		next := v.agenda[last]
		v.agenda = v.agenda[:last]
		next()
	}
}

// once does something as soon as a slot is live.
func (v *solver) once(s *slot, do func()) {
	if s = s.find(); s.live {
		v.agenda = append(v.agenda, do)
	} else {
		s.waiting = append(s.waiting, do)
	}
}

func (v *solver) read(s *slot) {
	s = s.find()
	s.live, s.waiting, v.agenda = true, nil, append(v.agenda, s.waiting...)
}

// pinned are new slots that keep their values and their types.
func (v *solver) pinned(types ...kernel.Type) []*slot {
	slots := newSlots(types)
	for _, s := range slots {
		s.live, s.shape.pinned = true, true
	}
	return slots
}

func (v *solver) pin(s *shape) {
	if s = s.find(); s.pinned {
		return
	}
	if s.pinned = true; s.argument != nil {
		v.read(s.argument)
		v.pin(s.argument.shape)
		v.pin(s.result)
	}
}

func (v *solver) join(a, b *slot) {
	if a, b = a.find(), b.find(); a == b {
		return
	}
	if len(a.waiting) < len(b.waiting) {
		a, b = b, a
	}
	b.link, a.inLoop, a.waiting = a, a.inLoop || b.inLoop, append(a.waiting, b.waiting...)
	if a.live || b.live {
		v.read(a)
	}
	v.unify(a.shape, b.shape)
}

func (v *solver) unify(a, b *shape) {
	if a, b = a.find(), b.find(); a == b || a.typ.Sort() != kernel.SortArrow {
		return
	}
	if a.argument == nil {
		a, b = b, a
	}
	b.link, a.held = a, a.held || b.held
	if b.argument != nil {
		v.join(a.argument, b.argument)
		v.unify(a.result, b.result)
	}
	if b.pinned {
		v.pin(a)
	}
}

// applied is the shape of a function's result, once it has taken its arguments from the slots.
func (v *solver) applied(s *shape, arguments []*slot) *shape {
	for _, argument := range arguments {
		if s = s.find(); s.argument != nil {
			v.join(s.argument, argument)
		} else if s.argument, s.result = argument, (&shape{typ: s.typ.To()}); s.pinned {
			s.pinned = false
			v.pin(s)
		}
		s = s.result
	}
	return s
}

// leanType is the type of a slot that is kept, without the arguments that are not.
func (s *slot) leanType() kernel.Type {
	if s.find().idle {
		return kernel.Nat()
	}
	return s.shape.leanType()
}

func (s *shape) leanType() kernel.Type {
	if s = s.find(); s.argument == nil || s.pinned {
		return s.typ
	}
	if s.lean == (kernel.Type{}) {
		if s.lean = s.result.leanType(); s.argument.isKept() {
			s.lean = kernel.Arrow(s.argument.leanType(), s.lean)
		}
	}
	return s.lean
}
