package selfcall

import (
	"slices"

	"dialectica/kernel"
	"dialectica/kernel/number"
)

// A Flat is a recursion in which no call is an operand or under a λ, so that it can run on a stack of its own.
// Its body is a term t that calls no routine, or one of these:
//
//	if t then flat else flat      case t (λfields. flat) …      constructor t … flat … t
//	let xs := flat in flat        routine t …                   let routine := λxs. flat in flat
//
// A routine is in scope in its own body too.
type Flat struct {
	Body kernel.Expr

	routines map[kernel.Symbol]*Routine // by each of their names
	failed   bool
}

// A Routine is a function that is only ever called, with all its components together.
type Routine struct {
	// Recursor is the fold or wfrec that it runs, if any.
	Recursor kernel.Expr
	// Thorough says that a fold takes no further arguments, and goes through all of its value.
	Thorough bool

	names []kernel.Symbol
	arity int
	head  kernel.Expr // what a call applies: the names, or another routine with its first argument
}

// Flatten takes a fold or a wfrec, which may be applied. It fails if a recursive result escapes into a closure,
// or has to be remembered.
func Flatten(e kernel.Expr) (*Flat, bool) {
	f := &Flat{routines: map[kernel.Symbol]*Routine{}}
	f.Body = f.recursion(headAndArguments(e))
	return f, !f.failed
}

// Routine is the one that x names, or nil.
func (f *Flat) Routine(x kernel.Symbol) *Routine { return f.routines[x] }

// Calls reports whether e mentions a routine.
func (f *Flat) Calls(e kernel.Expr) bool {
	return slices.ContainsFunc(e.Free(), func(x kernel.Symbol) bool { return f.routines[x] != nil })
}

// Called is the routine that e is a call of, or nil.
func (f *Flat) Called(e kernel.Expr) *Routine {
	if e.Op() != kernel.OpApp {
		return nil
	}
	first := e.Part(0)
	if first.Op() == kernel.OpSeq {
		first = first.Part(0)
	}
	if r := f.routines[first.Symbol()]; r != nil && isSequenceOf(e.Part(0), r.names) {
		return r
	}
	return nil
}

func (f *Flat) declare(names []kernel.Symbol, arity int) *Routine {
	r := &Routine{names: names, arity: arity, head: kernel.Vars(names)}
	for _, x := range names {
		f.routines[x] = r
	}
	return r
}

func (f *Flat) giveUp(e kernel.Expr) kernel.Expr {
	f.failed = true
	return e
}

func headAndArguments(e kernel.Expr) (head, arguments kernel.Expr) {
	if e.Op() == kernel.OpApp {
		return e.Part(0), kernel.Seq(e.Parts()[1:]...)
	}
	return e, kernel.Seq()
}

func (f *Flat) flat(e kernel.Expr) kernel.Expr {
	if f.failed || !f.Calls(e) {
		return e
	}
	head, arguments := headAndArguments(e)
	parts := e.Parts()
	first := slices.IndexFunc(parts, f.Calls)
	switch op := e.Op(); {
	case f.Called(e) != nil:
		return f.call(f.Called(e), arguments)
	case head.Op() == kernel.OpFold && slices.ContainsFunc(head.Parts()[1:], f.Calls), head.Op() == kernel.OpWfRec && f.Calls(head.Part(1)):
		return f.recursion(head, arguments)
	case op == kernel.OpVar || op == kernel.OpLam || op == kernel.OpConst:
		return f.giveUp(e)
	case op == kernel.OpLet && isSequenceOf(parts[1], e.Binders()):
		return f.flat(parts[0])
	case op == kernel.OpLet:
		return kernel.Let(e.Binders(), f.flat(parts[0]), f.flat(parts[1]))
	case op == kernel.OpIf && first == 0:
		return f.choice(parts[0], parts[1], parts[2])
	case (op == kernel.OpIf || op == kernel.OpCase) && first > 0:
		for i := 1; i < len(parts); i++ {
			fields, body := branch(e, i)
			parts[i] = kernel.Lam(fields, f.flat(body))
		}
		return e.Rebuilt(nil, parts)
	case isPredicate(parts[first]):
		return f.giveUp(e)
	case op == kernel.OpConstruct && !slices.ContainsFunc(parts[first+1:], f.Calls):
		parts[first] = f.flat(parts[first])
		return e.Rebuilt(nil, parts)
	}
	return f.beforehand(parts[first], func(named kernel.Expr) kernel.Expr {
		parts[first] = named
		return f.flat(e.Rebuilt(e.Binders(), parts))
	})
}

func isPredicate(e kernel.Expr) bool {
	_, result := e.Type(0).Uncurried()
	return result.Sort() == kernel.SortFormula
}

// beforehand computes an operand first, and gives the rest its name.
func (f *Flat) beforehand(operand kernel.Expr, rest func(named kernel.Expr) kernel.Expr) kernel.Expr {
	xs := kernel.Variables("operand", operand.Types())
	return kernel.Let(xs, f.flat(operand), rest(kernel.Vars(xs)))
}

func (f *Flat) call(r *Routine, arguments kernel.Expr) kernel.Expr {
	if arguments.Len() < r.arity {
		return f.giveUp(kernel.App(r.head, arguments))
	} else if arguments.Len() == r.arity && !f.Calls(arguments) {
		return kernel.App(r.head, arguments)
	}
	return f.beforehand(arguments, func(named kernel.Expr) kernel.Expr {
		called := kernel.App(r.head, kernel.Slice(named, 0, r.arity))
		if named.Len() == r.arity {
			return called
		}
		functions := kernel.Variables("f", called.Types())
		return kernel.Let(functions, called, kernel.App(kernel.Vars(functions), kernel.Slice(named, r.arity, named.Len())))
	})
}

// choice is an if whose condition calls a routine. A connective keeps guarding its right side.
func (f *Flat) choice(condition, then, otherwise kernel.Expr) kernel.Expr {
	yes, no := kernel.Number(number.Of(1)), kernel.Zero(kernel.Nat())
	truth := func(p kernel.Expr) kernel.Expr { return kernel.If(p, yes, no) }
	var decided kernel.Expr
	switch p := condition.Parts(); condition.Op() {
	case kernel.OpEq, kernel.OpLt, kernel.OpLe:
		side := slices.IndexFunc(p, f.Calls)
		return f.beforehand(p[side], func(named kernel.Expr) kernel.Expr {
			p[side] = named
			return f.flat(kernel.If(condition.Rebuilt(nil, p), then, otherwise))
		})
	case kernel.OpAnd:
		decided = kernel.If(p[0], truth(p[1]), no)
	case kernel.OpEither:
		decided = kernel.If(p[0], yes, truth(p[1]))
	case kernel.OpImp:
		decided = kernel.If(p[0], truth(p[1]), yes)
	case kernel.OpLet:
		decided = kernel.Let(condition.Binders(), p[0], truth(p[1]))
	default:
		return f.giveUp(then)
	}
	return f.beforehand(decided, func(flag kernel.Expr) kernel.Expr {
		return f.flat(kernel.If(kernel.Binary(kernel.OpEq, flag, yes), then, otherwise))
	})
}
