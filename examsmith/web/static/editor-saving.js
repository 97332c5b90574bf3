// Saving the draft, and then having it checked. Only a draft that passes goes into exams.
import { allowOffers, dropHiddenRemarks, hasFaults, showRemarks } from "./editor-remarks.js";
import { afterPause, ask, byId, editor, showTrouble, work } from "./editor-work.js";

const SAVE_PAUSE_MS = 700;
const CHECK_PAUSE_MS = 800;
const SAVE_PATIENCE_MS = 10000;
const RETRY_MS = 3000;
const TYPING_PAUSE_MS = 1000;

let { shown } = editor.dataset;
let edits = 0;
let savedEdits = 0;
let replaces = false;
let insists = false;
let typedAt = 0;

export function noteEdit({ isReplacement = false } = {}) {
  edits += 1;
  replaces ||= isReplacement;
  byId("saved").textContent = "Saving…";
  byId("insist").hidden = true;
  showStanding("Checking…");
  allowOffers(false);
  dropHiddenRemarks();
  saveSoon();
}

const saveSoon = afterPause(SAVE_PAUSE_MS, async () => {
  const sent = edits;
  if (sent === savedEdits || byId("rival").open) return;
  try {
    const reply = await ask("save", { ...work(), shown, replaces }, SAVE_PATIENCE_MS);
    if (reply.rival) return meet(reply.rival, sent);
    [shown, savedEdits, replaces] = [reply.shown, sent, false];
    if (sent !== edits) return;
    byId("saved").textContent = "Saved.";
    checkSoon();
  } catch (error) {
    byId("saved").textContent = "Not saved.";
    showTrouble(error);
    saveSoon(RETRY_MS);
  }
});

export const checkSoon = afterPause(CHECK_PAUSE_MS, async () => {
  const sent = edits;
  if (sent !== savedEdits) return;
  try {
    const reply = await ask("check", { shown, insists });
    insists = false;
    if (sent !== edits) return;
    if (reply.shown !== shown) return showStanding("Changed elsewhere: reload the page", "doubt");
    showRemarks({ check: reply.remarks });
    byId("insist").hidden = !reply.is_draft || hasFaults();
    if (!reply.is_draft) showStanding("Ready for exams", "good");
    else showStanding(reply.is_in_use ? "Draft: exams use the last ready version" : "Draft: not ready for exams yet", "doubt");
  } catch (error) {
    showTrouble(error);
    checkSoon(RETRY_MS);
  }
});

function showStanding(words, tone = "") {
  Object.assign(byId("standing"), { textContent: words, className: `badge ${tone}` });
}

/** Another page has saved first. The server has set this page's text aside. */
function meet(rival, sent) {
  const dialog = byId("rival");
  byId("saved").textContent = "Set aside.";
  byId("rival-news").textContent = rival.shown
    ? `${rival.by} saved another version while this page was open.`
    : "It was renamed or removed while this page was open.";
  dialog.querySelector("[value=theirs]").hidden = !rival.shown;
  dialog.returnValue = "";
  dialog.onclose = async () => {
    if (!dialog.returnValue) return dialog.showModal();
    if (dialog.returnValue === "theirs") {
      // What was typed while that save was on its way is set aside too.
      if (sent !== edits && !(await ask("save", { ...work(), shown }).catch(showTrouble))) return saveSoon();
      savedEdits = edits;
      return location.reload();
    }
    shown = rival.shown;
    noteEdit({ isReplacement: true });
  };
  typedAt = performance.now();
  dialog.showModal();
}

// The dialog opens under someone's typing. A key chooses only after a pause, and on a button.
byId("rival").addEventListener("keydown", (event) => {
  const presses = event.key === " " || event.key === "Enter";
  if (!presses && (event.key.length > 1 || event.ctrlKey || event.metaKey)) return;
  if (presses && event.target.matches("button") && performance.now() - typedAt > TYPING_PAUSE_MS) return;
  event.preventDefault();
  typedAt = performance.now();
  byId("rival-heading").focus();
});

byId("insist").addEventListener("click", () => {
  insists = true;
  showStanding("Checking…");
  checkSoon(0);
});
addEventListener("beforeunload", (event) => {
  if (edits === savedEdits) return;
  saveSoon(0);
  event.preventDefault();
});
addEventListener("online", () => saveSoon(0));
