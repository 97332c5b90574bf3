// Practice works as plain forms. This adds the reading as you type, and checks without a reload.
import { draftOf, dropDraft, keepDraft } from "./drafts.js";
import { isEdited, setText, textAsSent, textOf } from "./fields.js";
import { clearEcho, post, showEcho, showError, submit } from "./requests.js";

const form = document.getElementById("work");
const pauses = new Map();

async function showReading(id) {
  const field = () => form.elements[`answer-${id}`];
  const text = field().value;
  const question = new URLSearchParams({ part: id, text });
  const response = await post(`${form.action}/reading`, question).catch(() => null);
  const echo = response?.ok && (await response.json());
  if (echo && field().value === text) showEcho(document.getElementById(`echo-${id}`), echo);
}

function noteEdit(part) {
  const id = part.dataset.part;
  keepDraft(part, textOf(part));
  part.querySelector(".outcome")?.remove(); // It was about the earlier answer.
  clearEcho(part);
  if (!part.querySelector("[type=text]")) return;
  clearTimeout(pauses.get(id));
  pauses.set(id, setTimeout(showReading, 200, id));
}

for (const part of form.querySelectorAll("[data-part]")) {
  if (!isEdited(part)) setText(part, draftOf(part) ?? textAsSent(part));
  if (isEdited(part)) noteEdit(part);
}

form.addEventListener("input", ({ target }) => noteEdit(target.closest("[data-part]")));

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.tagName !== "INPUT") return;
  event.preventDefault();
  form.requestSubmit(event.target.closest("[data-part]").querySelector("[name=check]"));
});

/** Swap in the server's view of each part, but for one that was edited while it was on its way. */
function showWork(fresh, sent) {
  const typed = new FormData(form);
  const parts = [...form.querySelectorAll(".part")];
  [...fresh.querySelectorAll(".part")].forEach((part, index) => {
    const name = `answer-${part.dataset.part}`;
    if (typed.getAll(name).join() !== sent.getAll(name).join()) return;
    parts[index].replaceWith(part);
    dropDraft(part);
  });
}

function focusAgain(before, part) {
  if (before.isConnected) return;
  const field = (root) => root.querySelector(":checked") ?? root.querySelector("input, textarea");
  const own = before.tagName === "BUTTON" ? null : document.getElementById(before.closest(".part").id);
  const target = document.getElementById(before.id) ?? field(own ?? part);
  target.focus();
  if (target.type === "text") target.setSelectionRange(target.value.length, target.value.length);
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const button = event.submitter;
  const id = (button.closest("[data-part]") ?? form.querySelector("[data-part]")).id;
  const sent = new FormData(form);
  try {
    const { page } = await submit(form, button);
    const focused = document.activeElement;
    showWork(page.getElementById("work"), sent);
    const part = document.getElementById(id);
    focusAgain(focused, part);
    const kind = { hint: ".hint", solution: ".solution" }[button.name] ?? ".outcome";
    const news = [...part.querySelectorAll(kind)].pop();
    document.getElementById("announcement").textContent = news?.textContent ?? "";
  } catch (error) {
    showError(button.closest(".part"), error.message);
  }
});
