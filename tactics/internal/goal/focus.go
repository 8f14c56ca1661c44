package goal

import "dialectica/tactics/syntax"

// A bullet holds its column until no more than the other goals are left.
// So does a block: the lines under a `by` or an arm that ends its line.
type bullet struct {
	at                  syntax.Pos
	others              int
	isBlock, isIndented bool
}

func (p *Proof) focus(at syntax.Pos) error {
	here := syntax.Span{Pos: at}
	if p.goals == nil {
		return syntax.TacticFailed.Errorf(here, "no goal is left for this bullet: end the proof with qed")
	}
	for b := p.bullets; b != nil && at.Column > 1; b = b.Rest {
		if !b.Last.isBlock && b.Last.at.Column == at.Column {
			return syntax.GoalsLeft.Errorf(here, "the goal of the bullet on line %d is still open: %s", b.Last.at.Line, p.goals.Last.brief())
		}
	}
	p.bullets = p.bullets.With(bullet{at: at, others: p.goals.Len() - 1})
	return nil
}

// followIndentation refuses a line that leaves an indented block whose goal is open. A block need not be indented.
func (p *Proof) followIndentation(at syntax.Pos) error {
	if p.bullets == nil || !p.bullets.Last.isBlock {
		return nil
	}
	block := p.bullets.Last
	isInside := at.Column > block.at.Column
	if block.isIndented && !isInside {
		return syntax.GoalsLeft.Errorf(syntax.Span{Pos: at}, "the proof that starts on line %d is still open: %s", block.at.Line, p.goals.Last.brief())
	}
	block.isIndented = isInside
	p.bullets = p.bullets.Rest.With(block)
	return nil
}

// focused is the number of goals under the innermost bullet or block.
func (p *Proof) focused() int {
	if p.bullets == nil {
		return p.goals.Len()
	}
	return p.goals.Len() - p.bullets.Last.others
}

// openBlock marks goals that the next lines are to prove, unless a block inside them has been opened.
func (r *run) openBlock(goals []*Goal) {
	for _, g := range goals {
		g.isPutOff = true
	}
	if len(goals) > 0 && (r.block == nil || r.block[0].id != goals[0].id) {
		r.block = goals
	}
}

// unfocus ends the bullets and blocks whose goals are closed.
func (p *Proof) unfocus() {
	for p.bullets != nil && p.goals.Len() <= p.bullets.Last.others {
		p.bullets = p.bullets.Rest
	}
}

// refocus ends the bullets whose goals are closed, and starts the block that the line has opened.
func (r *run) refocus(line *syntax.Step) {
	if r.gaveWitness && len(line.Bullets) > 0 { // in Lean the witness is a goal of its own
		r.bullets = r.bullets.Rest
	}
	r.unfocus()
	if r.block != nil && r.goals != nil && r.goals.Last.id == r.block[0].id {
		r.bullets = r.bullets.With(bullet{at: line.Tactic.Range().Pos, others: r.goals.Len() - len(r.block), isBlock: true})
	}
}
