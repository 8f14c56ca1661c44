package interp

import (
	"bytes"
	"cmp"
	"strings"

	"dialectica/tactics/syntax"
)

// encodeLike encodes text so that the lines which it shares with a model keep their bytes, and new lines look like those.
// If the model's encoding cannot hold the text, it converts all of it to UTF-8.
func encodeLike(model []byte, text string) (data []byte, converted bool) {
	format, err := syntax.Decode(model)
	if err != nil {
		return []byte(text), false
	} else if format.Text == text {
		return model, false
	}
	original := layoutOf(model, format)
	data = original.encode(text)
	if original.reads(data, text) {
		return data, false
	}
	plain := original.inUTF8()
	inUTF8 := plain.encode(text)
	if !plain.reads(inUTF8, text) {
		inUTF8 = []byte(text)
	}
	return inUTF8, !bytes.Equal(inUTF8, data)
}

// A layout is a file cut into lines.
type layout struct {
	format syntax.Source
	mark   []byte // the byte-order mark
	lines  []encodedLine
}

type encodedLine struct {
	text string
	data []byte
	end  string // "\n", "\r\n" or "\r"; empty for the last line
}

func layoutOf(data []byte, format syntax.Source) layout {
	l := layout{format: format, mark: format.Encode("")}
	data = data[len(l.mark):]
	for text := range strings.SplitSeq(format.Text, "\n") {
		line := encodedLine{text: text}
		line.data, line.end, data = l.cutLine(data)
		l.lines = append(l.lines, line)
	}
	return l
}

// reads reports whether data would be read as text, and in the same encoding, which any accented letter shows.
func (l layout) reads(data []byte, text string) bool {
	decoded, err := syntax.Decode(data)
	return err == nil && decoded.Text == text && bytes.Equal(decoded.Encode("é"), l.format.Encode("é"))
}

// encoded is text without a line end, in the file's encoding.
func (l layout) encoded(text string) []byte {
	return bytes.TrimPrefix(l.format.Encode(text), l.mark)
}

// encodedEnd works from a space, because Encode would put the file's first line end for any other.
func (l layout) encodedEnd(end string) (data []byte) {
	space := l.encoded(" ")
	for _, control := range []byte(end) {
		data = append(data, bytes.ReplaceAll(space, []byte{' '}, []byte{control})...)
	}
	return data
}

func (l layout) cutLine(data []byte) (line []byte, end string, rest []byte) {
	cr, lf := l.encodedEnd("\r"), l.encodedEnd("\n")
	unit := len(lf)
	for at := 0; at < len(data); at += unit {
		switch {
		case bytes.HasPrefix(data[at:], lf):
			return data[:at], "\n", data[at+unit:]
		case bytes.HasPrefix(data[at:], cr) && bytes.HasPrefix(data[at+unit:], lf):
			return data[:at], "\r\n", data[at+2*unit:]
		case bytes.HasPrefix(data[at:], cr):
			return data[:at], "\r", data[at+unit:]
		}
	}
	return data, "", nil
}

func (l layout) inUTF8() (plain layout) {
	for _, line := range l.lines {
		plain.lines = append(plain.lines, encodedLine{line.text, []byte(line.text), line.end})
	}
	return plain
}

// encode takes the old lines in their order, as far as text has them. A new line ends like the line before it.
func (l layout) encode(text string) []byte {
	data, old := bytes.Clone(l.mark), l.lines
	end := cmp.Or(old[0].end, "\n")
	for line := range strings.Lines(text) {
		line, ended := strings.CutSuffix(line, "\n")
		if len(old) > 0 && old[0].text == line {
			data, end = append(data, old[0].data...), cmp.Or(old[0].end, end)
			old = old[1:]
		} else {
			data = append(data, l.encoded(line)...)
		}
		if ended {
			data = append(data, l.encodedEnd(end)...)
		}
	}
	return data
}
