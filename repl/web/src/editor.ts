// CodeMirror with the script language: highlighting, completion and symbol input.

import { acceptCompletion, autocompletion, completeFromList } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Catalogue, MathSymbol } from "./prover";

const reserved = "if then else let in match with for while do measure rec fwd bwd forall exists fun".split(" ");

function language(catalogue: Catalogue): Extension {
  return StreamLanguage.define<{ comments: number; starts: boolean }>({
    languageData: { commentTokens: { line: "--" } },
    startState: () => ({ comments: 0, starts: true }),
    token(stream, state) {
      if (stream.sol()) state.starts = true;
      if (state.comments === 0 && stream.match(/--.*/)) return "comment";
      if (state.comments > 0 || stream.match("/-", false)) {
        if (stream.match("/-")) state.comments++;
        else if (stream.match("-/")) state.comments--;
        else stream.next();
        return "comment";
      }
      if (stream.eatSpace() || (state.starts && stream.match(/[·-]/))) return null;
      const starts = state.starts;
      state.starts = stream.peek() === ";";
      if (stream.match(/\d+/)) return "number";
      if (stream.match(/[∀∃λ⊢⊤⊥∧∨¬→↔⟨⟩∈∉]/)) return "keyword";
      if (!stream.match(/[\p{L}_][\p{L}\p{N}_']*/u)) {
        stream.next();
        return null;
      }
      const word = stream.current();
      if (starts && catalogue.commands.includes(word)) return "heading";
      if (starts && catalogue.tactics.includes(word)) return "labelName";
      return reserved.includes(word) ? "keyword" : null;
    },
  });
}

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "#3f6640" },
  { tag: tags.keyword, color: "#6b2fb3" },
  { tag: tags.heading, fontWeight: "bold" },
  { tag: tags.labelName, color: "#00629b" },
  { tag: tags.number, color: "#8a4600" },
]);

/** The symbol that the text before a cursor asks for, and how many characters name it. */
export function escapeBefore(text: string, symbols: MathSymbol[]): { symbol: string; length: number } | undefined {
  const name = /\\([^\s\\]+)$/.exec(text)?.[1];
  const found = name && (symbols.find((s) => s.Name === name) ?? symbols.find((s) => s.Name.startsWith(name)));
  return found ? { symbol: found.Text, length: name.length + 1 } : undefined;
}

/** Tab is taken only after a backslash or for a completion, so that it still leaves the editor. */
export function scriptEditor(catalogue: Catalogue): Extension {
  const insertSymbol = (view: EditorView): boolean => {
    const to = view.state.selection.main.head;
    const wanted = escapeBefore(view.state.sliceDoc(Math.max(0, to - 12), to), catalogue.symbols);
    if (wanted) view.dispatch({ changes: { from: to - wanted.length, to, insert: wanted.symbol } });
    return wanted !== undefined;
  };
  const words = [...catalogue.commands, ...catalogue.tactics].filter((word) => /^\w+$/.test(word));
  return [
    lineNumbers(),
    lintGutter(),
    history(),
    highlightActiveLine(),
    bracketMatching(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Script" }),
    language(catalogue),
    syntaxHighlighting(colours),
    autocompletion({ activateOnTyping: false, override: [completeFromList(words)] }),
    keymap.of([
      { key: "Tab", run: (view) => insertSymbol(view) || acceptCompletion(view) },
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
      ...lintKeymap,
    ]),
  ];
}
