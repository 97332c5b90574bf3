// The answer in a part's fields, as the text that the server stores.

// The server drops these, and a page knows its own edit by the text.
const NOT_TEXT = /[\0-\x08\x0b-\x1f\x7f\p{Surrogate}]/gu;

export function textOf(part) {
  const fields = [...part.querySelectorAll("textarea, [type=text], :checked")];
  return fields.map((field) => field.value).join(", ").replace(NOT_TEXT, "");
}

export function setText(part, text) {
  if (textOf(part) === text) return; // Or the caret would jump.
  for (const field of part.querySelectorAll("textarea, input")) {
    if (field.type === "radio") field.checked = field.value === text;
    else if (field.type === "checkbox") field.checked = text.includes(field.value);
    else field.value = text;
  }
}

/** A quick student can start typing before a script has loaded. */
export function isEdited(part) {
  const differs = (field) =>
    field.value !== field.defaultValue || field.checked !== field.defaultChecked;
  return [...part.querySelectorAll("textarea, input")].some(differs);
}

/** The text as the page was sent with it. */
export function textAsSent(part) {
  const fields = [...part.querySelectorAll("textarea, [type=text], [checked]")];
  return fields.map((field) => field.defaultValue).join(", ");
}
