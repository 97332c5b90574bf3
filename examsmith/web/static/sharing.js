// Keeps a marker's queue in step with colleagues': the counts, the comments, and whose answer is whose.
import { offerComments, prepare } from "./cards.js";
import { parse, post } from "./requests.js";

const INTERVAL_MS = 8000;
/** After this long with no key or click, the marker is taken to have left. */
const IDLE_MS = 10 * 60 * 1000;
const LIVE = "#progress, #comments, [id^=count-]";

const pile = document.getElementById("cards");
const { address, ...queue } = pile.dataset;
const undecided = () => [...pile.querySelectorAll(".item:not(.settled)")];
const attempts = (cards) => cards.map((card) => card.dataset.attempt).join(" ");
let focusOn, current, isAsking, isWanted;
let lastActive = Date.now();

export function startKeepingUp(focus) {
  focusOn = focus;
  current = pile.firstElementChild;
  pile.addEventListener("focusin", ({ target }) => (current = target.closest(".item")));
  for (const kind of ["keydown", "pointerdown"]) addEventListener(kind, () => (lastActive = Date.now()));
  setInterval(() => {
    if (Date.now() - lastActive < IDLE_MS) keepUp();
    else showStale("This page is resting. Press a key to bring it up to date.");
  }, INTERVAL_MS);
  if (queue.show !== "open") return;
  document.getElementById("more")?.remove();
  addEventListener("pagehide", () => {
    post(address, new URLSearchParams({ ...queue, leave: "" }), { keepalive: true }).catch(() => {});
  });
  keepUp(); // After a reload, the old page may have given this one's answers back.
}

/** One request at a time, so that no answer is dealt twice. */
export async function keepUp() {
  isWanted = true;
  if (isAsking) return;
  isAsking = true;
  while (isWanted) {
    isWanted = false;
    await ask().then(
      () => showStale(""),
      (error) => showStale(`The counts may be out of date. ${error.message}`),
    );
  }
  isAsking = false;
}

async function ask() {
  const shown = undecided();
  const fields = { shown: attempts(shown), begun: attempts(begun()), passed: attempts(shown.filter(isPassed)) };
  const response = await post(address, new URLSearchParams({ ...queue, ...fields })).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  if (!response.ok) throw new Error(await response.text());
  const news = parse(await response.text());
  for (const fresh of news.querySelectorAll(LIVE)) document.getElementById(fresh.id).replaceWith(fresh);
  if (queue.show === "open") {
    giveUp(shown, news.getElementById("cards").dataset.own.split(" "));
    news.querySelectorAll(".item").forEach(takeOn);
  }
  document.querySelectorAll(".item").forEach(offerComments);
}

function isPassed(card) {
  if (document.activeElement.id === "end") return true;
  return current?.isConnected && current.compareDocumentPosition(card) & Node.DOCUMENT_POSITION_PRECEDING;
}

/** The next card counts too: a quick marker may be reading it already. */
function begun() {
  const isNear = (card) => card === current || card.previousElementSibling === current;
  return undecided().filter((card) => isNear(card) || "touched" in card.dataset || card.querySelector("[role=alert]"));
}

/** A card never goes from under the marker's hands, or what they type would land on another. */
function giveUp(shown, own) {
  const kept = begun();
  for (const card of shown.filter((card) => card.isConnected && !card.ariaBusy)) {
    const isLost = !own.includes(card.dataset.attempt);
    card.querySelector(".lost")?.remove();
    if (isLost && !kept.includes(card)) card.remove();
    else if (isLost) {
      const note = Object.assign(document.createElement("p"), { className: "callout doubt lost" });
      note.textContent = "Another marker has this one now. Press ↓ to move on.";
      card.querySelector(".stack").prepend(note);
    }
  }
}

function takeOn(card) {
  const old = pile.querySelector(`[data-attempt="${card.dataset.attempt}"]`);
  if (old && (old === current || old.ariaBusy || !old.matches(".settled"))) return;
  old?.remove();
  const asked = card.querySelector(".asked");
  if (asked.textContent === document.getElementById("asked")?.textContent) asked.remove();
  pile.append(card);
  prepare(card);
  if (!document.querySelector("#others[open]")) document.getElementById("others")?.remove();
  const end = document.getElementById("end");
  if (document.activeElement === (current ? end : document.body)) focusOn(card);
  end.hidden = true;
}

function showStale(reason) {
  Object.assign(document.getElementById("stale"), { textContent: reason, hidden: !reason });
}
