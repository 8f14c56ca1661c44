//go:build unix

package disk

import (
	"errors"
	"os"
	"testing"
)

func TestWriteFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(
		os.MkdirAll("real/inner", 0o700), os.Symlink("real/inner", "folder"),
		os.Symlink("folder/second", "first"), os.Symlink("../target", "real/inner/second"),
		os.Symlink("circle", "circle"), os.Symlink("nowhere/target", "lost"),
	)
	if err != nil {
		t.Fatal(err)
	}
	files := Files{}
	if first, target := files.Identity("first"), files.Identity("real/target"); first != target {
		t.Errorf("a dangling link is %s, and its target %s", first, target)
	}
	for _, text := range []string{"created", "replaced"} {
		err := files.Write("first", []byte(text))
		if data, _ := os.ReadFile("real/target"); err != nil || string(data) != text {
			t.Errorf("the target holds %q, not %q: %v", data, text, err)
		}
	}
	for _, link := range []string{"circle", "lost"} {
		if files.Write(link, nil) == nil {
			t.Errorf("%s is written", link)
		}
	}
	for _, link := range []string{"first", "real/inner/second", "circle", "lost"} {
		if _, err := os.Readlink(link); err != nil {
			t.Errorf("%s is no link any more", link)
		}
	}
}
