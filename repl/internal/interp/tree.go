package interp

import (
	"cmp"
	"slices"

	"dialectica/kernel"
	"dialectica/tactics/elab"
	"dialectica/tactics/pretty"
)

func init() {
	Register(Command{Name: "tree", Group: GroupAsk, Usage: "tree [t]", Summary: "the derivation of a theorem or of the open proof, in the kernel's rules", Run: tree,
		Details: "Each line follows from those under it. A tactic's name stands at the first of the rules that it became.", Example: "import paper\ntree minimum"})
}

// A Node is a rule of a derivation, as it is shown.
type Node struct {
	Theorem  kernel.Theorem
	Rule     string   // or the name of a theorem that is used
	Tactics  []string // that start here
	Premises []*Node
	Cut      bool // its premises are left out
}

// Tree is a derivation down to the theorems that it uses, with at most the given number of nodes.
func Tree(t kernel.Theorem, scope elab.Scope, most int) *Node {
	seen := map[kernel.Theorem]bool{}
	var build func(t kernel.Theorem) *Node
	build = func(t kernel.Theorem) *Node {
		n := &Node{Theorem: t}
		for t.LastRule() == kernel.RuleLabel || t.LastRule() == kernel.RuleConvert {
			if t.LastRule() == kernel.RuleLabel {
				n.Tactics = append(n.Tactics, t.Label())
			}
			t = t.Premises()[0]
		}
		if t.LastRule() == kernel.RuleSpecialise && t.Premises()[0].LastRule() == kernel.RuleName {
			t = t.Premises()[0]
		}
		n.Rule = t.Rule()
		most--
		switch {
		case t.LastRule() == kernel.RuleHole:
			n.Rule = "?"
		case t.Label() != "":
			n.Rule = citation(t, scope)
		case len(t.Premises()) > 0 && (most <= 0 || seen[t]):
			n.Cut = true
		default:
			seen[t] = true
			for _, premise := range t.Premises() {
				n.Premises = append(n.Premises, build(premise))
			}
		}
		return n
	}
	return build(t)
}

// citation names a theorem or an axiom that is used, with its module if it is hidden.
func citation(t kernel.Theorem, scope elab.Scope) string {
	name := scope.Spelling(t.Label(), func(e elab.Entry) bool {
		used, ok := e.(*elab.Theorem)
		return ok && used.Proof == t
	})
	return cmp.Or(name, t.Label())
}

const treeShown = 600

func tree(c *Call) {
	var t kernel.Theorem
	if c.Args.Done() {
		t = must(c.proof().Partial(c.Context))
	} else {
		proved := c.theorem()
		t, c.parameters = Derivation(proved), proved.Parameters
	}
	c.end()
	c.Print(TreeText(t, c.Printer(0))...)
}

// TreeText puts the premises of a rule under it, indented if there are several.
func TreeText(t kernel.Theorem, o pretty.Options) (text Text) {
	o.Width, o.Limit = 0, 70
	var write func(n *Node, first, rest string)
	write = func(n *Node, first, rest string) {
		sides := o.Exprs(n.Theorem.Pre(), n.Theorem.Post())
		text.Line(Faint.Of(first), Strong.Sprintf("%-6s ", n.Rule), Plain.Of(sides[0]+" ⊢ "+sides[1]))
		for i, tactic := range slices.Compact(n.Tactics) {
			text = append(text, Faint.Of([]string{"   -- ", "; "}[min(i, 1)]+tactic))
		}
		if n.Cut {
			text.Line(Faint.Of(rest + "…"))
		}
		for i, premise := range n.Premises {
			switch {
			case len(n.Premises) == 1:
				write(premise, rest, rest)
			case i < len(n.Premises)-1:
				write(premise, rest+"├ ", rest+"│ ")
			default:
				write(premise, rest+"└ ", rest+"  ")
			}
		}
	}
	write(Tree(t, o.Scope, treeShown), "", "")
	return text
}
