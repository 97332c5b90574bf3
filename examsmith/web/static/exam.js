// Keeping the exam page and the server in step, and showing the server's clock.
import { Answer } from "./answer.js";
import { write } from "./elements.js";
import { say } from "./phrases.js";
import { post, reload } from "./requests.js";
import { serverNow, setServerTime, setServerTimeOfPage } from "./times.js";
import { listEdits, Unsent } from "./unsent.js";
import { onWaking } from "./waking.js";

const PAUSE_MS = 700;
const RETRY_MS = 2000;
const HEARTBEAT_MS = 20000;
const WARNING_MS = 5 * 60000;
const MOST_EDITS_AT_ONCE = 8; // Even the longest answers then fit the server's limit on a request.

const byId = (id) => document.getElementById(id);
const paper = byId("paper");
setServerTimeOfPage(paper.dataset.now);
const attempt = byId("unsent").dataset;
const unsent = new Unsent(attempt);
const answers = [...paper.querySelectorAll("[data-label]")].map((p) => new Answer(p, unsent, edited));

let deadline = 1000 * attempt.deadline || null;
let isOffline = false;
let refusal = "";
let timer = null;
let timerIsDue = Infinity;
let inFlight = null;
let mayHaveMissedNews = false;
let isLeaving = false;

const timeLeft = () => (deadline ? deadline - serverNow() : Infinity);
const hasTrouble = () => isOffline || Boolean(refusal);
const toSend = () => answers.filter((answer) => answer.edit && !answer.clashes);
const clashing = () => answers.filter((answer) => answer.clashes);
const labelsOf = (some) => some.map(({ label }) => label).join(", ");

function notice() {
  if (refusal) return say("site.save-refused", { reason: refusal });
  if (timeLeft() <= 0) return isOffline ? say("site.time-up-offline") : say("site.time-is-up");
  if (clashing().length) return say("site.choose-answer", { parts: labelsOf(clashing()) });
  if (isOffline) return say("site.offline");
  return timeLeft() < WARNING_MS ? say("site.five-minutes") : "";
}

function show() {
  const isStuck = hasTrouble() || clashing().length > 0;
  const unsaved = isStuck ? [say("site.not-saved"), "bad"] : [say("site.saving"), ""];
  const [words, tone] = unsent.edits.length ? unsaved : [say("site.saved"), "good"];
  write(byId("save-state"), words);
  byId("save-state").className = `badge ${tone}`;

  write(byId("notice"), notice());
  byId("notice").hidden = !notice();
  write(byId("clock"), deadline ? asClock(Math.max(0, Math.ceil(timeLeft() / 1000))) : "");
  byId("clock").classList.toggle("ending", timeLeft() < WARNING_MS);
  // The fields stay open without a connection, since more time may have been given meanwhile.
  const [list, wasHidden] = [byId("unsent"), byId("unsent").hidden];
  listEdits(list, timeLeft() <= 0 && isStuck ? unsent.edits : [], deadline);
  if (wasHidden && !list.hidden) list.scrollIntoView();

  for (const link of document.querySelectorAll(".exam-bar nav a")) {
    const own = answers.filter(({ part }) => part.closest(link.hash));
    link.classList.toggle("answered", !own.some(({ isBlank }) => isBlank));
  }
}

function asClock(seconds) {
  const pair = (number) => String(Math.floor(number) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${pair(seconds / 60)}:${pair(seconds)}`;
}

function edited() {
  syncWithin(PAUSE_MS);
  show();
}

function syncWithin(ms) {
  const wait = Math.min(ms, timeLeft() > 0 ? timeLeft() : RETRY_MS);
  if (performance.now() + wait >= timerIsDue) return;
  clearTimeout(timer);
  timerIsDue = performance.now() + wait;
  timer = setTimeout(() => {
    timerIsDue = Infinity;
    sync();
  }, wait);
}

function catchUp() {
  mayHaveMissedNews = true; // A request that is already on its way may be from before a sleep.
  syncWithin(0);
}

function send(options) {
  const some = toSend().slice(0, MOST_EDITS_AT_ONCE);
  const save = {
    owner: attempt.owner,
    paper: attempt.paper,
    answers: Object.fromEntries(some.map((answer) => [answer.label, answer.sending()])),
    seen: Object.fromEntries(answers.map(({ label, seen }) => [label, seen])),
  };
  return post("/exam/save", save, options);
}

function sync() {
  inFlight ??= exchange().finally(() => {
    inFlight = null;
    if (isLeaving) return syncWithin(HEARTBEAT_MS); // In case the next page never comes.
    const isHurried = mayHaveMissedNews || (paper.inert && !hasTrouble());
    syncWithin(isHurried ? 0 : hasTrouble() ? RETRY_MS : toSend().length ? PAUSE_MS : HEARTBEAT_MS);
    show();
  });
  return inFlight;
}

async function exchange() {
  mayHaveMissedNews = isLeaving = false;
  try {
    const response = await send();
    if (response.status >= 500) throw new Error(response.statusText);
    refusal = response.ok ? "" : await response.text();
    if (response.ok) accept(await response.json());
    isOffline = false;
  } catch {
    [isOffline, refusal] = [true, ""];
  }
}

function accept(receipt) {
  setServerTime(receipt.now);
  deadline = 1000 * receipt.deadline || null;
  const stored = { ...receipt.elsewhere, ...receipt.answers };
  for (const answer of answers) if (answer.label in stored) answer.receive(stored[answer.label]);
  // Once it is over, nothing more is typed, and the last edits go within the server's grace.
  paper.inert = !receipt.is_open;
  if (receipt.is_over || (!receipt.is_open && !toSend().length)) {
    isLeaving = true;
    reload();
  }
}

async function handIn(event) {
  event.preventDefault();
  await inFlight;
  do await sync();
  while (toSend().length && !hasTrouble() && !isLeaving);
  byId("submit-error").hidden = !hasTrouble();
  if (hasTrouble() || isLeaving) return;
  if (clashing().length) return showClash();
  isLeaving = true;
  event.target.submit();
}

function showClash() {
  byId("confirm").close();
  clashing()[0].part.querySelector(".clash button").focus();
}

function askToHandIn() {
  if (clashing().length) return showClash();
  const parts = labelsOf(answers.filter(({ isBlank }) => isBlank));
  write(byId("unanswered"), parts ? say("site.unanswered", { parts }) : say("site.all-answered"));
  byId("confirm").showModal();
}

byId("finish").addEventListener("click", askToHandIn);
byId("keep-working").addEventListener("click", () => byId("confirm").close());
byId("confirm").addEventListener("submit", handIn);
onWaking(catchUp);
addEventListener("beforeunload", (event) => {
  if (hasTrouble() && unsent.edits.length && !isLeaving) event.preventDefault();
});
document.addEventListener("visibilitychange", () => {
  if (!document.hidden || !toSend().length || isLeaving) return;
  send({ keepalive: true }).catch(() => syncWithin(RETRY_MS));
});
setInterval(show, 500);
syncWithin(toSend().length ? 0 : HEARTBEAT_MS);
show();
