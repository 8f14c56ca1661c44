package termtest

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"

	"dialectica/kernel"
	"dialectica/kernel/number"
	"dialectica/tactics/internal/allowance"
)

// A Theme is what the term of a trial is rich in.
type Theme uint8

// Each theme but HigherTypes and PlainData holds work that could never be finished, and that the term's value does not need.
const (
	HigherTypes  Theme = iota // types of order 2 and 3, recursion on several functions, and closures that escape
	GuardedWork               // work under an if, a connective, a loop or a λ that is never entered
	UnreadValues              // components of a let, of arguments or of a loop that nothing reads
	Uncalled                  // functions that are never called, beside others that are
	ByNeed                    // work that a strict evaluator would do: in a let before its guards, or in one λ for several functions

	PlainData      // constructors, cases and folds, also of functions that escape
	UnaskedResults // work in a recursive result of a fold that the arm does not ask for
	NeedlessInData // guarded, unread or uncalled work, where a case is the guard or a fold is the loop
)

// DataThemes are those with data types.
var DataThemes = []Theme{PlainData, UnaskedResults, NeedlessInData}

// Themes are the others.
var Themes = []Theme{HigherTypes, GuardedWork, UnreadValues, Uncalled, ByNeed}

func (t Theme) String() string {
	return [...]string{
		"higher types", "guarded work", "unread values", "uncalled functions", "by need",
		"plain data", "unasked results", "needless work in data",
	}[t]
}

// A Trial is a sequence of numbers over the variables [Inputs], with the value that the kernel gives it.
type Trial struct {
	Seed uint64
	Term kernel.Expr
	Want string // the numbers, with spaces between them
}

var (
	natural    = kernel.Nat()
	unary      = kernel.Arrow(natural, natural)
	functional = kernel.Arrow(unary, natural)

	zeroInput   = kernel.Variable("zero", natural)
	hugeInput   = kernel.Variable("huge", natural)
	costlyInput = kernel.Variable("costly", unary)
	plainInputs = []kernel.Symbol{kernel.Variable("m", natural), kernel.Variable("Φ", kernel.Arrow(functional, natural)), kernel.Variable("G", functional)}
)

// Inputs are the free variables of every trial. Whatever runs a trial must not see their values beforehand.
func Inputs() []kernel.Symbol {
	return slices.Concat([]kernel.Symbol{zeroInput, hugeInput, costlyInput}, plainInputs)
}

// Arguments are closed terms for the inputs, with which any of the needless work fails at once.
func Arguments() kernel.Expr {
	return arguments(kernel.Number(number.OfBig(new(big.Int).Lsh(big.NewInt(1), 70))))
}

func arguments(huge kernel.Expr) kernel.Expr {
	x, h, f := kernel.Variables("x", nats(1)), kernel.Variable("h", unary), kernel.Variable("F", functional)
	costly := kernel.Lam(x, kernel.Binary(kernel.OpPow, numeral(2), sum(huge, below(2, kernel.Vars(x)))))
	third := kernel.Lam([]kernel.Symbol{f}, kernel.App(f.Expr(), kernel.Lam(x, sum(kernel.Vars(x), numeral(7)))))
	second := kernel.Lam([]kernel.Symbol{h}, sum(kernel.App(h.Expr(), numeral(100)), numeral(1)))
	return kernel.Seq(numeral(0), huge, costly, numeral(3), third, second)
}

func sum(x, y kernel.Expr) kernel.Expr { return kernel.Binary(kernel.OpAdd, x, y) }

// Count is how many cases a property test tries: the given number, or four times as many if DHL_LONG_TESTS is set.
func Count(quick int) int {
	if os.Getenv("DHL_LONG_TESTS") != "" {
		return 4 * quick
	}
	return quick
}

// Trials returns a [Count] of trials.
// The kernel, which is strict, finds their values with arguments that make the needless work light.
func Trials(theme Theme, count int) []Trial {
	count = Count(count)
	var trials []Trial
	for seed := uint64(0); len(trials) < count; seed++ {
		g := New(seed)
		g.theme, g.themed, g.Data = theme, true, slices.Contains(DataThemes, theme)
		if theme == NeedlessInData {
			g.theme = pick(g, GuardedWork, GuardedWork, UnreadValues, Uncalled)
		}
		term := g.Saturated(g.Term(g.Types(1), plainInputs, 24))
		var values []number.Int
		err := kernel.Catch(func() {
			values, _ = kernel.With(allowance.Of(context.Background(), new(8))).Numbers(kernel.Let(Inputs(), arguments(numeral(1)), term))
		})
		if err == nil {
			trials = append(trials, Trial{seed, term, strings.Trim(fmt.Sprint(values), "[]")})
		} else if !errors.Is(err, allowance.ErrSpent) {
			panic(err)
		}
	}
	return trials
}

// themedTerm is a term in one of the shapes of the generator's theme.
func (g *Generator) themedTerm(types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	switch g.theme {
	case PlainData:
		if g.Intn(4) > 0 {
			return g.elimination(types, scope, size)
		}
	case UnaskedResults:
		return g.unasked(types, scope, size)
	case GuardedWork:
		return g.guarded(types, scope, size)
	case UnreadValues:
		return g.unread(types, scope, size)
	case Uncalled:
		return g.uncalled(types, scope, size, false)
	case ByNeed:
		return g.byNeed(types, scope, size)
	}
	return g.escaping(types, scope, size)
}

// using is a term whose value depends on each of the numbers.
func (g *Generator) using(numbers kernel.Expr, types []kernel.Type, scope []kernel.Symbol, size int) kernel.Expr {
	xs := g.Variables(numbers.Types())
	total := xs[0].Expr()
	for _, x := range xs[1:] {
		total = sum(total, x.Expr())
	}
	ys := g.Variables(types)
	results := make([]kernel.Expr, len(ys))
	for i, y := range ys {
		argumentTypes, result := y.Type().Uncurried()
		zs := g.Variables(argumentTypes)
		value := kernel.App(y.Expr(), kernel.Vars(zs))
		if result == natural {
			value = sum(value, total)
		} else {
			value = kernel.If(kernel.Binary(kernel.OpEq, below(3, total), numeral(0)), kernel.Zero(result), value)
		}
		results[i] = kernel.Lam(zs, value)
	}
	return kernel.Let(xs, numbers, kernel.Let(ys, g.Term(types, slices.Concat(scope, xs), size), kernel.Seq(results...)))
}
