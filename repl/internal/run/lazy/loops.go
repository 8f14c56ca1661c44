package lazy

import "slices"

// longestLazy is the most steps that a loop puts off. A longer one computes its state at each step, in constant space.
const longestLazy = 1 << 12

// putOff sets the results to those of a step, as yet unevaluated. They may be among its arguments.
func putOff(step value, arguments, results []value) {
	spread(postponed(step, arguments...), results)
}

// spread sets the results to those of a suspension.
func spread(whole value, results []value) {
	for i := range results {
		if results[i] = whole; len(results) > 1 {
			results[i] = whole.component(int64(i))
		}
	}
}

// advance is putOff for a short loop. For a long one it evaluates the results.
func (m *machine) advance(step value, steps int64, arguments, results []value) {
	if steps <= longestLazy {
		putOff(step, arguments, results)
	} else if next := m.run(step.object, arguments); len(results) == 1 {
		results[0] = next
	} else {
		m.forceAll(results, next.object.parts)
	}
}

func (m *machine) forceAll(results, values []value) {
	for i, v := range values {
		results[i] = m.force(v)
	}
}

// outcome is the one member of a state, or the tuple of several.
func (m *machine) outcome(state []value) value {
	if len(state) == 1 {
		return m.force(state[0])
	}
	return cell(0, state...)
}

func (m *machine) rec(step, count value, start ...value) value {
	steps, arguments := m.steps(count), append([]value{{}}, start...)
	for k := range steps {
		arguments[0].word = k
		m.advance(step, steps, arguments, arguments[1:])
	}
	return m.outcome(arguments[1:])
}

// recStar starts from a state of the given width, and then what it carries back.
func (m *machine) recStar(width int, forth, back, count value, start ...value) value {
	steps, arguments := m.steps(count), append([]value{{}}, start...)
	state, carried := arguments[1:1+width], arguments[1+width:]
	var tape []value
	for k := int64(0); k < steps && width > 0; k++ {
		m.keep(len(tape))
		if tape, arguments[0].word = append(tape, state...), k; k+1 < steps {
			m.advance(forth, steps, arguments[:1+width], state)
		}
	}
	for k := steps - 1; k >= 0; k-- {
		arguments[0].word = k
		copy(state, tape[int(k)*width:])
		m.advance(back, steps, arguments, carried)
	}
	return m.outcome(carried)
}

// while takes a step that gives whether to go on, and then the next state. Without a backward step it keeps no tape.
func (m *machine) while(forth, end, back value, start ...value) value {
	width := len(start)
	arguments := slices.Concat(start, make([]value, end.object.code.results))
	state, carried := arguments[:width], arguments[width:]
	var tape []value
	for steps := 0; ; steps++ {
		next := m.run(forth.object, state).object.parts
		if m.force(next[0]).word == 0 {
			break
		}
		if back.object != nil {
			m.keep(len(tape))
			tape = append(tape, state...)
		}
		if copy(state, next[1:]); steps >= longestLazy {
			m.forceAll(state, state)
		}
	}
	putOff(end, state, carried)
	for at := len(tape) - width; at >= 0; at -= width {
		copy(state, tape[at:])
		m.advance(back, int64(len(tape)/width), arguments, carried)
	}
	return m.outcome(carried)
}
