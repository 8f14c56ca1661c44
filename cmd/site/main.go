// Site builds dhl for the browser, as a folder of static files, and can serve it. Run it from the root of the project.
package main

import (
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const sources = "repl/web"

func main() {
	folder := flag.String("o", "site", "the folder to build into")
	port := flag.Int("serve", 0, "serve the site on this port of localhost")
	flag.Parse()
	log.SetFlags(0)
	if err := build(*folder); err != nil {
		log.Fatal("site: ", err)
	}
	if fmt.Println("built in", *folder); *port != 0 {
		listener, err := net.Listen("tcp", fmt.Sprintf("localhost:%d", *port))
		if err != nil {
			log.Fatal("site: ", err)
		}
		fmt.Printf("open http://localhost:%d/\n", *port)
		log.Fatal(http.Serve(listener, http.FileServer(http.Dir(*folder))))
	}
}

func run(folder string, environment []string, words ...string) error {
	command := exec.Command(words[0], words[1:]...)
	command.Dir, command.Env, command.Stdout, command.Stderr = folder, append(os.Environ(), environment...), os.Stderr, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", strings.Join(words, " "), err)
	}
	return nil
}

func build(folder string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	} else if _, err := os.Stat(sources); err != nil {
		return fmt.Errorf("run this from the root of the project: %w", err)
	}
	if _, missing := os.Stat(sources + "/node_modules"); missing != nil {
		if err := run(sources, nil, "npm", "ci"); err != nil {
			return fmt.Errorf("the editor needs Node.js and npm: %w", err)
		}
	}
	if err := run(sources, nil, "npm", "run", "--silent", "bundle", "--", "--outdir="+folder); err != nil {
		return err
	}
	if err := run(".", []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(folder, "dhl.wasm"), "./"+sources+"/worker"); err != nil {
		return err
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	runtime, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "wasm_exec.js"), runtime, 0o644)
}
