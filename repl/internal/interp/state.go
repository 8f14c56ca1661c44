package interp

import (
	"slices"

	"github.com/benbjohnson/immutable"

	"dialectica/tactics"
	"dialectica/tactics/elab"
	"dialectica/tactics/persistent"
	"dialectica/tactics/syntax"
)

// A State is all that sentences have built. It is a persistent value, and the zero State is the empty one.
type State struct {
	scope    elab.Scope
	origins  *immutable.Map[string, *module] // where each name comes from; nil for the script's own
	own      *persistent.List[Declaration]
	marks    *persistent.List[*elab.Theorem] // what the script has marked for simp
	imported *persistent.List[*module]       // each after the modules that it imports
	open     *openProof
	script   *script
	inputs   *persistent.List[input] // of the script
}

// A Declaration is a name that a script has introduced.
type Declaration struct {
	Name  string // empty for an example
	Entry elab.Entry
	Place Place // of the name
}

// An openProof is a proof between its header and its qed.
type openProof struct {
	tactics.Proof
	*opening
}

// An opening is what stays the same throughout a proof.
type opening struct {
	title  string // "t", "the example"
	name   syntax.Ident
	source source
	doc    string
	start  tactics.Proof
	before *script // the script without the header
	header *script // and with it
	// conclude turns the finished theorem into what the name stands for; nil for the theorem itself.
	conclude func(*Call, *elab.Theorem) elab.Entry
}

// Scope has the names declared and imported, without those of an open proof.
func (s State) Scope() elab.Scope { return s.scope }

// Proof is the open proof, if there is one.
func (s State) Proof() (tactics.Proof, bool) {
	if s.open == nil {
		return tactics.Proof{}, false
	}
	return s.open.Proof, true
}

// Declarations lists what the script itself has declared, oldest first.
func (s State) Declarations() []Declaration { return s.own.Slice() }

// With is s with one more declaration, which shadows any other of that name.
func (s State) With(d Declaration) State {
	s.own = s.own.With(d)
	if d.Name == "" {
		return s
	}
	return s.bind(d.Name, d.Entry, nil).qualify(ownQualifier, d)
}

// Origin is the module that a name was imported from, or empty for the script's own.
func (s State) Origin(name string) string {
	if m, _ := s.origin(name); m != nil {
		return m.name
	}
	return ""
}

func (s State) origin(name string) (m *module, declared bool) {
	if s.origins == nil {
		return nil, false
	}
	return s.origins.Get(name)
}

func (s State) bind(name string, e elab.Entry, from *module) State {
	if s.origins == nil {
		s.origins = immutable.NewMap[string, *module](nil)
	}
	s.scope, s.origins = s.scope.With(name, e), s.origins.Set(name, from)
	return s
}

// innerScope also has the first goal's variables.
func (s State) innerScope() elab.Scope {
	if s.open != nil {
		return s.open.Scope()
	}
	return s.scope
}

func (s State) declaredSince(before State) []Declaration {
	var added []Declaration
	for l := s.own; l.Len() > before.own.Len(); l = l.Rest {
		added = append(added, l.Last)
	}
	slices.Reverse(added)
	return added
}
