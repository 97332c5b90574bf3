// Edits that the server has not acknowledged. They are kept in the browser, so a reload loses none.
// An edit is `{label, text, revision, typedAt, seen}`, and `seen` holds the revisions that it replaces.
import { make } from "./elements.js";
import { say } from "./phrases.js";
import { ifStorageWorks } from "./storage.js";
import { toTheSecond } from "./times.js";

export class Unsent {
  #prefix;
  #paper;
  #keys = new Map(); // By edit, oldest first.

  /** `owner` and `started` tell apart everyone who has used this browser. */
  constructor({ owner, started, paper }) {
    this.#prefix = `examsmith ${owner} ${started} `;
    this.#paper = paper;
    const found = ifStorageWorks(() => this.#read()) ?? [];
    this.#keys = new Map(found.sort(([a], [b]) => a.revision - b.revision));
  }

  get edits() {
    return [...this.#keys.keys()];
  }

  /** The latest. Tabs that were closed without a connection may have left several. */
  of(label) {
    return this.edits.filter((edit) => edit.label === label).pop();
  }

  /** Each edit has a key of its own, so that no tab writes over another's. */
  add(edit) {
    const key = `${this.#prefix}${edit.label} ${edit.revision}`;
    this.#keys.set(edit, key);
    ifStorageWorks(() => localStorage.setItem(key, JSON.stringify({ ...edit, paper: this.#paper })));
  }

  forget(edit) {
    const key = this.#keys.get(edit);
    if (this.#keys.delete(edit)) ifStorageWorks(() => localStorage.removeItem(key));
  }

  #read() {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix));
    return keys.flatMap((key) => {
      const { paper = this.#paper, ...edit } = JSON.parse(localStorage.getItem(key));
      // Before an upgrade, a page kept only the text and the revision.
      const older = { label: key.slice(this.#prefix.length), typedAt: edit.revision, seen: [] };
      return paper === this.#paper ? [[{ ...older, ...edit }, key]] : [];
    });
  }
}

/** Fills the list in `box`, with when each edit was typed. `deadline` is in milliseconds. */
export function listEdits(box, edits, deadline) {
  const lines = edits.map(({ label, text, typedAt }) => {
    const when = toTheSecond(typedAt);
    const isLate = deadline && typedAt > deadline;
    const time = isLate ? say("site.typed-late", { when }) : say("site.typed-at", { when });
    const answer = say("site.unsent-answer", { label, text: text.trim() || say("verdict.blank") });
    return make("li", "", make("div", "typed", answer), make("div", "muted", time));
  });
  const list = make("ul", "", ...lines);
  if (!list.isEqualNode(box.querySelector("ul"))) box.querySelector("ul").replaceWith(list);
  box.hidden = !lines.length;
}
