// Small comforts on every page, each asked for by a data attribute.
import { dropEveryonesDrafts } from "./drafts.js";
import { checkFit, warnOfCut } from "./limits.js";
import { keepLive } from "./live.js";
import { clearEcho } from "./requests.js";
import { sendFormsOnce } from "./sending.js";
import { showLocalTimes } from "./times.js";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function editInLocalTime(form) {
  const fields = all("[type=datetime-local]", form);
  for (const field of fields.filter((field) => field.defaultValue)) {
    const moment = new Date(`${field.defaultValue}Z`);
    field.value = new Date(moment - moment.getTimezoneOffset() * 60000).toISOString().slice(0, 16);
  }
  form.addEventListener("submit", () => {
    for (const field of fields.filter((field) => field.value)) {
      form.elements[`${field.name}-offset`].value = new Date(field.value).getTimezoneOffset();
    }
  });
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  for (const name of all("[data-time-zone]")) name.textContent = zone;
}

function takeCodeFromLink() {
  const field = document.querySelector("[data-from-link]");
  if (!field || !location.hash || location.hash === "#main") return;
  field.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  (all("input[required]", field.form).find((other) => !other.value) ?? field).focus();
}

function keyIn(form) {
  const fields = all("input[type=text]", form);
  form.addEventListener("input", ({ target }) => clearEcho(target.closest("td") ?? target));
  form.addEventListener("keydown", (event) => {
    const next = fields.includes(event.target) && fields[fields.indexOf(event.target) + 1];
    if (event.key !== "Enter" || !next) return;
    event.preventDefault();
    next.focus();
    next.select();
  });
}

/** A symbol goes in at the caret, with a space that keeps it apart from the one before. */
function insertSymbol({ target }) {
  const button = target.closest("[data-insert]");
  const field = button?.closest(".part").querySelector("input[type=text]");
  if (!field || field.disabled || field.readOnly) return;
  const { selectionStart: start, selectionEnd: end, value } = field;
  const typed = button.dataset.insert;
  const gap = typed !== "^" && /[^\s(^/*+\-\d.,]$|[\p{L}_]\d+$/u.test(value.slice(0, start)) ? " " : "";
  if (!checkFit(field, gap + typed)) return;
  field.setRangeText(gap + typed, start, end, "end");
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** "None of them" and the other boxes rule each other out. */
function keepNoneApart({ target }) {
  const group = target.checked && target.closest("[data-ticks]");
  for (const box of group ? all("input", group) : []) {
    if ((box.value === "none") !== (target.value === "none")) box.checked = false;
  }
}

function enable(selector, action) {
  for (const button of all(selector)) {
    button.hidden = false;
    button.addEventListener("click", action);
  }
}

document.addEventListener("click", insertSymbol);
document.addEventListener("beforeinput", warnOfCut);
document.addEventListener("input", keepNoneApart, { capture: true }); // Before the answer is saved.
for (const field of all("[data-select]")) field.addEventListener("focus", () => field.select());
for (const field of all("[data-browsers-zone]")) field.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
for (const form of all("form[action$='/sign-out']")) form.addEventListener("submit", dropEveryonesDrafts);
all("[data-local-times]").forEach(editInLocalTime);
all("[data-enter-moves-on]").forEach(keyIn);
enable("[data-print]", () => print());
enable("[data-back]", () => history.back());
showLocalTimes(document);
keepLive();
sendFormsOnce();
takeCodeFromLink();
addEventListener("hashchange", takeCodeFromLink);
