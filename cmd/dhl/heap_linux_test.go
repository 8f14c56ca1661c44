package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestStopsBeforeTheSystemsLimitOnMemory(t *testing.T) {
	command := exec.Command("sh", "-c", "ulimit -d 700000; GOMAXPROCS=2 exec dhl")
	command.Stdin = strings.NewReader("eval rec* (λk x. x + 1) (λk x v. v + x) 0 45000000 0\neval 6 * 7\n")
	if said, _ := command.CombinedOutput(); !strings.Contains(string(said), "MB of memory, which is the limit") || !strings.HasSuffix(string(said), "\n42\n") {
		t.Errorf("%.500s", said)
	}
}
