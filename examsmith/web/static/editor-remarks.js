// Faults and advice: listed beside the preview, and each shown at its field.
import { byId, control, editor, forms, yaml } from "./editor-work.js";

const summary = byId("summary");
const list = summary.querySelector("ul");
const lists = { preview: null, check: "" };
let shown = "";

export const hasFaults = () => Boolean(lists.preview);

/** The check's remarks count only once the preview, whose words are friendlier, has found none. */
export function showRemarks(news) {
  Object.assign(lists, news);
  const html = lists.preview === null ? "" : lists.preview || lists.check;
  if (html !== shown) place((shown = html));
  if ("check" in news) allowOffers(true);
}

/** Advice that was found for an earlier text must not be followed. */
export function allowOffers(isAllowed) {
  for (const button of editor.querySelectorAll("[data-offer]")) button.disabled = !isAllowed;
}

/** After an edit. They would show for a moment when the last of the preview's faults is mended. */
export function dropHiddenRemarks() {
  if (hasFaults()) lists.check = "";
}

export function forgetRemarks() {
  lists.check = "";
  place((shown = ""));
}

function place(html) {
  list.innerHTML = html; // The server has escaped all that was typed.
  for (const anchor of forms.querySelectorAll("[data-anchor]")) anchor.replaceChildren();
  for (const field of forms.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  const remarks = [...list.querySelectorAll(".remark")];
  for (const remark of remarks) {
    const name = firstPresent(remark.dataset.anchors);
    const anchor = byId(`remarks-${name}`);
    anchor?.append(remark.cloneNode(true));
    anchor?.lastChild.querySelector("[data-go]").remove();
    anchor?.closest("details")?.setAttribute("open", "");
    if (remark.dataset.severity === "error") control(name)?.setAttribute("aria-invalid", "true");
  }
  summary.hidden = !remarks.length;
  summary.firstElementChild.textContent = `${remarks.length} ${remarks.length > 1 ? "things" : "thing"} to look at`;
}

const firstPresent = (names) => names.split(" ").find((name) => byId(`remarks-${name}`)) ?? "question";

function goToLine(line) {
  const lines = yaml.value.split("\n");
  const start = lines.slice(0, line - 1).join("\n").length + (line > 1);
  yaml.focus();
  yaml.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  yaml.scrollTop = ((line - 5) / lines.length) * yaml.scrollHeight;
}

list.addEventListener("click", ({ target }) => {
  const { go, line } = target.closest("[data-go]")?.dataset ?? {};
  if (!line) return;
  if (editor.dataset.view === "yaml") return goToLine(Number(line));
  const name = firstPresent(go);
  (control(name) ?? byId(`remarks-${name}`).parentElement.querySelector("[name], button"))?.focus();
});
