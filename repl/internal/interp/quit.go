package interp

import "dialectica/tactics/syntax"

func init() {
	Register(Command{Name: "quit", Aliases: []string{"exit"}, Group: GroupSession, Usage: "quit", Summary: "leave; Ctrl-D does the same", Run: quit, steering: true,
		Details: "In a file it must be the last sentence. Only in the file of dhl FILE does it also leave the prompt."})
}

func quit(c *Call) {
	c.end()
	c.silent = true
	if c.source.replayed {
		c.endFile()
		return
	}
	if c.Interactive() && c.in.Unsaved() && !c.in.warned {
		c.in.warned = true
		if c.in.config.Mode == Terminal {
			c.Warn(Unsaved, nowhere, "there is unsaved work: keep it with `save FILE`, or quit again to drop it")
			return
		}
		c.Warn(Unsaved, nowhere, "there is unsaved work, which is dropped")
	}
	c.in.quit = true
}

// endFile refuses a quit that would keep sentences from being checked.
func (c *Call) endFile() {
	end := c.Sentence.End
	next, more := syntax.NewScannerAt(c.source.text[end.Offset:], end.Line).Next()
	if more {
		c.Failf("%s must be the last sentence of a file, but line %d has another\ndelete it, or put what follows between /- and -/", c.Sentence.Word, next.Pos.Line)
	}
}
