// A figure opens large on a tap, or from the button under it.
import { make, scrollCue } from "./elements.js";
import { say } from "./phrases.js";

const main = document.querySelector("main");

const button = (className, phrase) => Object.assign(make("button", className, phrase), { type: "button" });

function enlarge(figure) {
  const view = make("div", "", figure.querySelector("img").cloneNode());
  const dialog = make("dialog", "enlarged", button("", say("site.close")), view);
  view.tabIndex = 0;
  dialog.setAttribute("aria-label", say("site.enlarged-figure"));
  dialog.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  if (view.scrollWidth > view.clientWidth) view.after(scrollCue());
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
