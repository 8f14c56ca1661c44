package interp

import (
	"bytes"
	"slices"

	"dialectica/tactics/syntax"
)

// refreshed is s, unless s rests on an older version of one of the inputs. Then it is what the script of s
// builds from the files as they are now, so that no state mixes two versions of a module.
func (c *Call) refreshed(s State, inputs []input) State {
	if c.in.config.Mode == Batch {
		return s // nobody edits between the sentences of a check
	}
	changed := s.outdatedBy(inputs)
	if changed == "" {
		return s
	}
	rebuilt, ok := c.rebuild(s.script)
	if !ok {
		c.Failf("%s has changed, and the sentence above no longer checks with it, so nothing is imported\nundo back to before that sentence, or mend it in its file and load that again", changed)
	}
	c.Tell(Plain.Sprintf("%s has changed; all that stands still checks with it", changed))
	return rebuilt
}

// outdatedBy names a file of which s has another version than the inputs, or else is empty.
func (s State) outdatedBy(inputs []input) string {
	for _, old := range s.inputs.Slice() {
		for _, now := range inputs {
			sameFile := old.identity != "" && old.identity == now.identity
			if sameFile && (old.absent != now.absent || !bytes.Equal(old.data, now.data)) {
				return now.path
			}
			// At the prompt a name can also come to mean a file in another folder.
			sameName := old.namedIn == "" && now.namedIn == "" && slices.Equal(old.route, now.route)
			if sameName && !sameFile && !now.absent {
				return now.path
			}
		}
	}
	return ""
}

// rebuild runs the sentences of a script from the empty state. It says nothing but the first error.
func (c *Call) rebuild(sentences *script) (s State, ok bool) {
	config := c.in.config
	config.Mode, config.Quiet, config.Sorry, config.Allow, config.After = Batch, true, true, nil, nil
	config.Reply = func(r Reply) {
		if r.Kind == Error {
			c.in.send(r)
		}
	}
	inner := &Interpreter{config: config, modules: c.in.modules, saved: c.in.saved}
	for _, p := range sentences.Slice() {
		if !p.sentence {
			continue
		}
		src := source{file: p.path, text: p.text, typed: p.typed}
		sentence, _ := syntax.NewScannerAt(p.text, p.line).Next()
		if inner.interrupted(c.Context, src, sentence) || inner.step(c.Context, src, sentence) != nil {
			check(c.Context.Err())
			return State{}, false
		}
	}
	inner.state.script = sentences
	return inner.state, true
}
