// A figure opens large on a tap, or from the button under it.
import { say } from "./phrases.js";

const main = document.querySelector("main");

function button(className, phrase) {
  return Object.assign(document.createElement("button"), { type: "button", className, textContent: phrase });
}

function enlarge(figure) {
  const dialog = Object.assign(document.createElement("dialog"), { className: "enlarged" });
  const view = Object.assign(document.createElement("div"), { tabIndex: 0 });
  const image = figure.querySelector("img");
  dialog.setAttribute("aria-label", say("site.enlarged-figure"));
  view.append(image.cloneNode());
  dialog.append(button("", say("site.close")), view);
  dialog.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  view.scrollLeft = (view.scrollWidth - view.clientWidth) / 2;
  view.focus();
}

function addButtons() {
  for (const figure of main.querySelectorAll(".figure")) {
    if (!figure.querySelector(".enlarge")) figure.append(button("quiet enlarge", say("site.enlarge")));
  }
}

main.addEventListener("click", ({ target }) => {
  // A tap on an option's figure chooses that option.
  if (target.matches(".enlarge, .figure img:not(label *)")) enlarge(target.closest(".figure"));
});
new MutationObserver(addButtons).observe(main, { childList: true, subtree: true });
addButtons();
