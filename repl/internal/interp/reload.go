package interp

import (
	"fmt"
	"strings"
)

// loaderOf is the path of the script that has loaded a file, or empty if none has.
func (s State) loaderOf(identity string) string {
	for _, i := range s.inputs.Slice() {
		if i.identity == identity && !i.imported {
			return i.namedIn
		}
	}
	return ""
}

// baseOf is the state without what a file has contributed, if it has. A file that was saved to holds a whole script.
func (in *Interpreter) baseOf(identity string) (base State, found bool) {
	if in.saved.written[identity] != nil {
		return State{}, true
	}
	if earlier := in.state.replayOf(identity); earlier != nil {
		return earlier.before, true
	}
	return State{}, false
}

// droppedShown is how many lines a warning lists.
const droppedShown = 12

// warnOfDropped lists what the state has after base and a file lacks, apart from that file's own earlier text.
func (c *Call) warnOfDropped(base State, file contents) {
	pieces := c.state.withComments(c.in.comments).script.Slice()
	dropped := missingFrom(file, pieces[base.script.Len():])
	if len(dropped) == 0 {
		return
	}
	if more := len(dropped) - droppedShown; more > 1 {
		dropped = append(dropped[:droppedShown], fmt.Sprintf("… and %d more lines", more))
	}
	c.Warn(Unsaved, nowhere, "this is not in %s, so it is taken back; undo brings it back:\n  %s", file.path, strings.Join(dropped, "\n  "))
}

// missingFrom goes by the text, and not by what was saved, since an editor may have written over a save.
func missingFrom(file contents, pieces []piece) (missing []string) {
	unclaimed := map[string]int{}
	for _, line := range linesOf(file.text) {
		unclaimed[line]++
	}
	named := map[*loadedFile]bool{}
	for _, p := range pieces {
		for _, line := range linesOf(p.text) {
			switch {
			case unclaimed[line] > 0:
				unclaimed[line]--
			case p.unfiled():
				missing = append(missing, line)
			case p.file != nil && p.file.identity != file.identity && !named[p.file]:
				missing, named[p.file] = append(missing, "load "+p.file.path), true
			}
		}
	}
	return missing
}

// linesOf leaves out indentation and blank lines.
func linesOf(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if !isBlank(line) {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return lines
}
