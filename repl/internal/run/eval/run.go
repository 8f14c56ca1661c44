package eval

import "math/bits"

// run goes on until it meets opStop. The frame r reaches to the end of its segment.
//
// This is one long function, because a call would cost as much as an instruction. A case that cannot finish breaks
// out to [Machine.slowly]. That returns both variables anew, which lets Go keep them in registers.
func (m *Machine) run(in *instruction, r []Value) {
	for {
		var o *object
		switch in.op {
		case opMove:
			r[in.to], in = r[in.x], in.next
			continue
		case opWord:
			r[in.to].word, in = in.a, in.next
			continue
		case opConstant:
			r[in.to], in = Value{in.a, in.object}, in.next
			continue

		case opAffine:
			if x := r[in.x].word; uint64(x) <= in.limit {
				r[in.to].word, in = in.a*x+in.c, in.next
				continue
			}
		case opAffineMod:
			if x := r[in.x].word; uint64(x) <= in.limit {
				r[in.to].word, in = in.remainder(in.a*x+in.c), in.next
				continue
			}
		case opLinear:
			if x, y := r[in.x].word, r[in.y].word; uint64(x|y) <= in.limit {
				r[in.to].word, in = in.a*x+in.b*y+in.c, in.next
				continue
			}
		case opLinearMod:
			if x, y := r[in.x].word, r[in.y].word; uint64(x|y) <= in.limit {
				r[in.to].word, in = in.remainder(in.a*x+in.b*y+in.c), in.next
				continue
			}
		case opProduct:
			x, y, z := r[in.x].word, r[in.y].word, r[in.z].word
			high, low := bits.Mul64(uint64(x), uint64(y))
			if total := int64(low) + in.a*z + in.c; x|y|int64(low)|total >= 0 && high == 0 && uint64(z) <= in.limit {
				r[in.to].word, in = in.reduced(total), in.next
				continue
			}
		case opLessen:
			if x := r[in.x].word; x >= 0 {
				r[in.to].word, in = max(x-in.c, 0), in.next
				continue
			}
		case opShrink:
			if x := r[in.x].word; x >= 0 {
				r[in.to].word, in = in.quotient(x), in.next
				continue
			}
		case opSubtract:
			if x, y := r[in.x].word, r[in.y].word; x|y >= 0 {
				r[in.to].word, in = max(x-y, 0), in.next
				continue
			}
		case opDivide:
			if x, y := r[in.x].word, r[in.y].word; x >= 0 && y > 0 {
				r[in.to].word, in = int64(uint64(x)/uint64(y)), in.next
				continue
			}
		case opModulo:
			if x, y := r[in.x].word, r[in.y].word; x >= 0 && y > 0 {
				r[in.to].word, in = int64(uint64(x)%uint64(y)), in.next
				continue
			}

		case opIs:
			if m.steps() {
				in = in.after(r[in.x].word == in.c)
				continue
			}
		case opLeaves:
			if x := r[in.x].word; x >= 0 && m.steps() {
				in = in.after(in.remainder(x) == in.c)
				continue
			}
		case opBelow:
			if m.steps() {
				in = in.after(uint64(r[in.x].word) < uint64(in.c))
				continue
			}
		case opEqual:
			if x, y := r[in.x].word, r[in.y].word; (x >= 0 || x != y) && m.steps() {
				in = in.after(x == y)
				continue
			}
		case opLess:
			if x, y := r[in.x].word, r[in.y].word; x|y >= 0 && m.steps() {
				in = in.after(x < y)
				continue
			}

		case opStart:
			if count := r[in.x].word; uint64(count) <= maxCount {
				m.clock += count
				r[in.to].word, in = 0, in.after(count > 0)
				continue
			}
		case opAgain:
			if counter := &r[in.to].word; !m.stopped.Load() {
				*counter++
				in = in.after(*counter < r[in.x].word)
				continue
			}
		case opRetreat:
			if counter := &r[in.to].word; *counter == 0 {
				in = in.other
				continue
			} else if !m.stopped.Load() && len(m.words) >= len(in.slots) {
				*counter--
				for i := len(in.slots) - 1; i >= 0; i-- {
					m.take(&r[in.slots[i]])
				}
				in = in.next
				continue
			}

		case opMatch:
			v := r[in.x]
			if v.word != in.a {
				in = in.other
				continue
			} else if !m.steps() {
				break
			}
			if in.b > 0 {
				r[in.to] = v.object.fields[0]
				if in.b > 1 {
					r[in.to+1] = v.object.fields[1]
					if in.b > 2 {
						r[in.to+2] = v.object.fields[2]
					}
				}
			}
			in = in.next
			continue
		case opBuild1:
			if uint(m.used) < uint(len(m.open)) {
				x, to := r[in.x], &r[in.to]
				o = &m.open[m.used]
				m.used++
				o.name, o.function, o.fields[0], *to = young, in.function, x, Value{in.a, o}
				in = in.next
				continue
			}
		case opBuild2:
			if uint(m.used) < uint(len(m.open)) {
				x, y, to := r[in.x], r[in.y], &r[in.to]
				o = &m.open[m.used]
				m.used++
				o.name, o.function, o.fields[0], o.fields[1], *to = young, in.function, x, y, Value{in.a, o}
				in = in.next
				continue
			}
		case opBuild3:
			if uint(m.used) < uint(len(m.open)) {
				o = &m.open[m.used]
				m.used++
				o.name, o.function, o.fields[0] = young, in.function, r[in.x]
				o.fields[1], o.fields[2] = r[in.y], r[in.z]
				r[in.to], in = Value{in.a, o}, in.next
				continue
			}

		case opPass:
			x, y := r[in.x].word, r[in.y].word
			if uint64(x|y) > in.limit {
				break
			}
			r[in.to].word, in = in.a*x+in.b*y+in.c, in.next
			fallthrough
		case opCall1:
			if o = r[in.callee].object; m.admits(o.function, 1, in, r) {
				x := r[in.x]
				r = in.enter(r)
				r[3], r[2], r[1] = o.fields[1], o.fields[0], x
				goto entered
			} else if f, x := &o.function.entry, r[in.x].word; o.function.formula == 1 && uint64(x) <= f.limit {
				r[in.to].word, in = f.reduced(f.a*x+f.c), in.next
				continue
			}
		case opCall2:
			x, y := r[in.x], r[in.y]
			if o = r[in.callee].object; m.admits(o.function, 2, in, r) {
				r = in.enter(r)
				r[4], r[3], r[2], r[1] = o.fields[1], o.fields[0], y, x
				goto entered
			} else if f := &o.function.entry; o.function.formula == 2 && uint64(x.word|y.word) <= f.limit {
				r[in.to].word, in = f.reduced(f.a*x.word+f.b*y.word+f.c), in.next
				continue
			}
		case opCall3:
			if o = r[in.callee].object; m.admits(o.function, 3, in, r) {
				x, y, z := r[in.x], r[in.y], r[in.z]
				r = in.enter(r)
				r[3], r[2], r[1] = z, y, x
				r[5], r[4] = o.fields[1], o.fields[0]
				goto entered
			}
		case opCall:
			if o = r[in.callee].object; m.admits(o.function, len(in.slots), in, r) {
				for i, from := range in.slots {
					r[int(in.frame)+1+i] = r[from]
				}
				r = in.enter(r)
				r[len(in.slots)+2], r[len(in.slots)+1] = o.fields[1], o.fields[0]
				goto entered
			}
		case opResult:
			if x, y := r[in.x].word, r[in.y].word; uint64(x|y) <= in.limit {
				result := in.reduced(in.a*x + in.b*y + in.c)
				in, r = m.caller(r)
				r[in.to].word, in = result, in.next
				continue
			}
		case opReturn:
			v := r[in.x]
			in, r = m.caller(r)
			r[in.to], in = v, in.next
			continue

		case opKeep, opSave:
			if !m.hasRoom(len(in.slots) + 1) {
				break
			}
			for _, from := range in.slots {
				m.keep(r[from])
			}
			if in.op == opSave {
				m.keepWord(in.a)
			}
			in = in.next
			continue
		case opGive:
			if len(m.words) == 0 {
				break
			}
			v := r[in.x]
			in = m.numbered[m.takeWord()]
			for i := len(in.slots) - 1; i >= 0; i-- {
				m.take(&r[in.slots[i]])
			}
			r[in.to], in = v, in.other
			continue
		case opOwe:
			if top := len(m.words) - 1; top > 0 && m.words[top] == in.a {
				if owed, x := m.words[top-1], r[in.x].word; owed|x|(owed+x) >= 0 {
					m.words[top-1], in = owed+x, in.other
					continue
				}
			}
			in = in.next
			continue
		case opExtend:
			if top := len(m.words) - 1; top > 0 && m.words[top] == in.a {
				cell, last, open := r[in.x], &m.objects[len(m.objects)-1], ^m.words[top-1]
				if ((*last).name == young || m.used == 0) && uint64(open) < inlineFields {
					(*last).fields[open], *last, m.words[top-1] = cell, cell.object, ^in.b
					in = in.next
					continue
				}
			}
		case opGauge:
			if v := r[in.x]; v.isBoxed() && v.object.function == in.function {
				r[in.to].word, in = v.object.gauged, in.other
			} else {
				in = in.next
			}
			continue
		case opGauged:
			if v, size := r[in.x], r[in.y].word; v.isBoxed() && size >= 0 {
				v.object.function, v.object.gauged = in.function, size
			}
			in = in.next
			continue
		case opStop:
			return
		}
		in, r = m.slowly(in, r)
		continue

	entered:
		if code := o.function; code.captures > alwaysPassed {
			rest := r[1+code.arity+alwaysPassed:]
			rest[0] = o.fields[alwaysPassed]
			for i, v := range o.further() {
				rest[1+i] = v
			}
		}
		in = &o.function.entry
	}
}
