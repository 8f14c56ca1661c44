package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// A line is one line of the text between two sentences.
type line struct {
	text    string // without comment markers
	raw     string // as written, with its line end
	number  int
	blank   bool // it is neither a comment nor inside one
	open    bool // a `/-` comment goes on after it
	setting setting

	touches bool // no blank line separates it from its block
	general bool // it is a setting for the whole sheet, or for all that follows
	secret  bool // it is not handed out
}

// isBare reports whether the line is a mark in its documented form: that word alone, directly at its block.
func (l line) isBare(mark string) bool {
	return l.touches && strings.TrimPrefix(l.text, "@") == mark
}

func (l line) isHint() bool { return l.setting.key == "hint" || l.setting.key == moreHint }

// poses reports whether the line says something that is only said of an exercise.
func (l line) poses() bool {
	if l.setting.key != "" {
		return l.setting.key == "points" || l.isHint()
	}
	return exerciseMark.MatchString(l.text) || pointsAside.MatchString(l.text)
}

// comments are those before a block, and those that start on the last line of its header.
type comments struct{ above, beside []line }

func (c comments) all() []line { return slices.Concat(c.above, c.beside) }

// commentsOf tells which settings are general. Those that touch a theorem are for it alone, and any others
// for all that follows. So are the tactics in the first paragraph of the file, whatever it touches.
func commentsOf(b Block, first bool) comments {
	head := b.Head()
	above := readComments(head.Leading, head.Pos.Line-strings.Count(head.Leading, "\n"))
	start := attached(above)
	lines := slices.Concat(above, readComments(head.Trailing, head.End.Line))
	for i := range lines {
		l := &lines[i]
		l.touches = i >= start
		switch l.setting.key {
		case "imports":
			l.general = true
		case "points":
			l.general = !l.touches || !b.IsProof()
		case "tactics", "forbid":
			opening := first && start == 0 && l.number < head.Pos.Line
			l.general = !l.touches || !b.IsProof() || opening
		}
	}
	return comments{slices.Clip(lines[:len(above)]), lines[len(above):]}
}

// A setting is a comment such as `points: 2`. The zero value stands for prose.
type setting struct{ key, value string }

const moreHint = "more of a hint"

// readComments takes apart the text between two sentences, which starts on the given line.
func readComments(text string, number int) []line {
	var lines []line
	depth, previous := 0, ""
	for raw := range strings.Lines(text) {
		l := line{raw: raw, number: number, text: strings.TrimRight(raw, " \t\n")}
		trimmed := strings.TrimSpace(raw)
		switch {
		case depth == 0 && trimmed == "":
			l.blank = true
		case depth == 0 && strings.HasPrefix(trimmed, "--"):
			l.text = strings.TrimPrefix(strings.TrimLeft(trimmed, "-"), " ")
		default:
			depth = max(0, depth+strings.Count(raw, "/-")-strings.Count(raw, "-/"))
			l.text = commentMarker.ReplaceAllString(l.text, "")
		}
		l.open, l.setting = depth > 0, readSetting(l.text)
		if (previous == "hint" || previous == moreHint) && l.setting.key == "" && strings.HasPrefix(l.text, " ") {
			l.setting = setting{moreHint, strings.TrimSpace(l.text)}
		}
		lines, number, previous = append(lines, l), number+1, l.setting.key
	}
	return lines
}

var (
	commentMarker = regexp.MustCompile(`/-[-!]? ?| ?-/`)
	keyAndValue   = regexp.MustCompile(`(?i)^\s*@?([a-z]+(?:[ _-][a-z]+)?)(?: \d+)?\s*[:=]\s*(.*)$`)
	keyFirst      = regexp.MustCompile(`(?i)^\s*(?:@([a-z]+)\s*(.*)|(points|marks)\s+([\d.]+)|(given|hidden))$`)
	pointsAlone   = regexp.MustCompile(`(?i)^\s*([\d.]+) ?(?:points?|marks?|pts?)\.?$`)
	pointsAside   = regexp.MustCompile(`(?i)[(\[]([\d.]+) ?(?:points?|marks?|pts?)[)\]]`)
	exerciseMark  = regexp.MustCompile(`(?i)^\s*@?(?:exercise|problem|question)(?:\s+[\d.]+[a-z]?)?\s*(?:$|[:.(\[])`)
)

// keys maps each spelling of a setting to the documented one.
var keys = map[string]string{
	"points": "points", "point": "points", "marks": "points", "default points": "points",
	"tactics": "tactics", "allow": "tactics", "allowed": "tactics", "allow tactics": "tactics",
	"allowed tactics": "tactics", "tactics allowed": "tactics",
	"forbid": "forbid", "forbidden": "forbid", "forbid tactics": "forbid", "forbidden tactics": "forbid",
	"deny": "forbid", "disallow": "forbid", "without": "forbid",
	"imports": "imports", "allow import": "imports", "allow imports": "imports", "allowed imports": "imports",
	"imports allowed": "imports",
	"hint":            "hint", "given": "given", "hidden": "hidden",
}

func readSetting(text string) setting {
	if m := pointsAlone.FindStringSubmatch(text); m != nil {
		return setting{"points", m[1]}
	}
	var key, value string
	if m := keyAndValue.FindStringSubmatch(text); m != nil {
		key, value = m[1], m[2]
	} else if m := keyFirst.FindStringSubmatch(text); m != nil {
		key, value = m[1]+m[3]+m[5], m[2]+m[4]
	}
	key = keys[strings.NewReplacer("_", " ", "-", " ").Replace(strings.ToLower(key))]
	if key == "" || (key == "given" || key == "hidden") && value != "" {
		return setting{}
	}
	return setting{key, strings.TrimSpace(value)}
}

// prose joins the lines that are meant to be read. A bare `exercise` is only a mark.
func prose(lines []line) string {
	var text strings.Builder
	for _, l := range lines {
		if l.setting.key == "" && !strings.EqualFold(strings.Trim(l.text, " @"), "exercise") {
			text.WriteString(l.text + "\n")
		}
	}
	return strings.Trim(blankLines.ReplaceAllString(text.String(), "\n\n"), "\n")
}

var blankLines = regexp.MustCompile(`\n{3,}`)

// attached returns the position of the first line that no blank line separates from the sentence below.
func attached(lines []line) int {
	i := len(lines)
	if i > 0 && !strings.HasSuffix(lines[i-1].raw, "\n") {
		i-- // the sentence's own indentation
	}
	for i > 0 && !lines[i-1].blank {
		i--
	}
	return i
}
