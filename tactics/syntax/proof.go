package syntax

// Every is `all_goals t`, or `any_goals t` if IsAny.
type Every struct {
	Span
	Body  Tactic
	IsAny bool
}

// Each is the `[t₁ | t₂]` after a semicolon, with a tactic for each goal. One that is nil leaves its goal.
type Each struct {
	Span
	Tactics []Tactic
}

// Arms is `induction n with | zero => t₁ | succ k ih => t₂`. An arm on a later line is a sentence of its own,
// which has no Head.
type Arms struct {
	Span
	Head Tactic
	Arms []Arm
}

// An Arm is `| succ k ih => t`. Body is nil if the tactics follow on the next lines.
type Arm struct {
	Span
	Label Ident
	Names []Pattern
	Body  Tactic
}

// Lines are the tactics under a `by` inside brackets. Each works on the first goal that is left.
type Lines struct {
	Span
	Steps []Tactic
}

// Fun is `fun x ⟨a, b⟩ => p` as a proof. With names only, it is read as a [Lambda].
type Fun struct {
	Span
	Patterns []Pattern
	Body     Expr
}

// Calc is `calc a = b := p` and the steps `_ ≤ c := q` after it.
type Calc struct {
	Span
	Steps []CalcStep
}

// A CalcStep has no Proof if it is the first, and only says where the chain starts.
type CalcStep struct{ Claim, Proof Expr }

func (*Every) isTactic() {}
func (*Each) isTactic()  {}
func (*Arms) isTactic()  {}
func (*Lines) isTactic() {}
func (*Fun) isExpr()     {}
func (*Calc) isExpr()    {}
