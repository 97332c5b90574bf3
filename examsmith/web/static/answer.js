// One answer on the exam page: what the server holds, what was typed here, and any clash of the two.
import { make, write } from "./elements.js";
import { isEdited, setText, textAsSent, textOf } from "./fields.js";
import { say } from "./phrases.js";
import { clearEcho, showEcho } from "./requests.js";
import { serverNow } from "./times.js";

export class Answer {
  #unsent;
  #onChange;
  #stored;
  #clash = null;

  constructor(part, unsent, onChange) {
    this.part = part;
    this.label = part.dataset.label;
    this.#unsent = unsent;
    this.#onChange = onChange;
    this.#stored = { text: textAsSent(part), revision: Number(part.dataset.revision) };
    if (isEdited(part)) this.#note([this.#stored.revision]);
    this.receive(this.#stored);
    part.addEventListener("input", () => this.#edited());
    part.querySelector("[data-clear]")?.addEventListener("click", () => {
      setText(part, "");
      this.#edited();
    });
  }

  get isBlank() {
    return !textOf(this.part).trim();
  }

  get edit() {
    return this.#unsent.of(this.label);
  }

  /** Whether the edit waits for the student to choose between it and an answer from elsewhere. */
  get clashes() {
    return Boolean(this.#clash);
  }

  get seen() {
    return this.edit?.seen ?? [this.#stored.revision];
  }

  /** The server may hold it from now on, even if no reply comes. */
  sending() {
    const { edit } = this;
    if (!edit.wasSent) this.#unsent.add(Object.assign(edit, { wasSent: true }));
    return { text: edit.text, revision: edit.revision };
  }

  /** Take in what the server holds. */
  receive(stored) {
    this.#stored = stored;
    const replaces = (edit) => !stored.revision || edit.seen.includes(stored.revision);
    const isHeld = (edit) => edit.text === stored.text && !replaces(edit);
    while (this.edit && isHeld(this.edit)) this.#unsent.forget(this.edit);
    const { edit } = this;
    if (edit?.seen.includes(stored.revision)) edit.seen = edit.seen.filter((r) => r >= stored.revision);
    if (edit || textOf(this.part) !== stored.text) clearEcho(this.part);
    setText(this.part, (edit ?? stored).text);
    if (!edit && stored.echo) showEcho(this.part.querySelector(".echo"), stored.echo);
    if (edit && !replaces(edit)) this.#showClash();
    else this.#endClash();
  }

  #edited() {
    const { edit, seen } = this;
    clearEcho(this.part);
    this.#unsent.forget(edit);
    this.#note(edit?.wasSent ? [...seen, edit.revision] : seen, edit?.revision);
    if (this.clashes) this.#showClash();
    this.#onChange();
  }

  #note(seen, after = 0) {
    const typedAt = Math.round(serverNow());
    const revision = Math.max(typedAt, after + 1, this.#stored.revision + 1);
    this.#unsent.add({ label: this.label, text: textOf(this.part), revision, typedAt, seen });
  }

  #showClash() {
    if (!this.#clash) {
      this.#clash = make(
        "div",
        "callout doubt clash",
        make("p", "", say("site.clash")),
        this.#option(say("site.saved-elsewhere"), say("site.keep-saved"), () => {}),
        this.#option(say("site.typed-here"), say("site.keep-typed"), () => this.#note([this.#stored.revision])),
      );
      this.part.querySelector(".under").append(this.#clash);
    }
    const [saved, typed] = this.#clash.querySelectorAll(".typed");
    write(saved, this.#worded(this.#stored.text));
    write(typed, this.#worded(this.edit.text));
  }

  #worded(text) {
    const none = text === "none" && this.part.querySelector("[value=none] + span");
    return none ? none.textContent : text.trim() || say("verdict.blank");
  }

  #option(title, action, keep) {
    const button = make("button", "", action);
    button.addEventListener("click", () => {
      this.#unsent.forget(this.edit);
      keep();
      this.receive(this.#stored);
      this.part.querySelector("textarea, input").focus();
      this.#onChange();
    });
    return make("div", "", make("p", "eyebrow", title), make("p", "typed"), button);
  }

  #endClash() {
    this.#clash?.remove();
    this.#clash = null;
  }
}
