// Telling a student of any edit that is not among their saved answers.
import { listEdits, Unsent } from "./unsent.js";

function show() {
  const box = document.getElementById("unsent");
  if (!box) return;
  const unsent = new Unsent(box.dataset);
  for (const { dataset } of document.querySelectorAll("[data-label]")) {
    const isSaved = ({ label, text }) => label === dataset.label && text === dataset.text;
    for (const edit of unsent.edits.filter(isSaved)) unsent.forget(edit);
  }
  listEdits(box, unsent.edits, 1000 * box.dataset.deadline);
}

document.addEventListener("refreshed", show);
show();
