package grade

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dialectica/repl/internal/classroom/sheet"
)

// lay makes the folder "class" in a new working folder. "a/" is a folder, and "a -> b" a link.
func lay(t *testing.T, entries []string) {
	t.Chdir(t.TempDir())
	for _, entry := range entries {
		name, target, isLink := strings.Cut("class/"+entry, " -> ")
		err := os.MkdirAll(filepath.Dir(name), 0o700)
		if err == nil && isLink {
			err = os.Symlink(target, name)
		} else if err == nil && !strings.HasSuffix(name, "/") {
			err = os.WriteFile(name, nil, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func described(class []Student) (rows []string) {
	for _, s := range class {
		row := strings.Join(s.markable(), " + ")
		if row == "" {
			row = s.Path + ": " + s.whyNoScript()
		}
		rows = append(rows, strings.ReplaceAll(filepath.ToSlash(row), "class/", ""))
	}
	return rows
}

func TestEveryStudentIsFoundOnce(t *testing.T) {
	const ann, bob = "Ann Lee_11_assignsubmission_", "Ann Lee_12_assignsubmission_"
	for name, c := range map[string]struct{ entries, rows []string }{
		"endings": {
			[]string{"a.dhl", "b.DHL", "c.dhl.txt", "d.txt", "e", "f.pdf", "g.tar.gz", "j.doe.dhl", "j.smith.dhl"},
			[]string{"a.dhl", "b.DHL", "c.dhl.txt", "d.txt", "e", "f.pdf: there is no script, only f.pdf",
				"g.tar.gz: there is no script, only g.tar.gz, an archive to unpack first", "j.doe.dhl", "j.smith.dhl"},
		},
		"folders": {
			[]string{"a/x/y/w.dhl", "a/notes.txt", "b/essay.pdf", "c/", "d.dhl/w.dhl", "e/1.dhl", "e/old/2.dhl"},
			[]string{"a/x/y/w.dhl", "b: there is no script, only essay.pdf", "c: the folder is empty", "d.dhl/w.dhl", "e/1.dhl + e/old/2.dhl"},
		},
		"one name": {
			[]string{"a.dhl", "a.dhl~", "a.pdf", "b.zip", "b/w.dhl"},
			[]string{"a.dhl", "b/w.dhl"},
		},
		"litter": {
			[]string{"a.dhl", "._a.dhl", ".DS_Store", "Thumbs.db", "__MACOSX/a/._w.dhl", ".git/config", ".a.dhl.swp", "#a.dhl#", "b/._w.dhl", ".c.dhl", "sheet.dhl"},
			[]string{".c.dhl", "a.dhl", "b: the folder is empty"},
		},
		"Moodle": {
			[]string{ann + "file_/w.dhl", ann + "onlinetext_/onlinetext.html", bob + "file_/w.pdf"},
			[]string{ann + "file_/w.dhl", bob + "file_: there is no script, only w.pdf"},
		},
		"Moodle without folders": {
			[]string{ann + "file_v.dhl", ann + "file_w.dhl", bob + "file_w.dhl", bob + "file_x.pdf"},
			[]string{ann + "file_v.dhl + " + ann + "file_w.dhl", bob + "file_w.dhl"},
		},
		"Moodle unpacked into a folder": {
			[]string{"x/y/" + ann + "file/w.dhl", "x/y/" + bob + "file/w.dhl"},
			[]string{"x/y/" + ann + "file/w.dhl", "x/y/" + bob + "file/w.dhl"},
		},
		"Canvas": {
			[]string{"lee_1_70_w.dhl", "lee_LATE_1_71_w-1.dhl", "lee_2_72_w.dhl", "wu_3_73_w.dhl", "wu_3_74_x.pdf", "wu_3_text.html"},
			[]string{"lee_1_70_w.dhl + lee_LATE_1_71_w-1.dhl", "lee_2_72_w.dhl", "wu_3_73_w.dhl"},
		},
		"not Canvas": {
			[]string{"hw_2024_1001_ann.dhl", "hw_2024_1002_bob.dhl"},
			[]string{"hw_2024_1001_ann.dhl", "hw_2024_1002_bob.dhl"},
		},
		"links": {
			[]string{".away/w.dhl", "a.dhl -> .away/w.dhl", "b -> .away", "c.dhl -> gone", "d/w.dhl -> ../a.dhl", "e -> .", "f.dhl -> " + os.DevNull},
			[]string{"a.dhl", "b/w.dhl", "c.dhl: there is no script, only c.dhl, which cannot be read: no such file or folder",
				"d: there is no script, only w.dhl, a link that is not followed", "e: there is no script, only e, a link to a folder that it is in",
				"f.dhl: there is no script, only f.dhl, which is no ordinary file"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			lay(t, c.entries)
			got := described(Class([]string{"class"}, "class/sheet.dhl"))
			if !slices.Equal(got, c.rows) {
				t.Errorf("the rows are\n%s\nand not\n%s", strings.Join(got, "\n"), strings.Join(c.rows, "\n"))
			}
		})
	}
}

func TestArgumentsAsAShellExpandsThem(t *testing.T) {
	const moodle = "Ann_1_assignsubmission_"
	arguments := []string{"a.answer", "./a.answer", "._a.dhl", "__MACOSX", "b", moodle + "file", moodle + "onlinetext", "missing.dhl"}
	lay(t, []string{"a.answer", "._a.dhl", "__MACOSX/x.dhl", "b/", moodle + "file/w.dhl", moodle + "file/x.pdf", moodle + "onlinetext/t.html"})
	t.Chdir("class")
	got := described(Class(arguments, "sheet.dhl"))
	if !slices.Equal(got, []string{"a.answer", "b: the folder is empty", moodle + "file/w.dhl", "missing.dhl"}) {
		t.Errorf("the rows are %q", got)
	}
}

func TestTheBestScriptCountsAndTheOthersAreNamed(t *testing.T) {
	exercises := []*sheet.Exercise{{Name: "a", Points: 2}}
	mark := func(path string) Report {
		switch path {
		case "empty":
			return Unmarkable(path, "the file is empty", exercises)
		case "right":
			return Report{Submission: path}
		}
		return allLost(path, "it rests on sorry", exercises)
	}
	many := []string{"empty", "wrong", "right"}
	for len(many) <= maxScripts {
		many = append(many, fmt.Sprint("copy", len(many)))
	}
	for best, scripts := range map[string][]string{"wrong": {"empty", "wrong"}, "right": many} {
		r := Student{scripts: scripts}.Report(exercises, mark)
		if r.Submission != best || len(r.Notices()) != len(scripts)-1 {
			t.Errorf("of %v, %s counts, with the notices %q", scripts, r.Submission, r.Notices())
		}
	}
}

func TestACheckerThatDoesNotStartIsAReason(t *testing.T) {
	r := Isolated([]string{filepath.Join(t.TempDir(), "missing")}, Job{}, []*sheet.Exercise{{Name: "a", Points: 1}})
	if !strings.Contains(r.Unmarked, "could not be started") || r.Faults["a"] == "" {
		t.Errorf("the report is %+v", r)
	}
}
