//go:build js && wasm

// Worker is the interpreter for the browser. It gives its script one function, from a request to an answer, both in JSON.
package main

import (
	"encoding/json"
	"syscall/js"

	"dialectica/repl/internal/front/notebook"
	"dialectica/tactics/syntax"
)

type request struct {
	Kind, Text     string
	Place, Columns int
	Bytes          []byte
}

func answer(n *notebook.Notebook, r request) (any, error) {
	switch r.Kind {
	case "check":
		return n.Check(r.Text), nil
	case "view":
		return n.View(r.Place, r.Columns), nil
	case "ask":
		return n.Ask(r.Text, r.Place, r.Columns), nil
	case "decode":
		source, err := syntax.Decode(r.Bytes)
		return source.Text, err
	}
	return notebook.Contents()
}

func main() {
	var n notebook.Notebook
	js.Global().Call("dhlReady", js.FuncOf(func(_ js.Value, args []js.Value) any {
		text, reply := args[0].String(), args[1]
		go func() { // a callback must not wait, and a sentence may
			var r request
			var value any
			err := json.Unmarshal([]byte(text), &r)
			if err == nil {
				value, err = answer(&n, r)
			}
			result := map[string]any{"value": value}
			if err != nil {
				result = map[string]any{"error": err.Error()}
			}
			encoded, _ := json.Marshal(result)
			reply.Invoke(string(encoded))
		}()
		return nil
	}))
	select {}
}
