// Saving the draft, and then having it checked. Only a draft that passes goes into exams.
import { allowOffers, hasFaults, showRemarks } from "./editor-remarks.js";
import { afterPause, ask, byId, editor, showTrouble, work } from "./editor-work.js";

const SAVE_PAUSE_MS = 700;
const CHECK_PAUSE_MS = 800;
const SAVE_PATIENCE_MS = 10000;
const RETRY_MS = 3000;

let { shown } = editor.dataset;
let edits = 0;
let savedEdits = 0;
let replaces = false;
let insists = false;

export function noteEdit({ isReplacement = false } = {}) {
  edits += 1;
  replaces ||= isReplacement;
  byId("saved").textContent = "Saving…";
  byId("insist").hidden = true;
  showStanding("Checking…");
  allowOffers(false);
  saveSoon();
}

const saveSoon = afterPause(SAVE_PAUSE_MS, async () => {
  const sent = edits;
  if (sent === savedEdits || byId("rival").open) return;
  try {
    const reply = await ask("save", { ...work(), shown, replaces }, SAVE_PATIENCE_MS);
    if (reply.rival) return meet(reply.rival);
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
function meet(rival) {
  const dialog = byId("rival");
  byId("saved").textContent = "Set aside.";
  byId("rival-news").textContent = rival.shown
    ? `${rival.by} saved another version while this page was open.`
    : "It was renamed or removed while this page was open.";
  dialog.querySelector("[value=theirs]").hidden = !rival.shown;
  dialog.returnValue = "";
  dialog.onclose = () => {
    if (!dialog.returnValue) return dialog.showModal();
    if (dialog.returnValue === "theirs") {
      savedEdits = edits;
      return location.reload();
    }
    shown = rival.shown;
    noteEdit({ isReplacement: true });
  };
  dialog.showModal();
}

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
