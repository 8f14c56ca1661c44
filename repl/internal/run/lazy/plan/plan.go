// Package plan spells out how a term runs by need: what is put off, what is forced, and what each closure captures.
// The evaluator and the export to Go both follow it.
package plan

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// A Program is a function, with all those that it makes. Each comes after the ones that it mentions.
type Program struct {
	Main      *Function
	Functions []*Function
	Loops     []Loop
}

// A Loop takes numbers to numbers and needs no laziness, so it is left to whatever runs strict terms fast.
type Loop struct {
	Inputs []kernel.Symbol
	Term   kernel.Expr
}

// A Function is the code of a closure or, if it takes no argument, of a suspended computation.
// If it has several results, it gives them as one tuple.
type Function struct {
	Number         int // its place in the program
	Arity, Results int
	Captured       []string // the names of what it has from outside
	Locals         []string // the names of its arguments, and then of its lets
	Needed         []int    // the arguments that it is sure to force
	Asks           []int    // if it takes first-order functions to numbers, how many numbers each argument takes
	IsBar          bool     // it is a bar recursion
	Costly         bool     // it calls or loops, so that remembering a call can pay
	Height         int      // how deeply its body nests
	Body           *Node
}

// A Node gives one value. Where that must be evaluated, the plan sees to it by a [Force].
type Node struct {
	Kind     Kind
	Parts    []*Node
	Index    int
	Op       kernel.Op
	Number   number.Int
	Function *Function
	Symbol   kernel.Symbol
}

// A Kind is the form of a node. The comments give its parts.
type Kind uint8

// A truth value is 1 or 0.
const (
	Local     Kind = iota // none; the local at Index
	Captured              // none; the captured value at Index
	Field                 // a tuple or cell, of which it takes the field at Index
	Component             // a closure or suspension with several results, of which it takes that at Index
	Suspend               // what Function captures
	Guess                 // two ways to one value, and the variables that must be small numbers already for the first
	Self                  // none; the closure that is running
	Number                // none
	Closure               // what Function captures
	Cell                  // the fields of a tuple, or of the constructor at Index
	Force                 // any value
	Let                   // the value for the local at Index, and the body
	If                    // condition, then, else
	Case                  // subject, an arm for each constructor
	Operate               // two numbers, for the arithmetic or the relation Op
	Equal                 // two members of a data type
	Apply                 // function, arguments…
	ApplyEach             // Index functions, arguments…; gives a tuple
	Rec                   // step, count, state…
	RecStar               // forward step, backward step, count, a state of Index members, what is carried back…
	While                 // a step that gives whether to go on and the next state, the end, the backward step or 0, state…
	Strict                // the inputs of the loop at Index
	Stuck                 // none; nothing is known of Symbol
)

func node(kind Kind, parts ...*Node) *Node { return &Node{Kind: kind, Parts: parts} }

func indexed(kind Kind, index int, parts ...*Node) *Node {
	return &Node{Kind: kind, Index: index, Parts: parts}
}

func numeral(n int64) *Node { return &Node{Kind: Number, Number: number.Of(n)} }

// describe writes a text that only equal nodes have.
func (n *Node) describe(text *strings.Builder) {
	fmt.Fprint(text, "(", n.Kind, n.Index, n.Op, n.Number)
	if n.Function != nil {
		fmt.Fprint(text, " f", n.Function.Number)
	} else if n.Kind == Stuck {
		fmt.Fprintf(text, " %p", n)
	}
	for _, part := range n.Parts {
		part.describe(text)
	}
	text.WriteByte(')')
}

var working = []Kind{Equal, Apply, ApplyEach, Rec, RecStar, While, Strict}

// measure returns how deeply n nests, and whether it calls or loops.
func (n *Node) measure() (height int, costly bool) {
	costly = slices.Contains(working, n.Kind) || n.Op == kernel.OpPow || n.Kind == Suspend && n.Function.Costly
	for _, part := range n.Parts {
		below, calls := part.measure()
		height, costly = max(height, below), costly || calls
	}
	return height + 1, costly
}
