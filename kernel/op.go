package kernel

// An Op is the outermost form of an expression. The comments give its parts.
type Op uint8

// A new one is appended, because these keep their numbers. So their order means nothing: ask for a class.
const (
	OpVar       Op = iota + 1 // a variable or a predicate
	OpConst                   // a constant or definition; the arguments of its schematic parameters
	OpHole                    // a realiser that is not built yet
	OpNumber                  //
	OpZero                    // the canonical member of an abstract or schematic type
	OpSeq                     // no members or several, each of which may have several components
	OpProj                    // the sequence that component Index is taken from
	OpLam                     // body
	OpApp                     // function, arguments…
	OpLet                     // value, body
	OpIf                      // condition, then, else
	OpAdd                     // left, right; likewise up to OpPow
	OpSub                     //
	OpMul                     //
	OpDiv                     //
	OpMod                     //
	OpPow                     //
	OpRec                     // z, y, n
	OpRecStar                 // a, α, x, n, v
	OpWhileRec                // ≺, φ, a, u, F, x
	OpWfRec                   // ≺, F, x
	OpBarRec                  // Y, G, H, s, n
	OpMeasure                 // the measures, as a sequence of functions
	OpTrue                    //
	OpFalse                   //
	OpEq                      // left, right; likewise up to OpImp
	OpLt                      //
	OpLe                      //
	OpAnd                     //
	OpOr                      // with a witness
	OpEither                  // decidable, ||
	OpImp                     //
	OpForall                  // body
	OpExists                  // body
	OpMatrix                  // schematic formula, witnesses, counters
	OpConstruct               // the fields; Symbol is the constructor, and Index its position
	OpCase                    // subject, an arm for each constructor
	OpFold                    // subject, an arm for each constructor
)

// A class is a family of ops that most passes treat alike.
type class uint8

const (
	classNone      class = iota // of a number that is no Op
	classNaming                 // what stands for something else
	classValue                  // a numeral, or a type's zero
	classStructure              // sequences, functions and let, which serve terms and formulas
	classChoice
	classArithmetic
	classCounting  // a recursor that counts to a number
	classUnrolling // a recursor that is defined by its equation
	classOrder
	classTruth
	classRelation
	classConnective
	classQuantifier
	classMatrix
	classData    // makes a member of a data type, or looks at its top
	classFolding // the recursor of a data type
)

func (op Op) class() class {
	switch op {
	case OpVar, OpConst, OpHole:
		return classNaming
	case OpNumber, OpZero:
		return classValue
	case OpSeq, OpProj, OpLam, OpApp, OpLet:
		return classStructure
	case OpIf:
		return classChoice
	case OpAdd, OpSub, OpMul, OpDiv, OpMod, OpPow:
		return classArithmetic
	case OpRec, OpRecStar:
		return classCounting
	case OpWhileRec, OpWfRec, OpBarRec:
		return classUnrolling
	case OpMeasure:
		return classOrder
	case OpTrue, OpFalse:
		return classTruth
	case OpEq, OpLt, OpLe:
		return classRelation
	case OpAnd, OpOr, OpEither, OpImp:
		return classConnective
	case OpForall, OpExists:
		return classQuantifier
	case OpMatrix:
		return classMatrix
	case OpConstruct, OpCase:
		return classData
	case OpFold:
		return classFolding
	}
	return classNone
}

// IsAtom reports whether op is that of a name or a value: a term that is not made by an operator.
func (op Op) IsAtom() bool { return op.class() == classNaming || op.class() == classValue }

// IsArithmetic reports whether op is one of + - * / % ^.
func (op Op) IsArithmetic() bool { return op.class() == classArithmetic }

// IsRecursor reports whether op is rec, rec*, a fold, or one that [Op.IsUnrollable].
func (op Op) IsRecursor() bool {
	return op.class() == classCounting || op.class() == classFolding || op.IsUnrollable()
}

// IsUnrollable reports whether [Unrolled] takes op: it is whilerec, wfrec or barrec.
func (op Op) IsUnrollable() bool { return op.class() == classUnrolling }

// IsTruth reports whether op is ⊤ or ⊥.
func (op Op) IsTruth() bool { return op.class() == classTruth }

// IsRelation reports whether op is one of = < ≤.
func (op Op) IsRelation() bool { return op.class() == classRelation }

// IsConnective reports whether op is one of ∧ ∨ || →.
func (op Op) IsConnective() bool { return op.class() == classConnective }

// IsQuantifier reports whether op is ∀ or ∃.
func (op Op) IsQuantifier() bool { return op.class() == classQuantifier }

// IsLogical reports whether op makes only formulas. A name, an application or a let can be a formula too.
func (op Op) IsLogical() bool {
	return op.IsTruth() || op.IsRelation() || op.IsConnective() || op.IsQuantifier() || op.class() == classMatrix
}
