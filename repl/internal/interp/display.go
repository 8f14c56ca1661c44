package interp

import (
	"dialectica/tactics/pretty"
	"dialectica/tactics/syntax"
)

const defaultWidth = 100

func (in *Interpreter) displayText(t Text) Text {
	shown := make(Text, len(t))
	for i, span := range t {
		shown[i] = span.Style.Of(in.display(span.Text))
	}
	return shown
}

func (in *Interpreter) display(text string) string {
	text = syntax.Harmless(text)
	if in.config.ASCII {
		return pretty.Options{ASCII: true, Scope: in.state.innerScope()}.Message(text)
	}
	return text
}

func (in *Interpreter) width() int {
	if in.config.Width == nil {
		return defaultWidth
	}
	return in.config.Width()
}
