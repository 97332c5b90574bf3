// The question editor's buttons. Each has the server change the text, and shows the new forms.
import { previewSoon } from "./editor-preview.js";
import { forgetRemarks } from "./editor-remarks.js";
import { afterRenaming } from "./editor-renaming.js";
import { checkSoon, noteEdit } from "./editor-saving.js";
import { ask, byId, control, editor, forms, showTrouble, startFrom, work, yaml } from "./editor-work.js";
import { showError } from "./requests.js";
import { showLocalTimes } from "./times.js";

const NO_FORMS = "The forms cannot show this YAML. Mend the fault that is listed with the preview.";

const actionButton = (action) => forms.querySelector(`[data-action="${action}"]`);
let undone = [];
let lastPress = Promise.resolve();

/** Nothing can be typed meanwhile, since the new forms would not have it. */
async function reshape(request, view = editor.dataset.view) {
  if (forms.disabled) return false;
  const focused = document.activeElement;
  forms.disabled = yaml.readOnly = true;
  try {
    const reply = await ask("forms", request);
    showForms(reply);
    showView(reply.forms ? view : "yaml");
    if (view === "forms" && !reply.forms) showTrouble({ what: "forms", message: NO_FORMS });
    previewSoon(0);
    return true;
  } catch (error) {
    showTrouble(error);
    return false;
  } finally {
    forms.disabled = yaml.readOnly = false;
    (byId(focused.id) ?? focused).focus({ preventScroll: true });
  }
}

function showForms({ text, forms: html }) {
  const open = [...forms.querySelectorAll("details[open]")].map(({ id }) => id);
  forms.innerHTML = html ?? ""; // The server has escaped all that was typed.
  for (const id of open) byId(id)?.setAttribute("open", "");
  yaml.value = text;
  startFrom(text);
  forgetRemarks();
}

function showView(view) {
  editor.dataset.view = view;
  byId("summary").open = view === "yaml";
  for (const button of editor.querySelectorAll("button[data-view]")) {
    button.setAttribute("aria-pressed", button.dataset.view === view);
  }
}

function keepForUndo(states) {
  undone = states;
  byId("undo").hidden = !undone.length;
}

async function change(request, { before = work(), isReplacement = false } = {}) {
  if (!(await reshape(request))) return false;
  keepForUndo([...undone, before]);
  noteEdit({ isReplacement });
  return true;
}

async function act(action) {
  if (!(await change({ ...work(), action }))) return;
  const [, verb, list, position] = action.match(/(\w+) (.*?)(?:\.(\d+))?$/);
  const moved = `${list}.${Number(position) + (verb === "up" ? -1 : 1)}`;
  const added = [...forms.querySelectorAll(`[data-list="${list}"] > .entry`)].at(-1);
  if (verb === "add") added.querySelector("[name]").focus();
  else if (verb === "remove") actionButton(`add ${list}`)?.focus();
  else (actionButton(`${verb} ${moved}`) ?? actionButton(`${verb === "up" ? "down" : "up"} ${moved}`)).focus();
}

async function followAdvice(button) {
  const nearby = button.closest(".entry")?.querySelector("[name]");
  if (await change({ ...work(), offer: JSON.parse(button.dataset.offer) })) byId(nearby?.id ?? "undo").focus();
}

/** A menu that decides which fields there are. Undoing it brings back those that it took away. */
async function switchFields(menu) {
  await afterRenaming();
  const before = work();
  delete before.fields[menu.name];
  if (!(await change(work(), { before }))) noteEdit();
}

function putInText(markup, at = control("text").selectionEnd) {
  const text = control("text");
  text.setRangeText(markup, at, at, "end");
  text.focus();
  text.dispatchEvent(new Event("input", { bubbles: true }));
}

async function addFigure() {
  const body = new FormData();
  body.set("alt", byId("figure-alt").value);
  for (const file of byId("figure-file").files) body.set("figure", file);
  try {
    const { markup } = await ask("figures/upload", body);
    byId("figure-alt").value = byId("figure-file").value = "";
    byId("figure-fault").replaceChildren();
    putInText(`\n\n${markup}`, control("text").value.length);
  } catch (error) {
    showError(byId("figure-fault"), error.message);
  }
}

async function showVersions() {
  byId("versions").lastElementChild.innerHTML = (await ask("versions", {})).html;
  showLocalTimes(byId("versions"));
  byId("versions").showModal();
}

async function restore(digest) {
  byId("versions").close();
  await change(await ask(`versions/${digest}`, {}), { isReplacement: true });
}

async function undo() {
  if (!undone.length || !(await reshape(undone.at(-1)))) return;
  keepForUndo(undone.slice(0, -1));
  if (!undone.length) byId("show-versions").focus();
  noteEdit();
}

async function pressed(button) {
  const { action, offer, put, version, view } = button.dataset;
  await afterRenaming();
  if (action) await act(action);
  else if (offer) await followAdvice(button);
  else if (put) putInText(put, control("text").dataset.isVisited ? undefined : control("text").value.length);
  else if (version) await restore(version);
  else if (view && (await reshape(work(), view))) checkSoon(0);
  else await { "add-figure": addFigure, "show-versions": showVersions, undo }[button.id]?.();
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  // These two stay enabled while the forms are being redrawn, so they wait for their turn.
  const turn = button.dataset.view || button.id === "undo" ? lastPress : Promise.resolve();
  lastPress = turn.then(() => pressed(button)).catch(showTrouble);
});
forms.addEventListener("focusin", ({ target }) => (target.dataset.isVisited = "yes"));
editor.addEventListener("input", ({ target }) => {
  if (target !== yaml && !(forms.contains(target) && target.name)) return;
  if ("switch" in target.dataset) return switchFields(target);
  keepForUndo([]); // It would take this typing back too.
  noteEdit();
  previewSoon();
});
forms.disabled = yaml.readOnly = false; // Anything typed before now would have gone unnoticed.
showView(editor.dataset.view);
previewSoon(0);
checkSoon(0);
