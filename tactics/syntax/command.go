package syntax

// Sentence is one command or tactic line. Leading, Text and Trailing of all
// sentences, followed by [Scanner.Rest], are exactly the scanned text.
type Sentence struct {
	Span             // of Text
	Leading  string  // blank lines, comments and indentation before it
	Text     string  // from the first token to the last, with any final `.`
	Trailing string  // the rest of its last line: a comment and the line end
	Word     string  // the first word after any bullets, even if Err is set
	Timed    bool    // it follows the word `time`
	Command  Command // nil if Err is set
	Err      error   // an *Error
}

// Command is what a sentence says: a *Theorem, *Definition, *TypeDeclaration,
// *Constant, *Axiom, *WellFounded, *Program or *Step.
type Command interface {
	Range() Span
	isCommand()
}

// Theorem is the header of a theorem, lemma or example.
type Theorem struct {
	Span
	Classical  bool
	Keyword    string // "theorem", "lemma" or "example"
	Name       Ident  // an example has the empty name, at its keyword
	Parameters []Binder
	Statement  Statement
}

// Statement is `Q`, `⊢ Q`, `P ⊢ Q`, `P ⟨a | α⟩ Q` or `[P] C [Q]`.
type Statement struct {
	Span
	Pre               Expr // nil in `Q` and `⊢ Q`
	Post              Expr
	Forward, Backward Expr        // both nil unless realisers are given
	Program           Instruction // nil except in `[P] C [Q]`
}

// TypeDeclaration is `type S` or `type S T`.
type TypeDeclaration struct {
	Span
	Names []Ident
}

// Constant is `constant c : T` or `constant c d : T`.
type Constant struct {
	Span
	Names []Ident
	Type  Expr
}

// Axiom is `axiom NAME : A`. Parameters stand for leading universal quantifiers.
type Axiom struct {
	Span
	Name       Ident
	Parameters []Binder
	Formula    Expr
}

// WellFounded is `wellfounded R by m₁, m₂` or, with no measures, `wellfounded R assumed`.
type WellFounded struct {
	Span
	Relation Ident
	Measures []Expr
}

// Step is a tactic with its bullets, or a simple command such as eval or qed.
type Step struct {
	Span
	Bullets []Pos
	Tactic  Tactic // nil if the sentence is only bullets
}

// Tactic is a *Call, *Then, *Try, *Repeat, *First, *Every, *Each, *Arms or *Lines. Parentheses leave no node.
type Tactic interface {
	Range() Span
	Errorf(format string, args ...any) error
	isTactic()
}

// Call is a tactic or simple command with its unparsed arguments. A rule name
// such as `∧L` or `W_≺` is one name, in Unicode, and a prime in it is `'`.
type Call struct {
	Span
	Name Ident
	Args Args
}

// Then is `t₁; t₂; …` with at least two steps. It groups to the left.
type Then struct {
	Span
	Steps []Tactic
}

// Try is `try t`. It binds tighter than `;`.
type Try struct {
	Span
	Body Tactic
}

// Repeat is `repeat t`. It binds tighter than `;`.
type Repeat struct {
	Span
	Body  Tactic
	Marks int // the number of ! after the word
}

// First is `first (t₁) (t₂) …` or `first | t₁ | t₂ …`.
type First struct {
	Span
	Alternatives []Tactic
}

// Pattern is a name, which may be "_", or `⟨p₁, p₂, …⟩`, which has Parts and no Name.
type Pattern struct {
	Span
	Name     string
	Parts    []Pattern
	IsChoice bool // it is `p₁ | p₂ | …`
}

func (*Theorem) isCommand()         {}
func (*Definition) isCommand()      {}
func (*TypeDeclaration) isCommand() {}
func (*Constant) isCommand()        {}
func (*Axiom) isCommand()           {}
func (*WellFounded) isCommand()     {}
func (*Program) isCommand()         {}
func (*Step) isCommand()            {}

func (*Call) isTactic()   {}
func (*Then) isTactic()   {}
func (*Try) isTactic()    {}
func (*Repeat) isTactic() {}
func (*First) isTactic()  {}
