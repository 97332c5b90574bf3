// Marking from the keyboard. Each card is a plain form; this saves it in place and moves on.
import { showError, submit } from "./requests.js";

const cards = () => [...document.querySelectorAll(".item")];

function focusOn(card) {
  const field = card?.querySelector("[data-first]") ?? document.querySelector("#onward a");
  field.focus({ preventScroll: true });
  field.select?.();
  (card ?? field).scrollIntoView({ block: "nearest" });
}

function neighbour(card, step) {
  return cards()[cards().indexOf(card) + step];
}

function recount(id, counted, before, after) {
  const count = document.getElementById(id);
  count.textContent = Number(count.textContent) + after.matches(counted) - before.matches(counted);
}

document.addEventListener("keydown", (event) => {
  const card = event.target.closest(".item");
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!card || !step || event.target.tagName !== "INPUT") return;
  event.preventDefault();
  focusOn(neighbour(card, step) ?? (step > 0 ? undefined : card));
});

document.addEventListener("submit", async (event) => {
  const card = event.target;
  if (!card.matches(".item")) return;
  event.preventDefault();
  if (card.ariaBusy) return;
  card.ariaBusy = "true";
  // Moving on at once lets a quick marker type ahead. A card that fails stays, and says so.
  const movesOn = event.submitter?.name !== "undo";
  if (movesOn) focusOn(neighbour(card, 1));
  const announcement = document.getElementById("announcement");
  try {
    const { ok, page } = await submit(card, event.submitter);
    const fresh = page.querySelector(".item");
    if (!fresh) throw new Error("The server did not take this. Try again.");
    const hadFocus = card.contains(document.activeElement);
    if (!card.querySelector(".asked")) fresh.querySelector(".asked").remove();
    // Loading the picture again would shift the page under the marker's eyes.
    const [scan, freshScan] = [card, fresh].map((form) => form.querySelector(".scan"));
    if (scan && scan.src === freshScan?.src) freshScan.replaceWith(scan);
    card.replaceWith(fresh);
    recount("count-open", ":not(.settled)", card, fresh);
    recount("count-decided", ":has([name=undo])", card, fresh);
    announcement.textContent = ok ? "Saved." : "Not saved.";
    if (hadFocus) focusOn(fresh);
    if (ok) return;
  } catch (error) {
    card.ariaBusy = null;
    showError(card.querySelector(".stack"), `Not saved. ${error.message}`);
  }
  // Taking the focus back would send a value meant for the next answer into this one.
  document.getElementById("failures").hidden = false;
});

document.querySelector("#failures button").addEventListener("click", () => {
  document.getElementById("failures").hidden = true;
  focusOn(document.querySelector(".item [role=alert]")?.closest(".item"));
});
addEventListener("beforeunload", (event) => {
  if (document.querySelector(".item[aria-busy]")) event.preventDefault();
});
if (cards().length) focusOn(cards()[0]);
