// Making the few elements that only scripts add to a page.
import { say } from "./phrases.js";

export function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

export const scrollCue = () => make("p", "scroll-cue", say("site.scroll-sideways"));

export function write(element, text) {
  if (element.textContent !== text) element.textContent = text; // Or it is read aloud again.
}
