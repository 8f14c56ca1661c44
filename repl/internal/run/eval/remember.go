package eval

import (
	"cmp"
	"runtime/debug"
	"runtime/metrics"
)

// A memory has the results of calls, by the names of the function and its arguments.
//
// It must pay for itself, in work: calls and steps of loops. A λ is looked up while it has credit, which it earns by
// the work that its hits save. Now and then there is a trial, in which every λ is looked up at the memory's expense.
type memory struct {
	clock int64 // the work done
	saved int64 // the work that hits have spared
	inner int64 // the part of the clock that was spent in calls that were looked up

	trials, nextTrial, allowance int64
	collections                  uint64

	leastKept int64 // the work of a call that is worth an entry
	headStart int64 // the credit of a well-founded recursion that branches, since most of those repeat their calls
	calls     table
	namer
}

const (
	lookupCost  = 16      // of a search in a table, in units of work
	share       = 64      // a λ may spend one part in so many of its own work on lookups that fail
	mostCredit  = 1 << 26 // also the most work that a call is held to have taken
	trialPeriod = 1 << 18
	trialCost   = 1 << 11
	tableRoom   = 1 << 22
)

func newMemory() memory {
	return memory{leastKept: lookupCost / 2, headStart: 1 << 18, calls: table{room: tableRoom}, namer: namer{known: table{room: tableRoom}}}
}

// An account is what the memory knows of one λ.
type account struct {
	number uint64
	credit int64
	rests  int64 // the time until which no call is looked up
}

// wants reports whether to look up a call. If not, the λ rests until the next trial.
func (m *memory) wants(a *account) bool {
	if m.clock >= m.nextTrial {
		// Every second trial is twice as long, every fourth four times, and so on, for calls that repeat only late.
		m.trials++
		m.allowance, m.nextTrial = max(m.allowance, trialCost*(m.trials&-m.trials)), m.clock+trialPeriod
		m.weigh()
	}
	if a.credit > 0 || m.allowance > 0 {
		return true
	}
	a.rests = m.nextTrial
	return false
}

func (m *memory) charge(a *account, cost int64) {
	if a.credit > 0 {
		a.credit -= cost
	} else {
		m.allowance -= cost
	}
}

func (a *account) earn(work int64) { a.credit = min(a.credit+work, mostCredit) }

// recall gives the results of a call, and computes them unless they are known. They are only lent.
func (m *Machine) recall(free []Value, o *object, arguments []Value) []Value {
	a, start := &o.function.account, len(m.key)
	m.spent = 1
	m.push(boxed(0, o))
	m.push(arguments...)
	end, hash := len(m.key), hashOf(m.key[start:])
	m.charge(a, m.spent*lookupCost)
	if work, results, found := m.calls.find(m.key[start:], hash); found {
		m.key, m.saved = m.key[:start], m.saved+int64(work)
		a.earn(int64(work))
		return results
	}
	clock, saved, inner := m.clock, m.saved, m.inner
	results := m.execute(free, cmp.Or(o.function.plain, o.function), o, arguments)
	done := m.clock - clock
	a.earn((done - (m.inner - inner)) / share)
	m.inner = inner + done
	if work := done + m.saved - saved; work >= m.leastKept {
		m.calls.add(m.key[start:end], hash, uint64(min(work, mostCredit)), results)
	}
	m.key = m.key[:start]
	return results
}

// weigh forgets all calls if a collection has found the heap large, since a result may hold any amount of data.
func (m *memory) weigh() {
	if m.trials%4 != 0 {
		return
	}
	samples := []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	collections, live := samples[0].Value.Uint64(), samples[1].Value.Uint64()
	if collections != m.collections && live > uint64(min(debug.SetMemoryLimit(-1)/5, 512<<20)) {
		m.calls.forget()
	}
	m.collections = collections
}
