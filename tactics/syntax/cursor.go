package syntax

import (
	"slices"
	"strconv"
	"strings"
)

// Args is an immutable run of tokens.
type Args struct {
	tokens []token
	end    token // what follows them
}

// ParseArgs returns text as the arguments of a call.
func ParseArgs(text string) (Args, error) {
	l, g := lexer{text, Pos{Line: 1, Column: 1}}, gathering{wordAt: -1}
	for {
		t := l.next(len(g.open) > 0 && g.open[len(g.open)-1].is("⟨"))
		if t.kind == kindEnd {
			return Args{g.tokens, t}, g.fault()
		}
		g.add(t)
	}
}

// ParseExpr parses text as one expression or a sequence.
func ParseExpr(text string) (Expr, error) { return parseText(text, (*Cursor).items) }

func parseText[T any](text string, read func(*Cursor) T) (result T, err error) {
	args, err := ParseArgs(text)
	if err != nil {
		return result, err
	}
	return attempt(args.Cursor(), func(c *Cursor) T { return whole(c, read) })
}

// Cursor returns a new cursor at the first token.
func (a Args) Cursor() *Cursor { return &Cursor{Args: a} }

// Cursor reads arguments. To backtrack: saved := *c … *c = saved. A method that fails consumes nothing.
// Symbols are given in their Unicode spelling.
type Cursor struct {
	Args
	at, depth int
	stops     []string  // words that end an application
	inProof   bool      // an atom may have fields
	lines     bool      // the start of a line ends an application too
	inTriple  bool      // the last brackets hold the postcondition, and no list
	dotEnds   bool      // a dot ends the variables of a binder, so it joins no names
	isBody    bool      // the tokens are the body of a definition, so no bar starts an arm of a tactic
	remarks   *[]*Error // where to put warnings, if anybody asks
}

// attempt turns the parser's panic into an error.
func attempt[T any](c *Cursor, read func(*Cursor) T) (result T, err error) {
	saved := *c
	defer func() {
		if r := recover(); r != nil {
			failure, ok := r.(*Error)
			if !ok {
				panic(r)
			}
			*c, err = saved, Malformed.Default(failure)
		}
	}()
	return read(c), nil
}

func whole[T any](c *Cursor, read func(*Cursor) T) T {
	result := read(c)
	if err := c.End(); err != nil {
		panic(err)
	}
	return result
}

func (c *Cursor) ahead(n int) token {
	if c.at+n < len(c.tokens) {
		return c.tokens[c.at+n]
	}
	return c.end
}

func (c *Cursor) peek() token { return c.ahead(0) }

func (c *Cursor) take() token {
	c.at++
	return c.tokens[c.at-1]
}

// since is the text from start to the last token taken.
func (c *Cursor) since(start Pos) Span { return Span{start, c.tokens[c.at-1].End} }

func (c *Cursor) expected(what string) error {
	return c.Errorf("expected %s, but found %s", what, c.peek())
}

func (c *Cursor) expect(text string) {
	if err := c.Expect(text); err != nil {
		panic(err)
	}
}

// StopAt makes the given words end an expression, outside brackets.
func (c *Cursor) StopAt(words ...string) { c.stops = words }

// Done reports whether nothing is left.
func (c *Cursor) Done() bool { return c.at >= len(c.tokens) }

// Pos is where the next token starts.
func (c *Cursor) Pos() Pos { return c.peek().Pos }

// Peek reports whether the next token is the given word or symbol.
func (c *Cursor) Peek(text string) bool { return !c.Done() && c.peek().is(text) }

// Accept takes the given word or symbol if it is next.
func (c *Cursor) Accept(text string) bool {
	found := c.Peek(text)
	if found {
		c.at++
	}
	return found
}

// Expect takes the given word or symbol.
func (c *Cursor) Expect(text string) error {
	if !c.Accept(text) {
		return c.expected("`" + text + "`")
	}
	return nil
}

// End is an error unless nothing is left.
func (c *Cursor) End() error {
	if !c.Done() {
		return c.Errorf("unexpected %s", c.peek())
	}
	return nil
}

// AtIdent reports whether a name is next, other than a word to stop at.
func (c *Cursor) AtIdent() bool {
	return !c.Done() && c.peek().kind == kindName && !slices.Contains(c.stops, c.peek().text)
}

// AtAtom reports whether something that can be an argument is next.
func (c *Cursor) AtAtom() bool { return c.atArgument() || c.Peek("-") || c.inProof && c.Peek("⟨") }

func (c *Cursor) ident() Ident {
	if t := c.peek(); t.kind == kindSymbol && reserved[t.text] {
		panic(c.Errorf("expected a name, but %s is a reserved word", t))
	} else if c.Done() || t.kind != kindName {
		panic(c.expected("a name"))
	}
	t := c.take()
	return Ident{t.text, t.Pos}
}

// Ident reads a name.
func (c *Cursor) Ident() (Ident, error) { return attempt(c, (*Cursor).ident) }

func (c *Cursor) int() int {
	n, err := strconv.Atoi(c.peek().text)
	if c.peek().kind != kindNumber || err != nil {
		panic(c.expected("a small number"))
	}
	c.at++
	return n
}

// Int reads a small numeral.
func (c *Cursor) Int() (int, error) { return attempt(c, (*Cursor).int) }

// Expr reads an expression, up to a comma.
func (c *Cursor) Expr() (Expr, error) { return attempt(c, (*Cursor).expr) }

// Sequence reads expressions with commas between them.
func (c *Cursor) Sequence() (Expr, error) { return attempt(c, (*Cursor).sequence) }

// Atom reads one argument.
func (c *Cursor) Atom() (Expr, error) { return attempt(c, (*Cursor).atom) }

// Proof reads a theorem or hypothesis with its arguments.
func (c *Cursor) Proof() (Expr, error) {
	c.inProof = true
	defer func() { c.inProof = false }()
	return attempt(c, (*Cursor).proof)
}

// Tactic reads tactics with `;` between them.
func (c *Cursor) Tactic() (Tactic, error) { return attempt(c, (*Cursor).tactics) }

// Statement reads a triple.
func (c *Cursor) Statement() (Statement, error) { return attempt(c, (*Cursor).statement) }

// Pattern reads a name, or patterns in ⟨ ⟩ or ( ).
func (c *Cursor) Pattern() (Pattern, error) { return attempt(c, (*Cursor).pattern) }

// Binders reads names and groups such as (x y : T).
func (c *Cursor) Binders() ([]Binder, error) { return attempt(c, (*Cursor).binders) }

// Order reads `<`, `R`, `by <`, `by R` or `measure m₁, m₂`.
func (c *Cursor) Order() (Order, error) { return attempt(c, (*Cursor).order) }

// Instruction reads a program command.
func (c *Cursor) Instruction() (Instruction, error) { return attempt(c, (*Cursor).instructions) }

// Text reads the argument of help, load, save or import, without surrounding quotes. It is empty if there is none.
func (c *Cursor) Text() (string, Span) {
	t := c.peek()
	if t.kind != kindText {
		return "", t.Span
	}
	c.at++
	for _, quotes := range [][2]string{{`"`, `"`}, {"'", "'"}, {"“", "”"}} {
		if inner, ok := strings.CutPrefix(t.text, quotes[0]); ok && strings.HasSuffix(inner, quotes[1]) {
			return strings.TrimSuffix(inner, quotes[1]), t.Span
		}
	}
	return t.text, t.Span
}

// Errorf returns an *Error that marks the next token.
func (c *Cursor) Errorf(format string, args ...any) error {
	if c.Peek("!") {
		return Malformed.Errorf(c.peek().Span, "! has no meaning here: write ¬ or ~ to negate, and fact n for a factorial")
	}
	return Malformed.Errorf(c.peek().Span, format, args...)
}

func (c *Cursor) enter() {
	if c.depth++; c.depth > MaxDepth {
		panic(BeyondLimit.Errorf(c.peek().Span, "this is nested more than %d deep, which is the limit", MaxDepth))
	}
}

// bracketed reads up to and including the closer, with no word or line end to stop at.
func bracketed[T any](c *Cursor, closer string, read func(*Cursor) T) T {
	stops, lines, dotEnds, inTriple := c.stops, c.lines, c.dotEnds, c.inTriple
	c.stops, c.lines, c.dotEnds, c.inTriple = nil, false, false, false
	c.enter()
	result := read(c)
	c.expect(closer)
	c.stops, c.lines, c.dotEnds, c.inTriple = stops, lines, dotEnds, inTriple
	c.depth--
	return result
}

// until reads with more words to stop at.
func until[T any](c *Cursor, read func(*Cursor) T, words ...string) T {
	stops := c.stops
	c.stops = words
	result := read(c)
	c.stops = stops
	return result
}

func commas[T any](c *Cursor, read func(*Cursor) T) []T {
	items := []T{read(c)}
	for c.Accept(",") {
		items = append(items, read(c))
	}
	return items
}
