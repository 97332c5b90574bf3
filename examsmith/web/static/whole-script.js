// A student's whole script, over the card that is being marked. The card keeps all that was typed.
import { make } from "./elements.js";
import { get, parse, showError } from "./requests.js";

export const SCRIPT_KEY = "?";

export async function showScript(link) {
  const view = make("div", "pages");
  const back = make("button", "", "Back to marking", make("kbd", "", SCRIPT_KEY));
  const dialog = make("dialog", "enlarged script", back, view);
  view.tabIndex = 0;
  dialog.setAttribute("aria-label", "The whole script");
  back.addEventListener("click", () => dialog.close());
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== SCRIPT_KEY) return;
    event.preventDefault(); // Or it would be typed into the card.
    if (!event.repeat) dialog.close();
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  view.focus();
  const page = await get(link.href).then(async (response) => parse(await response.text()), () => null);
  const script = page?.getElementById("script");
  if (!script) return showError(view, "The script could not be loaded. Go back, reload, and try again.");
  view.replaceChildren(...script.children);
  view.querySelector(`[data-position="${link.dataset.position}"]`)?.scrollIntoView();
}
