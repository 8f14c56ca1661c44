package plan

import (
	"fmt"
	"slices"
	"strings"

	"dialectica/kernel"
)

// A planner has what the functions of one program share.
type planner struct {
	Program
	known map[string]*Function // by their descriptions
	needs map[kernel.Expr][]kernel.Symbol

	needsLaziness func(kernel.Expr) bool
	loopShapes    *planner // tells which loops are copies. It has none of its own, and so plans them by need.
	loopCallers   map[*Function]*Function
}

func newPlanner() *planner {
	return &planner{known: map[string]*Function{}, needs: map[kernel.Expr][]kernel.Symbol{}, loopCallers: map[*Function]*Function{}}
}

// A scope lays out one function.
type scope struct {
	*planner
	outer    *scope
	function *Function
	bound    map[kernel.Symbol]*binding
	captures []*binding
}

// A binding is where a variable is, in the function that binds it.
type binding struct {
	owner     *scope
	name      string
	place     *Node
	evaluated bool
	closed    kernel.Expr // its value, if that is a closed function which a strict loop may use
}

// Of plans body as a function of xs. A decidable formula gives one truth value.
// A term for which needsLaziness holds is never a [Loop].
func Of(xs []kernel.Symbol, body kernel.Expr, needsLaziness func(kernel.Expr) bool) *Program {
	p := newPlanner()
	p.loopShapes, p.needsLaziness = newPlanner(), needsLaziness
	p.Main = p.function(xs, body)
	return &p.Program
}

func (p *planner) function(xs []kernel.Symbol, body kernel.Expr) *Function {
	root := &scope{planner: p, bound: map[kernel.Symbol]*binding{}}
	return root.nested(Closure, nil, xs, body).Function
}

// nested plans a function inside this one. If it calls itself, self names its components.
func (s *scope) nested(kind Kind, self, xs []kernel.Symbol, body kernel.Expr) *Node {
	f := &Function{Arity: len(xs), Results: body.Len(), Asks: asks(xs, body)}
	inner := &scope{planner: s.planner, outer: s, function: f, bound: s.bound}
	var bindings []*binding
	for i, x := range self {
		bindings = append(bindings, &binding{owner: inner, name: x.Name(), place: component(node(Self), i, len(self)), evaluated: true})
	}
	for i, x := range xs {
		bindings = append(bindings, inner.local(x.Name()))
		if slices.Contains(s.needed(body), x) && !slices.Contains(xs[i+1:], x) {
			f.Needed = append(f.Needed, i)
		}
	}
	f.Body = inner.with(slices.Concat(self, xs), bindings, func() *Node { return inner.now(body) })
	f.Height, f.Costly = f.Body.measure()
	made := &Node{Kind: kind}
	for _, b := range inner.captures {
		f.Captured, made.Parts = append(f.Captured, b.name), append(made.Parts, s.reach(b))
	}
	made.Function = s.shared(f)
	return made
}

// shared is the first function that is like f. So copies of one λ make closures that can be seen to be equal.
func (p *planner) shared(f *Function) *Function {
	var text strings.Builder
	fmt.Fprint(&text, f.Arity, f.Results, f.Asks)
	f.Body.describe(&text)
	if p.known[text.String()] == nil {
		f.Number = len(p.Functions)
		p.known[text.String()], p.Functions = f, append(p.Functions, f)
	}
	return p.known[text.String()]
}

func (s *scope) local(name string) *binding {
	s.function.Locals = append(s.function.Locals, name)
	return &binding{owner: s, name: name, place: indexed(Local, len(s.function.Locals)-1)}
}

// with plans something in which xs have the bindings.
func (s *scope) with(xs []kernel.Symbol, bindings []*binding, plan func() *Node) *Node {
	hidden := make([]*binding, len(xs))
	for i, x := range xs {
		hidden[i], s.bound[x] = s.bound[x], bindings[i]
	}
	planned := plan()
	for i, x := range slices.Backward(xs) {
		s.bound[x] = hidden[i]
	}
	return planned
}

// reach is a variable as this function sees it.
func (s *scope) reach(b *binding) *Node {
	if b.owner == s {
		return b.place
	}
	at := slices.Index(s.captures, b)
	if at < 0 {
		at, s.captures = len(s.captures), append(s.captures, b)
	}
	return indexed(Captured, at)
}

// A block collects the lets that come before a node.
type block struct {
	*scope
	lets []*Node
}

// name puts a value in a local, unless it is in a variable.
func (b *block) name(name string, value *Node) *Node {
	if value.Kind == Local || value.Kind == Captured {
		return value
	}
	place := b.local(name).place
	b.lets = append(b.lets, indexed(Let, place.Index, value))
	return place
}

func (b *block) around(body *Node) *Node {
	for _, let := range slices.Backward(b.lets) {
		let.Parts = append(let.Parts, body)
		body = let
	}
	return body
}

// component takes one of the results of a closure or a suspension.
func component(whole *Node, i, count int) *Node {
	if count == 1 {
		return whole
	}
	return indexed(Component, i, whole)
}
