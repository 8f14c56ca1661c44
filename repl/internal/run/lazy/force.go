package lazy

import "slices"

// A machine evaluates suspensions and calls. It is for one goroutine at a time.
type machine struct {
	host
	memory
	height     int   // of the calls on this goroutine's stack
	foreigners int64 // how many have been made
}

const (
	// mostHeight keeps one goroutine's stack small, since Go cannot recover from its overflow.
	mostHeight = 1 << 15
	// runHeight is what a run takes beside its body.
	runHeight = 6
)

func (m *machine) run(o *object, arguments []value) value {
	if m.height > mostHeight {
		return m.runElsewhere(o, arguments)
	}
	m.height, m.depth, m.clock = m.height+o.code.height, m.depth+1, m.clock+1
	var result value
	if o.code == applyCode {
		result = m.apply(m.force(o.parts[0]), o.parts[1:]...)
	} else {
		result = o.code.run(m, o, arguments)
	}
	m.height, m.depth = m.height-o.code.height, m.depth-1
	return result
}

func (m *machine) runElsewhere(o *object, arguments []value) (result value) {
	height, done := m.height, make(chan any)
	m.height = 0
	go func() {
		defer func() { done <- recover() }()
		result = m.run(o, arguments)
	}()
	failure := <-done
	if m.height = height; failure != nil {
		panic(failure)
	}
	return result
}

// force evaluates v as far as its outermost form.
func (m *machine) force(v value) value {
	if v.object == nil || v.object.state == settled {
		return v
	}
	return m.await(v)
}

func (m *machine) await(v value) value {
	for v = v.resolved(); v.object != nil && v.object.state == suspended; v = v.resolved() {
		m.finish(v.object, m.run(v.object, nil))
	}
	return v
}

// apply gives any number of arguments to a function that is evaluated.
func (m *machine) apply(f value, arguments ...value) value {
	for len(arguments) > 0 {
		if o := f.object; o.code == partialCode {
			f, arguments = o.parts[0], slices.Concat(o.parts[1:], arguments)
		}
		arity := f.object.code.arity
		if len(arguments) < arity {
			return closure(partialCode, append([]value{f}, arguments...)...)
		}
		result := m.call(f.object, arguments[:arity])
		if f.word > 0 {
			result = m.force(result.object.parts[f.word-1])
		}
		f, arguments = result, arguments[arity:]
	}
	return f
}

func (m *machine) call(o *object, arguments []value) value {
	if !o.code.costly || !m.isWorthALookup(o.code) {
		return m.run(o, arguments)
	}
	for _, i := range o.code.needed {
		m.force(arguments[i]) // the memory then knows it by its value
	}
	call := m.recalled(o, arguments)
	if call.state == finished {
		m.credit(o.code, true)
		return call.result
	}
	start := m.clock
	var result value
	f, given := call.parts[0].object, call.parts[1:]
	if known := m.dialogueOf(f); known != nil {
		result = m.inquire(f, known, given)
		m.clock += leastWork
	} else {
		result = m.run(f, given)
	}
	m.finish(call, result)
	m.credit(o.code, m.clock-start >= leastWork)
	return result
}

// foreign is a Go function as a closure or, if it takes no argument, as a suspension. It is equal only to itself.
func (m *machine) foreign(arity int, run func(arguments []value) value) value {
	c := &code{number: foreignNumber, arity: arity, results: 1, height: 2 * runHeight}
	c.run = func(m *machine, _ *object, arguments []value) value { return m.force(run(arguments)) }
	if m.foreigners++; arity == 0 {
		return suspension(c, value{word: m.foreigners})
	}
	return closure(c, value{word: m.foreigners})
}

// postponed is a suspended application.
func postponed(f value, arguments ...value) value {
	o := newObject(applyCode, 1+len(arguments))
	o.state, o.parts[0] = suspended, f
	copy(o.parts[1:], arguments)
	return value{object: o}
}

// applyEach is the tuple of the first so many values, each at the others. The results of one closure share a call.
func applyEach(count int, values ...value) value {
	arguments, results := values[count:], make([]value, count)
	var shared value
	for i := range results {
		f := values[i].resolved()
		if o := f.object; f.word == 0 || o.state != settled || o.code.arity != len(arguments) {
			results[i] = postponed(f, arguments...)
			continue
		}
		if shared.object == nil || shared.field(0).object != f.object {
			shared = postponed(value{object: f.object}, arguments...)
		}
		results[i] = value{f.word, shared.object}
	}
	return cell(0, results...)
}

// equal compares two members of a data type that hold no function.
func (m *machine) equal(x, y value) bool {
	for pending := [][2]value{{x, y}}; len(pending) > 0; {
		last := len(pending) - 1
		x, y, pending = m.force(pending[last][0]), m.force(pending[last][1]), pending[:last]
		if x == y {
			continue
		}
		if x.word != y.word || x.object == nil || y.object == nil || len(x.object.parts) != len(y.object.parts) {
			return false
		}
		m.poll()
		for i := len(x.object.parts) - 1; i >= 0; i-- {
			pending = append(pending, [2]value{x.field(i), y.field(i)})
		}
	}
	return true
}
