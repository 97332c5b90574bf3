// A homework's question works as a plain form. This keeps its drafts, and shows how each is read.
import { Answer } from "./answer.js";
import { write } from "./elements.js";
import { isEdited } from "./fields.js";
import { say } from "./phrases.js";
import { post } from "./requests.js";
import { setServerTimeOfPage } from "./times.js";
import { Unsent } from "./unsent.js";
import { onWaking } from "./waking.js";

const PAUSE_MS = 500;
const RETRY_MS = 3000;

const form = document.getElementById("work");
const [state, notice] = ["save-state", "notice"].map((id) => document.getElementById(id));
setServerTimeOfPage(form.dataset.now);
const unsent = new Unsent(form.dataset);
const answers = [...form.querySelectorAll("[data-label]")].map((p) => new Answer(p, unsent, edited));

let timer = null;
let isBusy = false;
let trouble = "";

const toSend = () => answers.filter((answer) => answer.edit && !answer.clashes);

function show() {
  const isStuck = trouble || answers.some(({ clashes }) => clashes);
  const unsaved = isStuck ? [say("site.not-saved"), "bad"] : [say("site.saving"), ""];
  const [words, tone] = unsent.edits.length ? unsaved : [say("homework.draft-saved"), "good"];
  write(state, words);
  Object.assign(state, { className: `badge ${tone}`, hidden: false });
  write(notice, trouble);
  notice.hidden = !trouble;
}

function edited() {
  // Each is about the answer that the page came with.
  for (const { part } of answers) part.querySelector(".outcome")?.toggleAttribute("hidden", isEdited(part));
  syncIn(PAUSE_MS);
  show();
}

function syncIn(ms) {
  clearTimeout(timer);
  timer = setTimeout(sync, ms);
}

function send(options) {
  const save = {
    owner: form.dataset.owner,
    answers: Object.fromEntries(toSend().map((answer) => [answer.label, answer.sending()])),
    seen: Object.fromEntries(answers.map(({ label, seen }) => [label, seen])),
  };
  return post(form.dataset.drafts, save, options);
}

async function sync() {
  if (isBusy) return syncIn(PAUSE_MS);
  isBusy = true;
  try {
    const response = await send();
    if (response.status >= 500) throw new Error(response.statusText);
    trouble = response.ok ? accept(await response.json()) : await response.text();
    if (!trouble && toSend().length) syncIn(PAUSE_MS);
  } catch {
    trouble = toSend().length ? say("site.offline") : "";
    if (trouble) syncIn(RETRY_MS);
  }
  isBusy = false;
  if (!state.hidden || trouble) show();
}

/** Gives what is wrong, if anything is. */
function accept(receipt) {
  const stored = { ...receipt.elsewhere, ...receipt.answers };
  for (const answer of answers.filter(({ label }) => label in stored)) {
    if (answer.label in receipt.elsewhere) answer.part.querySelector(".outcome")?.remove();
    answer.receive(stored[answer.label]);
  }
  return receipt.is_over ? say("homework.closed") : "";
}

onWaking(() => syncIn(0));
document.addEventListener("visibilitychange", () => {
  if (document.hidden && toSend().length) send({ keepalive: true }).catch(() => syncIn(RETRY_MS));
});
if (unsent.edits.length) edited();
