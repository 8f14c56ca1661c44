package syntax

// Program is `program NAME PARAMS (state | dual) := { … }`.
type Program struct {
	Span
	Name        Ident
	Parameters  []Binder
	State, Dual []Binder // either may be empty
	Body        Instruction
}

// Instruction is a command of LOOP_D: a *Skip, *Pair, *Diff, *Block, *Branch,
// *Loop, *Invoke or *Parallel.
type Instruction interface {
	Range() Span
	Errorf(format string, args ...any) error
	isInstruction()
}

// Skip is `skip`, an empty block, or a missing else branch.
type Skip struct{ Span }

// Action is one side of a [Pair]: the assignment `Targets := Value`, functions
// if there are no Targets, or nothing (`-`, `skip`) if Value is nil too.
type Action struct {
	Span
	Targets []Ident
	Value   Expr
}

// Pair is `⟨c | γ⟩`. A plain `x := e` is a Pair whose Backward does nothing.
type Pair struct {
	Span
	Forward, Backward Action
}

// Diff is `diff x, y := s, t`.
type Diff struct {
	Span
	Assignment Action
}

// Block is two or more instructions in sequence. Braces around one leave no node.
type Block struct {
	Span
	Instructions []Instruction
}

// Branch is `if φ then {…} else {…}`. Else is never nil.
type Branch struct {
	Span
	Condition  Expr
	Then, Else Instruction
}

// Loop is `while φ measure m do {…}` or `while φ by R do {…}`. The guard and
// the measures mention the state variables.
type Loop struct {
	Span
	Guard Expr
	Order Order
	Body  Instruction
}

// Invoke is the name of an earlier program, with arguments for its parameters.
type Invoke struct {
	Span
	Name Ident
	Args []Expr
}

// Parallel is `C₁ || C₂`. It binds tighter than `;` and groups to the right.
type Parallel struct {
	Span
	Left, Right Instruction
}

func (*Skip) isInstruction()     {}
func (*Pair) isInstruction()     {}
func (*Diff) isInstruction()     {}
func (*Block) isInstruction()    {}
func (*Branch) isInstruction()   {}
func (*Loop) isInstruction()     {}
func (*Invoke) isInstruction()   {}
func (*Parallel) isInstruction() {}
