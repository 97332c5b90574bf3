// A browser cuts what does not fit a field's `maxlength`, without a word. This says so.
import { make } from "./elements.js";
import { say } from "./phrases.js";

const SHOWN = 80;
const warnings = new WeakMap();

/** Warns if `text`, put in at the caret, would not fit whole. */
export function checkFit(field, text) {
  const selected = field.selectionEnd - field.selectionStart;
  const rest = text.slice(Math.max(0, field.maxLength - field.value.length + selected));
  warnings.get(field)?.remove();
  if (!rest) return true;
  const most = field.maxLength.toLocaleString(document.documentElement.lang);
  const start = rest.length > SHOWN ? `${rest.slice(0, SHOWN)}…` : rest;
  const warning = make("p", "callout doubt cut", say("site.text-cut", { most, text: start }));
  warning.setAttribute("role", "alert");
  warnings.set(field, warning);
  (field.closest(".answer, label") ?? field).after(warning);
  return false;
}

export function warnOfCut({ target, data, inputType }) {
  if (!(target.maxLength > 0) || target.type === "password") return;
  const isBreak = inputType === "insertLineBreak" && target.type === "textarea";
  checkFit(target, isBreak ? "\n" : (data ?? "").replaceAll("\r\n", "\n"));
}
