package interp

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"dialectica/kernel"
	"dialectica/repl/internal/run/eval"
	"dialectica/repl/internal/run/machine"
	"dialectica/repl/internal/run/trace"
	"dialectica/tactics/loopd"
	"dialectica/tactics/normal"
	"dialectica/tactics/pretty"
)

func init() {
	const power = "program power (x y n | dx dy) := {\n  while 0 < n measure n do { diff y := y * x; n := n - 1 }\n}\n"
	Register(
		Command{Name: "run", Group: GroupRun, Usage: "run PROGRAM STATE… | DUAL…", Summary: "run a program forward and then backward", Run: run,
			Details: "Arguments for its parameters come first. A dual state that is left out is 0.", Example: power + "run power 3 1 4 | 0 1"},
		Command{Name: "trace", Group: GroupRun, Usage: "trace PROGRAM STATE… | DUAL…\ntrace E", Summary: "a table of both passes of a program, or of the loops of a term", Run: showTrace,
			Details: "The middle of a long pass is left out.", Example: "import paper\ntrace fwd minimum (λx. x % 2 = 0) 100 (λx. x / 2)"},
		Command{Name: "step", Group: GroupRun, Usage: "step PROGRAM STATE… | DUAL…\nstep E", Summary: "walk through a trace, in both directions", Run: stepTrace,
			Details: "Enter goes on, b goes back, a number goes to that line, and q leaves."},
	)
}

// The rows kept at each end of a pass.
const (
	rowsShown  = 12
	rowsToWalk = 5000
)

// A launch is a program with closed terms to run it on.
type launch struct {
	*loopd.Program
	arguments, state, dual kernel.Expr
	printer                pretty.Options // for its commands
}

// launch reads a program and its inputs, or returns nil if no program is named.
func (c *Call) launch() *launch {
	ahead := *c.Args
	name, _ := ahead.Reference()
	entry, _ := c.Scope().Lookup(name.Name)
	p, ok := entry.(*loopd.Program)
	if !ok {
		return nil
	}
	*c.Args = ahead
	c.Args.StopAt("|")
	read := func(xs []kernel.Symbol) kernel.Expr {
		values := make([]kernel.Expr, len(xs))
		for i, x := range xs {
			if !c.Args.AtAtom() {
				check(c.Args.Errorf("%s needs a value for %s here\nthe form is: %s %s%s%s |%s", c.Sentence.Word, x.Name(), c.Sentence.Word, p.Name,
					parameterList(p.Parameters, c.Printer(0)), parameterList(p.State, c.Printer(0)), parameterList(p.Dual, c.Printer(0))))
			}
			values[i] = must(c.Scope().Term(must(c.Args.Atom()), []kernel.Type{x.Type()}))
			c.Args.Accept(",")
		}
		return kernel.Seq(values...)
	}
	l := &launch{p, read(p.Parameters), read(p.State), kernel.Zero(kernel.Vars(p.Dual).Types()...), declaring(c.Printer(0), slices.Concat(p.Parameters, p.All())...)}
	l.printer.Width, l.printer.Limit = 0, 60
	if c.Args.Accept("|"); !c.Args.Done() {
		l.dual = read(p.Dual)
	}
	c.end()
	return l
}

// perform runs both passes, and tells the recorder if there is one.
func (l *launch) perform(evaluator *eval.Machine, r *trace.Recorder) (state, dual []eval.Value, stalls []string) {
	m := machine.New(evaluator, l.Program, l.arguments)
	m.Forward(evaluator.Run(l.state))
	dual = evaluator.Run(l.dual)
	for _, stall := range m.Stalls {
		from, to := trace.Assignment(l.printer, l.State, stall.From, trace.LongestNote), trace.Assignment(l.printer, l.State, stall.To, trace.LongestNote)
		stalls = append(stalls, "a loop stops at "+from+", because its step to "+to+" does not descend")
	}
	notes := map[*loopd.Command][2]string{}
	if r != nil {
		r.Begin("program", l.State, l.Dual)
		for i := range m.Height() {
			command, state := m.At(i)
			if _, known := notes[command]; !known {
				notes[command] = [2]string{command.Forward.Text(l.printer), command.Backward.Text(l.printer)}
			}
			r.Push(state, notes[command][0])
		}
		r.Turn(m.State, dual)
	}
	for m.Height() > 0 {
		command, state := m.At(m.Height() - 1)
		if dual = m.Pop(dual); r != nil {
			r.Pop(state, dual, notes[command][1])
		}
	}
	return m.State, dual, stalls
}

func run(c *Call) {
	l := c.launch()
	if l == nil {
		_, entry := c.named()
		c.Failf("run needs a program, but this is %s\nfor anything else there is eval", entry.Describe())
	}
	var results [2]string
	var stalls []string
	err := kernel.Catch(func() {
		var state, dual []eval.Value
		state, dual, stalls = l.perform(c.machine(), nil)
		results = [2]string{trace.Assignment(c.Printer(0), l.State, state, longestAnswer), trace.Assignment(c.Printer(0), l.Dual, dual, longestAnswer)}
	})
	if _, stuck := errors.AsType[eval.Stuck](err); stuck {
		forward, backward := l.Program.Realisers()
		for i, e := range []kernel.Expr{kernel.App(forward.Expr(), l.arguments, l.state), kernel.App(backward.Expr(), l.arguments, l.state, l.dual)} {
			results[i] = c.Printer(4).Expr(simplified(c.Context, e, normal.Options{Unfold: true}))
		}
	} else {
		check(err)
	}
	var t Text
	for i, result := range results {
		t.Line(Plain.Of(directions[i]+" "), realiserStyles[i].Of(result))
	}
	for _, stall := range stalls {
		t.Line(Bad.Of(stall))
	}
	c.Print(t...)
}

// traced runs the argument, and returns the lines of its tables.
func (c *Call) traced(kept int) (lines []Text) {
	r, evaluator := &trace.Recorder{Printer: c.Printer(0), Kept: kept}, c.machine()
	var result string
	if l := c.launch(); l != nil {
		_, _, stalls := l.perform(evaluator, r)
		r.Tables[0].Remarks = stalls
	} else {
		written := c.expression("a program with its state, or a term")
		e := must(c.Scope().Evaluable(written))
		for _, t := range e.Types() {
			if t.Sort() == kernel.SortArrow {
				check(written.Errorf("%s needs all the arguments, but this is still a function: %s", c.Sentence.Word, pretty.Types(e.Types()...)))
			}
		}
		evaluator.Observer = r
		values, _ := c.listed(evaluator.Run(e), e.Types())
		if result = "result: " + values; len(r.Tables) == 0 {
			result = "no loop runs, and the " + result
		}
	}
	for _, table := range r.Tables {
		for _, line := range table.Lines() {
			style := map[bool]Style{false: Forward, true: Backward}[line.Backward]
			if line.Heading {
				style = Strong
			}
			lines = append(lines, Text{style.Of(line.Text)})
		}
		for _, remark := range table.Remarks {
			lines = append(lines, Text{Bad.Of(remark)})
		}
	}
	if r.Others > 0 {
		lines = append(lines, Text{Faint.Of("and " + counted(r.Others, "%d more loop", "%d more loops"))})
	}
	if result != "" {
		lines = append(lines, Text{Plain.Of(result)})
	}
	return lines
}

func (c *Call) printLines(lines []Text) {
	var t Text
	for _, line := range lines {
		t.Line(line...)
	}
	c.Print(t...)
}

func showTrace(c *Call) { c.printLines(c.traced(rowsShown)) }

func stepTrace(c *Call) {
	if !c.Interactive() {
		showTrace(c)
		return
	}
	c.walk(c.traced(rowsToWalk), 1)
}

// walk shows one line of a trace under its heading, and waits.
func (c *Call) walk(lines []Text, at int) {
	at = max(0, min(at, len(lines)-1))
	heading := at
	for heading > 0 && lines[heading][0].Style != Strong {
		heading--
	}
	if heading == at {
		c.printLines(lines[at : at+1])
	} else {
		c.printLines([]Text{lines[heading], lines[at]})
	}
	c.Hold(Dialogue{Prompt: "line " + strconv.Itoa(at) + " of " + strconv.Itoa(len(lines)-1) + " (Enter, b, a number, q) ", Answer: func(c *Call, line string) {
		if n, err := strconv.Atoi(line); err == nil {
			c.walk(lines, n)
		} else if strings.HasPrefix(line, "b") {
			c.walk(lines, at-1)
		} else if !strings.HasPrefix(line, "q") && at < len(lines)-1 {
			c.walk(lines, at+1)
		}
	}})
}
