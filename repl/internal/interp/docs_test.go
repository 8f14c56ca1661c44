package interp

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dialectica/tactics"
)

const root = "../../../"

var (
	fenced   = regexp.MustCompile("(?ms)^```(dhl|session)\n(.*?)^```\n")
	prompted = regexp.MustCompile(`(?m)^[\pL_]+> (.*)$`)
	link     = regexp.MustCompile(`\]\(([^):#]+)[#)]`)
)

// Each page is one session. A `dhl` block must check. In a `session` block, all but what is typed is written by this test.
func TestPagesAreTrue(t *testing.T) {
	pages := files(t, root+"docs/*.md")
	maps.Copy(pages, files(t, root+"README.md"))
	for name, page := range pages {
		t.Run(filepath.Base(name), func(t *testing.T) {
			s := newSession(Terminal)
			golden(t, name, fenced.ReplaceAllStringFunc(page, func(block string) string {
				kind, body := fenced.FindStringSubmatch(block)[1], fenced.FindStringSubmatch(block)[2]
				if errors := s.Errors(); kind == "dhl" {
					if said := s.ask(body); s.Errors() > errors {
						t.Error(said)
					}
					return block
				}
				out := ""
				for _, line := range prompted.FindAllStringSubmatch(body, -1) {
					out += s.Prompt() + line[1] + "\n"
					s.said()
					s.Input(t.Context(), line[1])
					out += s.said()
				}
				return "```session\n" + out + "```\n"
			}))
			for _, target := range link.FindAllStringSubmatch(page, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(name), target[1])); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func entry(name string, aliases []string, summary string, parts ...string) string {
	text := fmt.Sprintf("\n### `%s`\n\n%s", name, asSentence(summary))
	if len(aliases) > 0 {
		text += " Also `" + strings.Join(aliases, "`, `") + "`."
	}
	if parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" || part == name }); len(parts) > 0 {
		text += "\n\n```text\n" + strings.Join(parts, "\n\n") + "\n```"
	}
	return text + "\n"
}

func TestReferenceIsTheHelp(t *testing.T) {
	const generated = "`help NAME` shows the same at the prompt, and the tests run every example.\n"
	page, group := "# Tactics\n\nIn a rule, a tactic goes from the line below the bar to those above it.\n"+generated, ""
	for _, tactic := range tactics.Catalogue() {
		if tactic.Group != group {
			page, group = page+"\n## "+tactic.Group+"\n", tactic.Group
		}
		page += entry(tactic.Name, tactic.Aliases, tactic.Summary, strings.Join(tactic.Usage, "\n"), tactic.Details, tactic.Example)
	}
	golden(t, root+"docs/tactics.md", page)
	page = "# Commands\n\n" + generated
	for _, group := range groups {
		page += "\n## " + group + "\n"
		for _, c := range Commands() {
			if c.Group == group {
				page += entry(c.Name, c.Aliases, c.Summary, c.Usage, c.Details, c.Example)
			}
		}
	}
	golden(t, root+"docs/commands.md", page)
}
