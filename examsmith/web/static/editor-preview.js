// The question as a student sees it, with the values beside the forms, kept up with the typing.
import { showRemarks } from "./editor-remarks.js";
import { afterPause, ask, byId, control, forms, showTrouble, work } from "./editor-work.js";

const PAUSE_MS = 50;
const RETRY_MS = 3000;

const preview = byId("preview");
const lastHtml = new WeakMap();
let seed = 1;
let answers = {};

export const previewSoon = afterPause(PAUSE_MS, async () => {
  const formsThen = forms.firstElementChild;
  try {
    const reply = await ask("preview", { ...work(), seed, answers });
    if (forms.firstElementChild === formsThen) show(reply);
  } catch (error) {
    showTrouble(error);
    if (error.status === 422) showRemarks({ preview: "" }); // The check may be able to say why.
    if (error.status !== 422 && error.status !== 413) previewSoon(RETRY_MS);
  }
});

function show({ title, html, values, remarks, menus, inserts }) {
  document.querySelector("h1").textContent = title;
  showQuestion(html);
  for (const place of forms.querySelectorAll("[data-value]")) fill(place, values[place.dataset.value] ?? "");
  for (const [name, options] of Object.entries(menus)) refreshMenu(control(name), options);
  if (byId("inserts")) fill(byId("inserts"), inserts);
  showRemarks({ preview: remarks });
}

/** Only if it differs, so that nothing loses the focus for no reason. The server has escaped it. */
function fill(element, html) {
  if (lastHtml.get(element) !== html) element.innerHTML = html;
  lastHtml.set(element, html);
}

function showQuestion(html) {
  const { name, value, type } = preview.contains(document.activeElement) ? document.activeElement : {};
  const isTyped = type === "text" || type === "textarea";
  fill(preview, html);
  const focused = [...preview.elements].find((each) => each.name === name && (isTyped || each.value === value));
  if (!focused || focused === document.activeElement) return;
  focused.focus({ preventScroll: true });
  if (isTyped) focused.setRangeText(value, 0, focused.value.length, "end");
}

/** A menu lists steps or options, whose names may just have been typed. */
function refreshMenu(menu, options) {
  if (!menu?.options) return;
  const { value } = menu;
  const isSame = JSON.stringify([...menu.options].map((each) => [each.value, each.label])) === JSON.stringify(options);
  if (isSame || !options.some(([each]) => each === value)) return;
  menu.replaceChildren(...options.map(([each, label]) => new Option(label, each, false, each === value)));
}

function tryAnswers() {
  const sent = new FormData(preview);
  answers = Object.fromEntries([...sent.keys()].map((name) => [name.slice("answer-".length), sent.getAll(name).join(", ")]));
  previewSoon(0);
}

/** Where the preview scrolls by itself, it shows the part or the text that is being edited. */
function follow({ target }) {
  const pane = preview.parentElement;
  const id = target.closest("[data-of=parts]")?.querySelector("[name$='.id']")?.value;
  const part = byId(`label-${id}`)?.closest(".part");
  if (part) pane.scrollTop += part.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  else if (target === control("text")) pane.scrollTop = 0;
}

forms.addEventListener("focusin", follow);
preview.addEventListener("submit", (event) => {
  event.preventDefault();
  tryAnswers();
});
byId("redraw").addEventListener("click", () => {
  seed += 1;
  answers = {};
  previewSoon(0);
});
