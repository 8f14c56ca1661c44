// Ties the editor, the prover and the buttons together.

import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Draft, type Standing } from "./draft";
import { escapeBefore, scriptEditor } from "./editor";
import { type Catalogue, Prover, type Span } from "./prover";
import { addScript, keep, kept, lastOpened, linkedScript, linkTo, ownScripts } from "./storage";

const welcome = `-- Move the cursor through the proof, and watch the program grow.
theorem half : ∀n, ∃q r, n = 2 * q + r ∧ r < 2
  intro n
  induction n with k ih
  · exists 0, 0
    lia
  · obtain ⟨q, r, h⟩ := ih
    by_cases even : r = 0
    · exists q, 1
      lia
    · exists q + 1, 0
      lia
qed

eval fwd half 7
`;

function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

function styled(spans: Span[]): HTMLElement[] {
  return spans.map((s) => Object.assign(document.createElement("span"), { className: s.style, textContent: s.text }));
}

function say(text: string): void {
  element("status").textContent = text;
}

/** The empty text takes the notice away. */
function notify(text: string): void {
  element("notice").hidden = text === "";
  element("notice-text").textContent = text;
}

function answer(spans: Span[]): void {
  const answers = element("answers");
  answers.append(...styled(spans), "\n");
  answers.scrollTop = answers.scrollHeight;
}

const monospaceWidth = 0.61;
const typingPause = 250;

class Page {
  private readonly view = new EditorView({ parent: element("editor") });
  private readonly hintsShown = new Map<string, number>();
  private draft = new Draft(lastOpened() ?? "script.dhl");
  private checked: string | undefined;
  private stopped: string | undefined; // a script that is not checked again until it changes
  private refreshing = false;
  private stale = false;
  private timer = 0;

  constructor(
    private readonly prover: Prover,
    private readonly catalogue: Catalogue,
  ) {
    this.open(this.draft.name);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  private get place(): { place: number; columns: number } {
    const goals = element("goals");
    const width = Number.parseFloat(getComputedStyle(goals).fontSize) * monospaceWidth;
    const cursor = this.view.state.selection.main.head;
    return { place: this.view.state.doc.lineAt(cursor).to, columns: Math.floor(goals.clientWidth / width) };
  }

  open(name: string, text?: string): void {
    this.draft = new Draft(name);
    this.listDocuments();
    notify("");
    const listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) this.store(() => this.draft.save(this.text));
      if (update.docChanged || update.selectionSet) this.schedule(update.docChanged ? typingPause : 0);
    });
    const doc = text ?? this.draft.stored ?? this.lesson?.text ?? welcome;
    this.view.setState(EditorState.create({ doc, extensions: [scriptEditor(this.catalogue), listener] }));
    this.checked = undefined;
    this.schedule(0);
  }

  private get lesson(): Catalogue["lessons"][number] | undefined {
    const origin = this.draft.origin;
    return this.catalogue.lessons.find((lesson) => lesson.name === origin);
  }

  private listDocuments(): void {
    const documents = element<HTMLSelectElement>("documents");
    documents.replaceChildren(
      ...ownScripts().map((own) => new Option(own, own)),
      ...this.catalogue.lessons.map((lesson, i) => new Option(`Lesson ${i + 1}: ${lesson.title}`, lesson.name)),
    );
    documents.value = this.draft.name;
  }

  /** Runs something that stores the text, and tells the user unless it is simply kept. */
  private store(action: () => Standing): void {
    const title = element<HTMLSelectElement>("documents").selectedOptions[0]?.text ?? this.draft.name;
    switch (action()) {
      case "copied":
        this.listDocuments();
        notify(`Another tab has changed ${title}. Both texts are kept: this one is now ${this.draft.name}.`);
        break;
      case "behind":
        notify(`Another tab has changed ${title}. Reload to see its text, or type here to go on in a copy.`);
        break;
      case "refused":
        notify("This browser will not keep your work: download it.");
        break;
    }
  }

  hearOtherTabs(): void {
    this.listDocuments();
    this.store(() => this.draft.reconcile(this.text));
  }

  focus(): void {
    this.view.focus();
  }

  private schedule(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.attempt(() => this.refresh()), delay);
  }

  async attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.checked = undefined;
      say(error instanceof Error ? error.message : String(error));
    }
  }

  private async check(): Promise<void> {
    const text = this.text;
    if (text === this.checked) return;
    if (text === this.stopped) throw new Error("Stopped. Change the script to check it again.");
    say("Checking…");
    const problems = await this.prover.request("check", { text }).catch((error: Error) => {
      this.stopped = text;
      throw error;
    });
    this.stopped = undefined;
    this.checked = text;
    if (text !== this.text) return;
    this.view.dispatch(setDiagnostics(this.view.state, problems));
    const errors = problems.filter((problem) => problem.severity === "error").length;
    if (errors > 0) say(errors === 1 ? "1 error" : `${errors} errors`);
    else say(problems.length > 0 ? `${problems.length} left to prove` : "All proved");
  }

  /** Changes that come while the prover works are taken together afterwards. */
  private async refresh(): Promise<void> {
    this.stale = true;
    if (this.refreshing) return;
    this.refreshing = true;
    try {
      while (this.stale) {
        this.stale = false;
        await this.check();
        const shown = await this.prover.request("view", this.place);
        element("goals").replaceChildren(...styled(shown.goals));
        element("tree").replaceChildren(...styled(shown.tree));
      }
    } finally {
      this.refreshing = false;
    }
  }

  async ask(text: string): Promise<void> {
    answer([{ style: "faint", text: `> ${text}` }]);
    await this.check();
    answer(await this.prover.request("ask", { text, ...this.place }));
  }

  /** A lesson's own hints come first, one at a time. */
  async hint(): Promise<void> {
    const theorem = [...this.text.slice(0, this.place.place).matchAll(/^(?:classical )?theorem (\S+)/gm)].at(-1)?.[1];
    const hints = this.lesson?.hints[theorem ?? ""] ?? [];
    const key = `${this.draft.name} ${theorem}`;
    const shown = this.hintsShown.get(key) ?? 0;
    if (shown >= hints.length) return this.ask("hint");
    this.hintsShown.set(key, shown + 1);
    answer([{ style: "good", text: `Hint ${shown + 1} of ${hints.length}: ${hints[shown]}` }]);
  }

  download(): void {
    const href = URL.createObjectURL(new Blob([this.text], { type: "text/plain;charset=utf-8" }));
    Object.assign(document.createElement("a"), {
      href,
      download: `${this.draft.name.replace(/\.dhl$/, "")}.dhl`,
    }).click();
  }

  async upload(file: File): Promise<void> {
    const text = await this.prover.request("decode", { bytes: [...new Uint8Array(await file.arrayBuffer())] });
    this.open(addScript(file.name, text), text);
  }

  async follow(): Promise<void> {
    const text = await linkedScript();
    if (text !== undefined) this.open(addScript("shared.dhl", text), text);
  }

  async share(): Promise<void> {
    const link = await linkTo(this.text);
    answer([{ style: "plain", text: link }]);
    say("The link is under Prompt.");
    await navigator.clipboard?.writeText(link).then(
      () => say("The link is copied."),
      () => undefined,
    );
  }
}

function resize(step: number): void {
  const size = Math.min(40, Math.max(12, Number(kept("size") ?? 18) + step));
  document.documentElement.style.fontSize = `${size}px`;
  keep("size", String(size));
}

function connectPrompt(page: Page, catalogue: Catalogue): void {
  const line = element<HTMLInputElement>("line");
  let last = "";
  element("prompt").onsubmit = (event) => {
    event.preventDefault();
    [last, line.value] = [line.value, ""];
    if (last.trim()) page.attempt(() => page.ask(last));
  };
  line.onkeydown = (event) => {
    const end = line.selectionStart ?? 0;
    const wanted = event.key === "Tab" && escapeBefore(line.value.slice(0, end), catalogue.symbols);
    if (wanted) line.setRangeText(wanted.symbol, end - wanted.length, end, "end");
    else if (event.key === "ArrowUp") line.value = last;
    else return;
    event.preventDefault();
  };
}

async function main(): Promise<void> {
  resize(0);
  const prover = new Prover((busy) => {
    element<HTMLButtonElement>("stop").disabled = !busy;
  });
  const catalogue = await prover.request("contents");
  const page = new Page(prover, catalogue);
  const file = element<HTMLInputElement>("file");
  const stop = (): void => prover.stop("Stopped.");
  const hint = (): Promise<void> => page.attempt(() => page.hint());
  element("dismiss").onclick = () => notify("");
  element("stop").onclick = stop;
  element("hint").onclick = hint;
  element("download").onclick = () => page.download();
  element("upload").onclick = () => file.click();
  element("share").onclick = () => page.attempt(() => page.share());
  element("smaller").onclick = () => resize(-2);
  element("larger").onclick = () => resize(2);
  element("documents").onchange = () => page.open(element<HTMLSelectElement>("documents").value);
  file.onchange = async () => {
    for (const chosen of file.files ?? []) await page.attempt(() => page.upload(chosen));
    file.value = "";
  };
  const keys: Record<string, () => void> = {
    KeyS: stop,
    KeyH: hint,
    KeyP: () => element("line").focus(),
    KeyE: () => page.focus(),
  };
  document.onkeydown = (event) => {
    const action = event.altKey && !event.ctrlKey && keys[event.code];
    if (!action) return;
    event.preventDefault();
    action();
  };
  connectPrompt(page, catalogue);
  addEventListener("storage", () => page.hearOtherTabs());
  page.focus();
  const follow = (): Promise<void> =>
    page.follow().catch((error: Error) => answer([{ style: "bad", text: error.message }]));
  addEventListener("hashchange", follow);
  await follow();
}

main().catch(() => say("The prover could not be loaded. The page must come from a web server, not from a file."));
