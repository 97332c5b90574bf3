// The question being edited: a text, and what has been typed in the forms that were made from it.
import { post } from "./requests.js";

const PATIENCE_MS = 70000;
const UNREACHABLE = "The site cannot be reached. Keep this page open: saving goes on when it is back.";

export const byId = (id) => document.getElementById(id);
export const editor = byId("editor");
export const forms = byId("forms");
export const yaml = byId("yaml");
export const control = (name) => byId(`field-${name}`);

const valueOf = (field) => (field.type === "checkbox" ? String(field.checked) : field.value);
let source;
let shownValues;
let trouble;

/** The forms now stand for `text`. */
export function startFrom(text) {
  source = text;
  shownValues = new Map([...forms.querySelectorAll("[name]")].map((field) => [field, valueOf(field)]));
}

export function work() {
  if (editor.dataset.view === "yaml") return { text: yaml.value };
  const changed = [...shownValues].filter(([field, shown]) => valueOf(field) !== shown);
  return { text: source, fields: Object.fromEntries(changed.map(([field]) => [field.name, valueOf(field)])) };
}

/** Throws an error that says why not, with a `status` if the server answered. */
export async function ask(what, body, waitMs = PATIENCE_MS) {
  const response = await post(`${editor.dataset.address}/${what}`, body, { waitMs }).catch(() => {
    throw Object.assign(new Error(UNREACHABLE), { what });
  });
  byId("signed-out").hidden = response.status !== 401;
  if (!response.ok) throw Object.assign(new Error(await response.text()), { what, status: response.status });
  if (trouble?.what === what || trouble?.message === UNREACHABLE) showTrouble(null);
  return response.json();
}

/** It stays until the same kind of request, its `what`, succeeds. */
export function showTrouble(error) {
  trouble = error;
  const message = error && error.status !== 401 ? error.message : "";
  if (byId("trouble").textContent === message) return;
  byId("trouble").textContent = message;
  byId("trouble").className = message && "callout bad";
}

/** Gives a function that runs `task` after a pause, and never twice at once. */
export function afterPause(pause, task) {
  let timer, isRunning, isWanted;
  async function run() {
    isWanted = isRunning;
    if (isRunning) return;
    isRunning = true;
    await task().finally(() => (isRunning = false));
    if (isWanted) run();
  }
  return (wait = pause) => {
    clearTimeout(timer);
    timer = setTimeout(run, wait);
  };
}

// The latest change goes last: the server then has only that one to make afresh.
forms.addEventListener("input", ({ target }) => {
  const shown = shownValues.get(target);
  if (shownValues.delete(target)) shownValues.set(target, shown);
});
startFrom(yaml.defaultValue);
