// On leaving a name's field, the fields that use the old name get the new one. Typing can go on meanwhile.
import { ask, control, forms, showTrouble, work } from "./editor-work.js";

const NAME = /^(inputs|steps)\.\d+\.name$/;

/** For each name's field, the name that the other fields know it by. */
const known = new WeakMap();
let pending = Promise.resolve();

export const afterRenaming = () => pending;

async function carry(field) {
  const [old, name] = [known.get(field) ?? field.defaultValue, field.value];
  if (!old) return known.set(field, name);
  const sent = new Map([...forms.querySelectorAll("[name]")].map((each) => [each, each.value]));
  const { fields } = await ask("renamed", { ...work(), old, new: name });
  if (!fields) return;
  known.set(field, name);
  for (const [place, value] of Object.entries(fields)) {
    const user = control(place);
    if (!user || user.value !== sent.get(user)) continue;
    if (user.options && ![...user.options].some((each) => each.value === value)) user.add(new Option(value, value));
    user.value = value;
    user.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

forms.addEventListener("change", ({ target }) => {
  if (NAME.test(target.name)) pending = pending.then(() => carry(target)).catch(showTrouble);
});
