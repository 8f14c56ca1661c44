// The script that this tab has open, which other tabs may have open too.

import { freeName, keep, keepScript, kept, noteOpened } from "./storage";

/** Where a tab's text stands: stored under its name, moved to a copy, behind another tab's, or not stored. */
export type Standing = "kept" | "copied" | "behind" | "refused";

/** A draft never writes over a text that it has not seen. It moves to a copy instead. */
export class Draft {
  private seen: string | undefined;
  private edited = false;

  constructor(public name: string) {
    this.seen = this.stored;
    noteOpened(name);
  }

  get stored(): string | undefined {
    return kept(`text:${this.name}`);
  }

  /** The script or lesson that this is a copy of, or else its own name. */
  get origin(): string {
    return kept(`origin:${this.name}`) ?? this.name;
  }

  /** Storage that was cleared holds nobody's text. */
  private get changedElsewhere(): boolean {
    return this.stored !== undefined && this.stored !== this.seen;
  }

  save(text: string): Standing {
    this.edited = true;
    if (this.changedElsewhere && this.stored !== text) return this.moveToCopy(text);
    if (!keep(`text:${this.name}`, text)) return "refused";
    this.seen = text;
    return "kept";
  }

  /** To call when another tab has stored something. It may not have seen what was typed here, so that is copied at once. */
  reconcile(text: string): Standing {
    if (!this.changedElsewhere) return "kept";
    if (this.stored === text) {
      this.seen = text;
      return "kept";
    }
    return this.edited ? this.moveToCopy(text) : "behind";
  }

  private moveToCopy(text: string): Standing {
    const origin = this.origin;
    const copy = freeName(origin, () => false);
    if (!keepScript(copy, text)) return "refused";
    keep(`origin:${copy}`, origin);
    this.name = copy;
    this.seen = text;
    noteOpened(copy);
    return "copied";
  }
}
