// Package kernel is the trusted core of dhl: System T over sequences, formulas and their Dialectica
// interpretation, conversion, and the rules of Dialectica Hoare Logic (Barbarossa and Powell, CSL 2026).
//
// A [Theorem] is a triple P ⟨a | α⟩ Q, true for all values of its free variables and schematic parameters.
// Only the rules make one. Every [Expr] is well typed by construction. [Type], [Symbol], [Expr] and Theorem are
// immutable handles that compare with == and may be shared between goroutines. Every exported function copies the
// slices that it is given before it reads them, since their owner could change one between a check and its use.
//
// A function that is asked for something wrong panics with a [*Refusal], so that rules compose like the
// figures that they come from. [Catch] turns that into an error.
package kernel
