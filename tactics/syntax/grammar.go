package syntax

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	lex "github.com/alecthomas/participle/v2/lexer"
)

// declaration is the grammar of the sentences that declare something. It finds their parts, and
// the precedence parser reads each part.
type declaration struct {
	Theorem     *theoremGrammar  `parser:"  @@"`
	Definition  *bodyGrammar     `parser:"| 'def' @@"`
	Program     *bodyGrammar     `parser:"| 'program' @@"`
	Types       []nameGrammar    `parser:"| 'type' @@+"`
	Constant    *constantGrammar `parser:"| 'constant' @@"`
	Axiom       *headerGrammar   `parser:"| 'axiom' @@"`
	WellFounded *relationGrammar `parser:"| 'wellfounded' @@"`

	descent descent
}

type nameGrammar struct {
	Name lex.Token `parser:"@Name"`
}

type theoremGrammar struct {
	Classical bool           `parser:"@'classical'?"`
	Keyword   lex.Token      `parser:"( @('theorem' | 'lemma')"`
	Name      lex.Token      `parser:"  @Name | 'example' )"`
	Rest      *formalGrammar `parser:"@@"`
}

type headerGrammar struct {
	Name lex.Token      `parser:"@Name"`
	Rest *formalGrammar `parser:"@@"`
}

type formalGrammar struct {
	Parameters part `parser:"@@ ':'"`
	Statement  rest `parser:"@@"`
}

type bodyGrammar struct {
	Name       lex.Token `parser:"@Name"`
	Parameters part      `parser:"@@"`
	Type       *part     `parser:"( ':' @@ )?"`
	Body       rest      `parser:"':=' @@"`
}

type constantGrammar struct {
	Names []nameGrammar `parser:"@@+ ':'"`
	Type  rest          `parser:"@@"`
}

type relationGrammar struct {
	Name     lex.Token `parser:"@Name"`
	Measures *rest     `parser:"( 'assumed' | 'by' 'measure'? @@ )"`
}

// A part is the tokens up to a `:` or `:=` outside brackets. A rest is all that are left.
type (
	part struct{ from, to int }
	rest part
)

func (p *part) Parse(l *lex.PeekingLexer) error {
	p.from = l.Peek().Pos.Offset
	for depth := 0; !l.Peek().EOF() && (depth > 0 || l.Peek().Value != ":" && l.Peek().Value != ":="); {
		if t := l.Next(); t.Value == "(" || t.Value == "{" {
			depth++
		} else if t.Value == ")" || t.Value == "}" {
			depth--
		} else if depth == 0 && t.Type != nameType && t.Value != "→" {
			return &participle.UnexpectedTokenError{Unexpected: *t}
		}
	}
	p.to = l.Peek().Pos.Offset
	return nil
}

func (r *rest) Parse(l *lex.PeekingLexer) error {
	for r.from = l.Peek().Pos.Offset; !l.Peek().EOF(); {
		l.Next()
	}
	r.to = l.Peek().Pos.Offset
	return nil
}

const nameType, otherType lex.TokenType = 1, 2

// tokenFeed hands tokens to participle, with their index for a position.
type tokenFeed struct {
	tokens []token
	at     int
}

func (f *tokenFeed) Symbols() map[string]lex.TokenType {
	return map[string]lex.TokenType{"EOF": lex.EOF, "Name": nameType, "Other": otherType}
}

func (f *tokenFeed) Lex(string, io.Reader) (lex.Lexer, error) { return f, nil }

func (f *tokenFeed) Next() (lex.Token, error) {
	t := lex.Token{Type: lex.EOF, Pos: lex.Position{Offset: f.at}}
	if f.at < len(f.tokens) {
		if t.Type, t.Value = otherType, f.tokens[f.at].text; f.tokens[f.at].kind == kindName {
			t.Type = nameType
		}
		f.at++
	}
	return t, nil
}

var grammar = sync.OnceValue(func() *participle.Parser[declaration] {
	return participle.MustBuild[declaration](participle.Lexer(&tokenFeed{}), participle.UseLookahead(0))
})

var usages = map[string]string{
	"theorem": "theorem NAME PARAMETERS : STATEMENT", "lemma": "lemma NAME PARAMETERS : STATEMENT", "example": "example PARAMETERS : STATEMENT",
	"classical": "classical theorem NAME PARAMETERS : STATEMENT", "def": "def NAME ARGUMENTS := BODY", "type": "type NAME",
	"constant": "constant NAME : TYPE", "axiom": "axiom NAME : FORMULA", "wellfounded": "wellfounded R by MEASURES, or wellfounded R assumed",
	"program": "program NAME (STATE | DUAL) := { COMMANDS }",
}

// adviceInHeader is for a symbol that Lean or Coq has before the body of a declaration.
var adviceInHeader = map[string]string{
	"|": "\nfor cases write: def f n := match n with 0 => … | k + 1 => …",
}

func parseSentence(tokens []token, word string) (Command, error) {
	end := tokens[len(tokens)-1].End
	c := Args{tokens, token{Span: Span{end, end}}}.Cursor()
	if !declarations[word] || isBullet(tokens[0]) {
		return attempt(c, func(c *Cursor) Command { return whole(c, (*Cursor).step) })
	}
	var cut descent
	if word == "def" {
		tokens, cut = cutDescent(tokens, c.end)
		c.tokens = tokens
	}
	feed, err := lex.Upgrade(&tokenFeed{tokens: tokens})
	var d *declaration
	if err == nil {
		d, err = grammar().ParseFromLexer(feed)
	}
	if located, ok := errors.AsType[participle.Error](err); ok {
		c.at = located.Position().Offset
		return nil, c.Errorf("did not expect %s here\nthe form is: %s%s", c.peek(), usages[word], adviceInHeader[c.peek().text])
	} else if err != nil {
		return nil, err
	}
	d.descent = cut
	return attempt(c, d.command)
}
