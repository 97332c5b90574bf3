// Marking from the keyboard. Each card is a plain form; this saves it in place and moves on.
import { focusIn, mayBeAsked, prepare } from "./cards.js";
import { keepUp, startKeepingUp } from "./sharing.js";
import { showError, submit } from "./requests.js";

const cards = () => [...document.querySelectorAll("#cards .item, #others[open] .item")];
const byId = (id) => document.getElementById(id);

function focusOn(card) {
  if (card) focusIn(card);
  else {
    // Not a link, which a spare Enter would follow.
    byId("end").hidden = false;
    byId("end").focus({ preventScroll: true });
  }
  (card ?? byId("end")).scrollIntoView({ block: "nearest" });
}

function neighbour(card, step) {
  return cards()[cards().indexOf(card) + step];
}

function replace(card, fresh) {
  const hadFocus = card.contains(document.activeElement);
  if (!card.querySelector(".asked")) fresh.querySelector(".asked").remove();
  // Loading the pictures again would shift the page under the marker's eyes.
  for (const scan of card.querySelectorAll(".scan, .working img")) {
    fresh.querySelector(`img[src="${scan.getAttribute("src")}"]`)?.replaceWith(scan);
  }
  card.replaceWith(fresh);
  prepare(fresh);
  if (hadFocus) focusOn(fresh);
  else document.activeElement.closest(".item")?.scrollIntoView({ block: "nearest" });
  return hadFocus;
}

document.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || event.defaultPrevented || !event.target.matches(".pane input, .which, #end")) return;
  event.preventDefault();
  const card = event.target.closest(".item");
  if (card) focusOn(neighbour(card, step) ?? (step > 0 ? undefined : card));
  else if (step < 0) focusOn(cards().at(-1));
  keepUp();
});

document.addEventListener("submit", async (event) => {
  const card = event.target;
  if (!card.matches(".item")) return;
  event.preventDefault();
  if (card.ariaBusy) return;
  card.ariaBusy = "true";
  // Moving on at once lets a quick marker type ahead. A card that fails stays, and says so.
  const movesOn = event.submitter?.name !== "undo";
  const isEmpty = !("touched" in card.dataset) && !card.querySelector("[data-points]:checked");
  const waits = !event.submitter?.name && (isEmpty || mayBeAsked(card));
  if (movesOn && !waits) focusOn(neighbour(card, 1));
  try {
    const { ok, page } = await submit(card, event.submitter);
    const fresh = page.querySelector(".item");
    if (!fresh) throw new Error("The server did not take this. Try again.");
    const hadFocus = replace(card, fresh);
    const standing = fresh.querySelector(".standing")?.textContent ?? "still to decide";
    byId("announcement").textContent = ok ? `Last saved: ${standing}.` : "Not saved.";
    if (ok && waits && hadFocus && fresh.matches(".settled")) focusOn(neighbour(fresh, 1));
    keepUp();
    if (ok || hadFocus) return;
  } catch (error) {
    card.ariaBusy = null;
    showError(card.querySelector(".stack"), `Not saved. ${error.message}`);
  }
  // Taking the focus back would send a value meant for the next answer into this one.
  byId("failures").hidden = false;
});

byId("failures").querySelector("button").addEventListener("click", () => {
  byId("failures").hidden = true;
  focusOn(document.querySelector(".item [role=alert]")?.closest(".item"));
});
addEventListener("beforeunload", (event) => {
  if (document.querySelector(".item[aria-busy]")) event.preventDefault();
});
if (cards().length) focusOn(cards()[0]);
startKeepingUp(focusOn);
