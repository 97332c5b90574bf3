// One marking card: its two ways to give a mark, what that would earn, and earlier comments.
import { parse, post, showError } from "./requests.js";
import { SCRIPT_KEY, showScript } from "./whole-script.js";

const PREVIEW_DELAY_MS = 150;
/** Two presses that are closer than this are one. */
const BOUNCE_MS = 300;
const all = (root, selector) => [...root.querySelectorAll(selector)];
const paneOf = (card) => card.querySelector(`.pane[data-way=${card.dataset.way}]`);
const comments = () => all(document, "#comments option").map((option) => option.value);
const rounded = (points) => Number(points.toFixed(2));
const holdsReading = (card) => card.dataset.way === "value" && card.elements.value.value === card.dataset.proposed;
let lastEnter = -Infinity;

/** Call it once for each card that comes onto the page. */
export function prepare(card) {
  card.querySelector(".ways").hidden = card.querySelector(".result").hidden = false;
  choose(card, card.dataset.way);
  offerComments(card);
}

export function focusIn(card) {
  const field = card.querySelector(".which") ?? paneOf(card).querySelector("input");
  field.focus({ preventScroll: true });
  field.select?.();
}

export function offerComments(card) {
  const list = card.querySelector(".reuse");
  if (list === document.activeElement) return;
  const options = comments().map((comment) => new Option(comment, comment));
  list.replaceChildren(new Option("Reuse a comment…", ""), ...options);
  list.hidden = !options.length;
}

/** Whether the server may ask if the value was meant as points. */
export function mayBeAsked(card) {
  const typed = card.dataset.way === "value" && card.elements.value.value.trim().replace(",", ".");
  return /^\d*\.?\d{0,2}$/.test(typed) && Number(typed) <= card.dataset.most;
}

/** The other way's fields are hidden and disabled, so they are not sent. */
function choose(card, way) {
  card.dataset.way = way;
  for (const pane of all(card, ".pane")) pane.hidden = pane.disabled = pane.dataset.way !== way;
  for (const button of all(card, ".ways button")) button.ariaPressed = button.dataset.way === way;
  const comment = card.querySelector(".comment");
  comment.hidden = comment.disabled = way === "value";
  showResult(card);
}

function switchTo(card, button) {
  clearDoubts(card);
  choose(card, button.dataset.way);
  focusIn(card);
}

function clearDoubts(card) {
  for (const note of all(card, ".which, [role=alert]")) note.remove();
  card.elements["met-0"]?.setCustomValidity("");
}

/** It may have been meant as points, so the card is not saved until it has been touched again. */
function queryKey(card, key) {
  const advice = `“${key}” is no criterion. Tick one, or press → to type points.`;
  card.elements["met-0"].setCustomValidity(advice);
  showError(card.querySelector(".stack"), advice);
}

function showResult(card) {
  const result = card.querySelector(".result");
  const most = rounded(Number(card.dataset.most));
  const typed = paneOf(card).querySelector("[type=text]")?.value.trim();
  const ticked = all(paneOf(card), "[data-points]:checked");
  result.textContent = "";
  if (holdsReading(card)) {
    result.textContent = "Enter accepts this reading.";
  } else if (card.dataset.way === "value") {
    if (typed) setTimeout(() => preview(card, typed), PREVIEW_DELAY_MS);
  } else if (ticked.length) {
    const sum = ticked.reduce((total, box) => total + Number(box.dataset.points), 0);
    result.textContent = `The ticks give ${rounded(Math.min(sum, paneOf(card).dataset.most))} of ${most}.`;
  } else if (typed?.toLowerCase() === "blank") {
    result.textContent = "Left blank.";
  } else if (typed) {
    const points = Number(typed.replace(",", "."));
    result.textContent = points >= 0 && points <= most ? `You give ${typed} of ${most}.` : `Points go from 0 to ${most}.`;
  }
}

async function preview(card, value) {
  const isCurrent = () => card.isConnected && card.dataset.way === "value" && card.elements.value.value.trim() === value;
  if (!isCurrent() || card.ariaBusy) return;
  const result = card.querySelector(".result");
  try {
    const response = await post(card.dataset.preview, new URLSearchParams({ value }));
    const text = await response.text();
    if (isCurrent()) result.replaceChildren(...(response.ok ? parse(text).body.childNodes : [text]));
  } catch {
    if (isCurrent()) result.textContent = "The server cannot be reached.";
  }
}

/** Like a shell's history, among the comments that hold what was typed. */
function recall(field, step) {
  const sought = (field.dataset.sought ?? "").toLowerCase();
  const choices = comments().filter((comment) => comment.toLowerCase().includes(sought));
  const ring = [field.dataset.sought ?? field.defaultValue, ...choices];
  const position = (Number(field.dataset.position ?? 0) + step + ring.length) % ring.length;
  field.dataset.position = position;
  field.value = ring[position];
  field.form.dataset.touched = "";
}

/** What a key does on a card, if anything. */
function actionFor(card, { key, code, target, repeat }) {
  const isTicking = target.matches("[data-points]");
  if (target.name === "why") {
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    return step && (() => recall(target, step));
  }
  const turn = { PageDown: 1, PageUp: -1 }[key];
  const pages = card.querySelector(".working .pages");
  if (turn && pages?.scrollHeight > pages?.clientHeight) return () => pages.scrollBy(0, 0.8 * turn * pages.clientHeight);
  const script = card.querySelector(".whole-script");
  if (key === SCRIPT_KEY && script && !target.matches("textarea")) return () => repeat || showScript(script);
  if (target.closest(".which")) {
    const button = card.elements[{ w: "sure-value", p: "sure-points" }[key.toLowerCase()]];
    return button && (() => button.click());
  }
  const side = { ArrowLeft: 0, ArrowRight: 1 }[key];
  if (side !== undefined && target.closest(".pane")) {
    // Within a text, the arrows still move the caret.
    const isAtEdge = isTicking || target.selectionStart === (side ? target.value.length : 0);
    const button = all(card, ".ways button")[side];
    return isAtEdge && button.dataset.way !== card.dataset.way && (() => switchTo(card, button));
  }
  if (!isTicking) return undefined;
  if (key.toLowerCase() === "c") return () => card.elements.why.focus();
  // On a French keyboard the row of digits types other signs.
  const box = card.elements[`met-${/^\d$/.test(key) ? key : code.replace("Digit", "")}`];
  if (box) return () => box.click();
  return /^[\d.,]$/.test(key) && (() => queryKey(card, key));
}

/** A reading can cost a mark, so neither a spare Enter nor one ahead of the picture accepts it. */
function isHasty(card, event) {
  const isSpare = event.repeat || event.timeStamp - lastEnter < BOUNCE_MS;
  lastEnter = event.timeStamp;
  if (!card || event.target.name !== "value" || !holdsReading(card)) return false;
  return isSpare || card.querySelector(".scan")?.complete === false;
}

document.addEventListener("keydown", (event) => {
  const card = event.target.closest(".item");
  if (event.key === "Enter" && isHasty(card, event)) return event.preventDefault();
  const action = card && !(event.ctrlKey || event.metaKey || event.altKey) && actionFor(card, event);
  if (!action) return;
  event.preventDefault();
  action();
});

document.addEventListener("click", (event) => {
  const { target } = event;
  if (target.matches(".ways button")) switchTo(target.form, target);
  if (target.matches(".whole-script") && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    showScript(target);
  }
});

document.addEventListener("input", ({ target }) => {
  const card = target.closest(".item");
  if (!card) return;
  card.dataset.touched = "";
  if (target.matches(".reuse") && target.value) card.elements.why.value = target.value;
  if (target.name === "why") Object.assign(target.dataset, { sought: target.value, position: 0 });
  if (!target.closest(".pane")) return;
  clearDoubts(card);
  for (const box of target.checked ? all(card, "[data-points]") : []) {
    if ((box.name === "met-0") !== (target.name === "met-0")) box.checked = false;
  }
  showResult(card);
});

all(document, ".item").forEach(prepare);
document.querySelector(".which")?.focus();
