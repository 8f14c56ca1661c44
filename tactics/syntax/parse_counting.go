package syntax

import "math/big"

// maxTable bounds the numerals in a match that is also given as a table.
const maxTable = 64

// A counting follows which numbers the cases of a match have taken, while each is a plain pattern for one number.
type counting struct {
	isOther     bool            // some case is not of that kind
	numerals    map[string]Expr // the value of each
	highest     *big.Int
	from        *big.Int // the least d in a case k + d
	predecessor Ident
	successor   Expr
	otherwise   Expr // the case _
	overlaps    bool
}

func (n *counting) isOnNumber() bool { return !n.isOther && (n.highest != nil || n.from != nil) }

// isComplete reports whether every number is taken.
func (n *counting) isComplete() bool {
	if n.otherwise != nil || n.from == nil || n.from.Cmp(big.NewInt(int64(len(n.numerals)))) > 0 {
		return n.otherwise != nil
	}
	for i := range n.from.Int64() {
		if n.numerals[big.NewInt(i).String()] == nil {
			return false
		}
	}
	return true
}

// isShadowed reports whether the shapes are a numeral that only an earlier _ takes, among those with cases of their own.
func (n *counting) isShadowed(shapes []*Shape) bool {
	s := shapes[0]
	if n.otherwise == nil || len(shapes) > 1 || !s.isNumeral() || n.numerals[s.Number.String()] != nil {
		return false
	}
	return n.highest != nil && s.Number.Cmp(n.highest) < 0 || n.from != nil && s.Number.Cmp(n.from) < 0
}

func (n *counting) count(c Case) {
	s := c.Shapes[0]
	isSuccessor := s.Name == "suc" || s.Name == "S"
	switch {
	case len(c.Shapes) > 1:
		n.isOther = true
	case s.isNumeral():
		n.countNumeral(s.Number, c.Value)
	case s.isName() && n.isOnNumber():
		n.overlaps = n.overlaps || s.Name != "_" || n.isComplete()
		n.otherwise = c.Value
	case len(s.Parts) != 1 || !s.Parts[0].isName() || s.Number == nil && !isSuccessor:
		n.isOther = true
	case isSuccessor:
		n.countSuccessor(s.Parts[0], big.NewInt(1), c.Value)
	default:
		n.countSuccessor(s.Parts[0], s.Number, c.Value)
	}
}

func (n *counting) countNumeral(numeral *big.Int, value Expr) {
	if n.numerals == nil {
		n.numerals = map[string]Expr{}
	}
	n.overlaps = n.overlaps || n.numerals[numeral.String()] != nil || n.from != nil && numeral.Cmp(n.from) >= 0
	if n.highest == nil || numeral.Cmp(n.highest) > 0 {
		n.highest = numeral
	}
	if n.otherwise != nil {
		value = n.otherwise
	}
	n.numerals[numeral.String()] = value
}

func (n *counting) countSuccessor(k *Shape, from *big.Int, value Expr) {
	n.overlaps = n.overlaps || n.from != nil || n.otherwise != nil || from.Sign() == 0 || n.highest != nil && from.Cmp(n.highest) <= 0
	if n.from == nil || from.Cmp(n.from) < 0 {
		n.from, n.predecessor, n.successor = from, Ident{k.Name, k.Pos}, value
	}
}

// tabulate fills in the table of the match, if it has one.
func (n *counting) tabulate(m *Match) {
	isLarge := func(x *big.Int) bool { return x != nil && x.Cmp(big.NewInt(maxTable)) > 0 }
	if !n.isOnNumber() || n.overlaps || !n.isComplete() || isLarge(n.highest) || isLarge(n.from) {
		return
	}
	size := n.from
	m.Predecessor, m.Successor = n.predecessor, n.successor
	if n.from == nil {
		size = new(big.Int).Add(n.highest, big.NewInt(1))
		m.Predecessor, m.Successor = Ident{"_", m.Cases[len(m.Cases)-1].Pos}, n.otherwise
	}
	for i := range size.Int64() {
		value := n.numerals[big.NewInt(i).String()]
		if value == nil {
			value = n.otherwise
		}
		m.Small = append(m.Small, value)
	}
}
