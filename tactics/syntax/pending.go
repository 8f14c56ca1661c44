package syntax

import "errors"

// The signatures of this file are final; the bodies follow.

var errPending = errors.New("the parser is not written yet")

// MaxDepth bounds the depth of a syntax tree. MaxFileSize bounds a script, in bytes.
const (
	MaxDepth    = 50_000
	MaxFileSize = 16 << 20
)

func takesColumn(rune) bool { return true }

// Source is a decoded file.
type Source struct {
	Text     string // UTF-8, with "\n" line ends and no byte-order mark
	Encoding string // "UTF-8", "UTF-16LE", "UTF-16BE" or "Windows-1252"
	BOM      bool
	LineEnd  string // "\n", "\r\n" or "\r"
}

// Decode reads a file as people save them. The error is an *Error.
func Decode(data []byte) (Source, error) { return Source{}, errPending }

// Encode returns text with the line ends and encoding of s. The zero Source gives UTF-8 and "\n".
func (s Source) Encode(text string) []byte { return nil }

// Excerpt returns two lines: the line of text that holds pos, and a marker under pos…end.
func Excerpt(text string, pos, end Pos) (line, marker string) { return "", "" }

// Harmless replaces control characters, other than newline and tab, by visible ones.
func Harmless(text string) string { return text }

// Scanner cuts text into sentences.
type Scanner struct{}

// NewScanner returns a scanner whose first line has the number 1.
func NewScanner(text string) *Scanner { return nil }

// NewScannerAt returns a scanner whose first line has the given number.
func NewScannerAt(text string, line int) *Scanner { return nil }

// Next returns the next sentence, or false at the end. A faulty sentence has Err set.
func (s *Scanner) Next() (Sentence, bool) { return Sentence{}, false }

// Rest returns the text not yet returned: after the last sentence, the final comments.
func (s *Scanner) Rest() string { return "" }

// Complete reports whether input typed at the prompt needs no further line.
func Complete(text string) bool { return true }

// StartsDeclaration reports whether word (a Sentence.Word) begins a theorem, def, type, constant, axiom, wellfounded or program.
func StartsDeclaration(word string) bool { return false }

// IsName reports whether s can be written as the name of a variable.
func IsName(s string) bool { return false }

// ParseExpr parses text as one expression or a sequence.
func ParseExpr(text string) (Expr, error) { return nil, errPending }

// ParseStatement parses text as a statement.
func ParseStatement(text string) (Statement, error) { return Statement{}, errPending }

// ParseArgs returns text as the arguments of a call.
func ParseArgs(text string) (Args, error) { return Args{}, errPending }

// Args is an immutable run of tokens.
type Args struct{}

// Cursor returns a new cursor at the first token.
func (a Args) Cursor() *Cursor { return nil }

// Cursor reads arguments. To backtrack: saved := *c … *c = saved. A method that fails consumes nothing.
// Symbols may be given in either spelling: Accept("←") also takes "<-".
type Cursor struct{}

func (c *Cursor) Done() bool                    { return true }
func (c *Cursor) Pos() Pos                      { return Pos{} }
func (c *Cursor) Peek(text string) bool         { return false }
func (c *Cursor) Accept(text string) bool       { return false }
func (c *Cursor) Expect(text string) error      { return errPending }
func (c *Cursor) End() error                    { return errPending }
func (c *Cursor) AtIdent() bool                 { return false }
func (c *Cursor) AtAtom() bool                  { return false }
func (c *Cursor) Ident() (Ident, error)         { return Ident{}, errPending }
func (c *Cursor) Int() (int, error)             { return 0, errPending }
func (c *Cursor) Expr() (Expr, error)           { return nil, errPending }
func (c *Cursor) Sequence() (Expr, error)       { return nil, errPending }
func (c *Cursor) Atom() (Expr, error)           { return nil, errPending }
func (c *Cursor) Statement() (Statement, error) { return Statement{}, errPending }
func (c *Cursor) Pattern() (Pattern, error)     { return Pattern{}, errPending }
func (c *Cursor) Binders() ([]Binder, error)    { return nil, errPending }

// Order reads `<`, `R`, `by <`, `by R` or `measure m₁, m₂`.
func (c *Cursor) Order() (Order, error) { return Order{}, errPending }

// Instruction reads a program command.
func (c *Cursor) Instruction() (Instruction, error) { return nil, errPending }

// Rest consumes what is left and returns it as written, without surrounding quotes.
func (c *Cursor) Rest() string { return "" }

// Errorf returns an *Error that marks the next token.
func (c *Cursor) Errorf(format string, args ...any) error { return errPending }
