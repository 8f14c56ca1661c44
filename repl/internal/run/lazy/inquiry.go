package lazy

import (
	"encoding/binary"
	"slices"
)

// A closure that holds a bar recursion is often given one function in many guises, and runs the recursion for each.
// If its results are numbers, they depend only on what it asks of its arguments, and on the answers.
// So such a call is run on stand-ins that note its questions, and a later call that has the same answers is spared.

// A dialogue is what is known of the calls of one closure that have had certain answers so far.
type dialogue struct {
	results   map[int]value
	questions []*question // those that came next
}

// A question applies an argument to some numbers, or to none if it is no function.
type question struct {
	argument int
	numbers  []value
	answers  map[string]*dialogue
}

// An inquiry is a call that is run on stand-ins.
type inquiry struct {
	*machine
	arguments []value
	reached   *dialogue // nil once there was too much to note
	asked     int
}

const (
	longestAnswer = 1 << 10 // in bytes
	mostQuestions = 1 << 12
	// A run on stand-ins shares no work with any other. So a closure has its first calls in the usual way,
	// and a code has no more inquiries once those that spared nothing are too many.

	usualCalls   = 1
	mostSetbacks = 1 << 8
)

// dialogueOf is nil if this call of the closure is to be made in the usual way.
func (m *machine) dialogueOf(f *object) *dialogue {
	if f.code.asks == nil || !f.holdsBar || m.setbacks[f.code.number] > mostSetbacks {
		return nil
	}
	if f.calls < usualCalls {
		f.calls++
		return nil
	}
	if m.dialogues[f] == nil {
		m.dialogues[f] = &dialogue{}
	}
	return m.dialogues[f]
}

// inquire calls a closure, of whose calls start tells. Each result is looked for only when it is needed.
func (m *machine) inquire(f *object, start *dialogue, arguments []value) value {
	in := &inquiry{machine: m, arguments: slices.Clone(arguments), reached: start}
	results := make([]value, f.code.results)
	computed := slices.Clone(results)
	spread(m.foreign(0, func([]value) value { return m.run(f, in.standIns(f.code.asks)) }), computed)
	for i := range results {
		results[i] = m.foreign(0, func([]value) value {
			setbacks := &m.setbacks[f.code.number]
			if known, ok := in.replay(start, i); ok {
				*setbacks = max(*setbacks-1, -mostSetbacks)
				return known
			}
			*setbacks++
			return in.conclude(i, m.force(computed[i]))
		})
	}
	return m.outcome(results)
}

func (in *inquiry) answer(argument int, numbers []value) value {
	return in.apply(in.force(in.arguments[argument]), numbers...)
}

// replay looks for a result among the dialogues that the arguments agree with.
func (in *inquiry) replay(start *dialogue, result int) (known value, ok bool) {
	for pending := []*dialogue{start}; len(pending) > 0; {
		d := pending[len(pending)-1]
		if known, ok = d.results[result]; ok {
			return known, true
		}
		pending = pending[:len(pending)-1]
		for _, q := range d.questions {
			if next := q.answers[in.spelt(in.answer(q.argument, q.numbers))]; next != nil {
				pending = append(pending, next)
			}
		}
	}
	return value{}, false
}

// standIns have their calls remembered, so that a question is seldom noted twice.
func (in *inquiry) standIns(asks []int) []value {
	standIns := make([]value, len(asks))
	for i, arity := range asks {
		standIns[i] = in.foreign(arity, func(numbers []value) value {
			answer := in.answer(i, numbers)
			in.note(i, numbers, answer)
			return answer
		})
		c := standIns[i].object.code
		for j := range arity {
			c.costly, c.needed = true, append(c.needed, j)
		}
	}
	return standIns
}

func (in *inquiry) note(argument int, given []value, v value) {
	if in.asked++; in.reached == nil || in.asked > mostQuestions {
		in.reached = nil
		return
	}
	// Forcing these may ask other questions, which then come first.
	numbers := make([]value, len(given))
	in.forceAll(numbers, given)
	answer := in.spelt(v)
	d := in.reached
	if in.reached = nil; d == nil || answer == "" {
		return
	}
	at := slices.IndexFunc(d.questions, func(q *question) bool {
		return q.argument == argument && slices.EqualFunc(q.numbers, numbers, in.equal)
	})
	if at < 0 {
		at, d.questions = len(d.questions), append(d.questions, &question{argument, numbers, map[string]*dialogue{}})
	}
	answers := d.questions[at].answers
	if answers[answer] == nil {
		answers[answer] = &dialogue{}
		in.noted++
	}
	in.reached = answers[answer]
}

func (in *inquiry) conclude(result int, v value) value {
	if d := in.reached; d != nil {
		if d.results == nil {
			d.results = map[int]value{}
		}
		d.results[result] = v
	}
	return v
}

// spelt is a text that only equal values have, or empty if that would be too long. The value must hold no function.
func (m *machine) spelt(v value) string {
	var text []byte
	for pending := []value{v}; len(pending) > 0; {
		if len(text) > longestAnswer {
			return ""
		}
		v, pending = m.force(pending[len(pending)-1]), pending[:len(pending)-1]
		var parts []value
		if v.object != nil {
			parts = v.object.parts
		}
		text, pending = binary.AppendUvarint(binary.AppendVarint(text, v.word), uint64(len(parts))), append(pending, parts...)
	}
	return string(text)
}
