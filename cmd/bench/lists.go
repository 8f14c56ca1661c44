package main

import "fmt"

// A listWork is a program over lists, with the value that it has at a length.
type listWork struct {
	name   string
	length int
	script string
	value  func(n int) int
}

var listWorks = []listWork{
	{"members built, reversed, compared, filtered and summed", 100_000, workload("lists.dhl"), func(n int) int { return n/2*(n/2-1) + 2 }},
	{"members through merge sort", 10_000, workload("merge_sort.dhl"), func(n int) int { return n }},
}

// scaleList compares a length with ten times that, by the program's own clock.
func (b bench) scaleList(w listWork) {
	at := func(n int) measure {
		m := b.check(fmt.Sprintf("%stime eval work %d\n", w.script, n), fmt.Sprintln(w.value(n)))
		m.time = m.work
		return m
	}
	b.ratios(w.name, w.length, 10, at(w.length), at(10*w.length))
}
