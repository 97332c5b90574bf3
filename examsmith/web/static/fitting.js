// Keeps all of a question in sight on a narrow screen: what is too wide is folded, or else cued.
import { make, scrollCue } from "./elements.js";
import { foldFormula, foldTable } from "./folding.js";

const TEXTS = ".prose:not(.prose *), .echo";
// Brackets and roots widen as they grow, so a fold may need a margin. A deep one may need smaller type.
const TRIES = [100, 90, 80].flatMap((percent) => [2, 12, 24].map((margin) => ({ percent, margin })));

const main = document.querySelector("main");
const within = (roots, selector) => roots.flatMap((root) => [...root.querySelectorAll(selector)]);
const widthOf = (element) => element.getBoundingClientRect().width;
const overflows = (element) => element.scrollWidth > element.clientWidth + 1;
const originals = new WeakMap();
let fittedWidths = new WeakMap();

/** Puts a holder in the place of `original`, which a wider screen brings back. */
function replace(original, holder) {
  originals.set(holder, original);
  original.replaceWith(holder);
}

/** The width of the line that a formula is on, less any full stop that is tied to it. */
function roomFor(math) {
  let block = math.parentElement;
  while (getComputedStyle(block).display === "inline") block = block.parentElement;
  const { paddingLeft, paddingRight } = getComputedStyle(block);
  const tied = math.closest(".unbroken") ?? math;
  return block.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - widthOf(tied) + widthOf(math);
}

// Each of these measures everything before it changes anything, so a page is laid out only a few times.

function fitTables(texts) {
  const wide = within(texts, "table").filter((table) => overflows(table) && table.rows[0].cells.length > 2);
  const folds = wide.map((table) => [table, foldTable(table, table.clientWidth)]);
  for (const [table, parts] of folds) replace(table, make("div", "folded", ...parts));
}

function fitFormulas(texts) {
  let wide = within(texts, "math")
    .map((math) => ({ math, room: roomFor(math), shown: make("span", "lines") }))
    .filter(({ math, room }) => widthOf(math) > room + 0.5);
  for (const { math, shown } of wide) {
    // A screen reader gets the formula whole.
    const holder = make("span", "folded", shown);
    shown.setAttribute("aria-hidden", "true");
    replace(math, holder);
    holder.prepend(make("span", "unseen", math));
  }
  for (const { percent, margin } of TRIES) {
    for (const { shown } of wide) shown.parentElement.style.fontSize = `${percent}%`;
    const folds = wide.map(({ math, room }) => foldFormula(math, room - margin));
    wide.forEach(({ shown }, index) => {
      shown.replaceChildren(...folds[index].flatMap((line) => [make("br", ""), line]).slice(1));
    });
    wide = wide.filter(({ shown, room }) => [...shown.children].some((line) => widthOf(line) > room));
  }
}

/** What cannot be folded scrolls by itself. It says so, and the keyboard can reach it. */
function cueScrollers(texts) {
  const candidates = [...within(texts, "p, table"), ...texts.filter((text) => text.matches("p"))];
  for (const element of candidates.filter(overflows)) {
    element.classList.add("scrolls");
    element.tabIndex = 0;
    element.after(scrollCue());
  }
}

function restore(text) {
  for (const holder of text.querySelectorAll(".folded")) holder.replaceWith(originals.get(holder));
  for (const element of [text, ...text.querySelectorAll(".scrolls")].filter((e) => e.matches(".scrolls"))) {
    element.classList.remove("scrolls");
    element.removeAttribute("tabindex");
    element.nextElementSibling.remove();
  }
}

function fit() {
  const texts = within([main], TEXTS).filter((text) => fittedWidths.get(text) !== text.clientWidth);
  texts.forEach(restore);
  fitTables(texts);
  fitFormulas(texts);
  cueScrollers(texts);
  for (const text of texts) fittedWidths.set(text, text.clientWidth);
  for (const card of within([main], ".flush").filter(overflows)) card.tabIndex = 0;
  changes.takeRecords();
}

let frame;
function fitSoon() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(fit);
}

const changes = new MutationObserver((records) => {
  for (const { target } of records) fittedWidths.delete(target.closest(TEXTS));
  fitSoon();
});
changes.observe(main, { childList: true, subtree: true });
new ResizeObserver(fitSoon).observe(main);
document.fonts.addEventListener("loadingdone", () => {
  fittedWidths = new WeakMap();
  fitSoon();
});
