// Edits that the server has not acknowledged. They are kept in the browser, so a reload loses none.

export class Unsent {
  #prefix;
  #inMemory = new Map(); // Storage can be full or switched off.

  /** `owner` and `started` tell apart everyone who has used this browser. */
  constructor({ owner, started }) {
    this.#prefix = `examsmith ${owner} ${started} `;
    this.#ifStorageWorks(() => {
      for (const key of Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix))) {
        this.#inMemory.set(key.slice(this.#prefix.length), JSON.parse(localStorage.getItem(key)));
      }
    });
  }

  /** Each label with its edit: `{text, revision}`. */
  get edits() {
    return [...this.#inMemory];
  }

  has(label) {
    return this.#inMemory.has(label);
  }

  add(label, edit) {
    this.#inMemory.set(label, edit);
    this.#ifStorageWorks(() => localStorage.setItem(this.#prefix + label, JSON.stringify(edit)));
  }

  /** Forget an edit once the server holds it or a newer one. Another tab's later edit stays. */
  settle(label, revision) {
    if (this.#inMemory.get(label)?.revision <= revision) this.#inMemory.delete(label);
    this.#ifStorageWorks(() => {
      const stored = JSON.parse(localStorage.getItem(this.#prefix + label));
      if (stored?.revision <= revision) localStorage.removeItem(this.#prefix + label);
    });
  }

  #ifStorageWorks(work) {
    try {
      work();
    } catch (error) {
      console.warn("Unsaved answers will not survive a reload.", error);
    }
  }
}
