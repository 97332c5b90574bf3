// Comforts on the pages of an exam in preparation. Each page works without them.
import { parse } from "./requests.js";

/** What takes long to find comes in later, from the page that the element links to. */
async function fetchInto(element) {
  const link = element.querySelector("a");
  element.textContent = element.dataset.fetch;
  const html = await fetch(link.href).then((response) => response.text(), () => "");
  const found = parse(html).getElementById(element.id);
  if (found) element.replaceWith(found);
  else element.replaceChildren("The checks did not finish. ", link);
}

function warnOfUnsaved(form) {
  let isUnsaved = form.dataset.warnUnsaved === "now";
  form.addEventListener("input", () => (isUnsaved = true));
  form.addEventListener("submit", () => (isUnsaved = false));
  addEventListener("beforeunload", (event) => isUnsaved && event.preventDefault());
}

document.querySelectorAll("[data-fetch]").forEach(fetchInto);
document.querySelectorAll("[data-warn-unsaved]").forEach(warnOfUnsaved);
