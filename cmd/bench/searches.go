package main

// A hopelessSearch is a tactic on a goal that it can neither prove nor refute.
type hopelessSearch struct{ tactic, statement string }

var hopelessSearches = []hopelessSearch{
	{"lia", "(x y) : x * x = 2 * y * y → y = 0"},
	{"nia", "(x y z) : x ^ 3 + y ^ 3 = z ^ 3 → x * y = 0"},
	{"auto", "(R : nat → nat → decidable) : (∀x, ∃y, R x y) → (∀x y z, R x y → R y z → R x z) → ∃x, R x x"},
}

// giveUp compares the work that was counted with the clock, by way of a loop of known length.
func (b bench) giveUp(s hopelessSearch) {
	ours := b.check("example "+s.statement+"\n  try "+s.tactic+"\n  goals\nabort\n", "goal 1 of 1")
	loop := b.check(workload("loop.dhl"), "")
	b.row(s.tactic+" gives up", ours, "loop", loop, "%.1f times as long", float64(ours.time)/float64(loop.time))
}
