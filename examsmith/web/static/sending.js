// A form is sent once, however often it is clicked, and only after any `data-confirm` is agreed to.

const PATIENCE_MS = 5000; // Then it can be sent again: a download leaves the page where it is.
const onTheirWay = new Set();

/** The second click may land on whatever the first has put there, even on the next page. */
function ignoreSecondClick(event) {
  const button = event.target.closest("button");
  if (event.detail > 1 && button?.form && button.type === "submit") event.preventDefault();
}

function askFirst(event) {
  const form = event.target;
  const question = form.dataset.confirm;
  if (onTheirWay.has(form) || (question && !confirm(question))) event.preventDefault();
}

function noteSending({ target: form, defaultPrevented }) {
  if (defaultPrevented || form.method !== "post") return;
  onTheirWay.add(form);
  setTimeout(() => onTheirWay.delete(form), PATIENCE_MS);
}

export function sendFormsOnce() {
  document.addEventListener("click", ignoreSecondClick);
  document.addEventListener("submit", askFirst);
  addEventListener("submit", noteSending); // After every script that sends a form by itself.
  addEventListener("pageshow", () => onTheirWay.clear());
}
