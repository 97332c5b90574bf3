// Talking to the server.
import { say } from "./phrases.js";
import { showLocalTimes } from "./times.js";

const PATIENCE_MS = 10000;

/** What a student's addresses start with: nothing, but for one who came from a platform. */
export const base = document.querySelector("meta[name=base]").content;

/** Rejects if no answer comes. `body` is URLSearchParams, FormData, or an object to send as JSON. */
export function post(address, body, { keepalive = false, waitMs } = {}) {
  const headers = { "X-Form-Token": document.querySelector("meta[name=form-token]").content };
  if (!(body instanceof URLSearchParams || body instanceof FormData)) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  return fetch(address, { method: "POST", headers, body, keepalive, signal: patience(waitMs) });
}

export const get = (address) => fetch(address, { signal: patience() });

function patience(waitMs = PATIENCE_MS) {
  const stopper = new AbortController();
  setTimeout(() => stopper.abort(), waitMs);
  return stopper.signal;
}

/** From the top, and without sending a form again. */
export const reload = () => location.replace(location.pathname + location.search);

/** Send a form as the browser would. Gives the page that comes back, or throws the reason why not. */
export async function submit(form, button) {
  const fields = new URLSearchParams(new FormData(form));
  if (button?.name) fields.set(button.name, button.value);
  const response = await post(form.action, fields).catch(() => {
    throw new Error(say("site.unreachable"));
  });
  const text = await response.text();
  if (!response.headers.get("Content-Type")?.startsWith("text/html")) throw new Error(text);
  return { ok: response.ok, page: parse(text) };
}

/** With its times made local, as those on the page are. */
export function parse(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  showLocalTimes(page);
  return page;
}

export function showError(container, message) {
  container.querySelector("[role=alert]")?.remove();
  const alert = Object.assign(document.createElement("p"), { className: "callout bad" });
  alert.setAttribute("role", "alert");
  alert.textContent = message;
  container.prepend(alert);
}

/** As soon as its box holds other text. A new one may be long in coming. */
export const clearEcho = (part) => part.querySelector(".echo:not(.read-as)")?.replaceChildren();

export function showEcho(element, echo) {
  if (!element) return;
  if (echo.html) element.innerHTML = echo.html; // The server has escaped all that was typed.
  else element.textContent = echo.text;
  element.classList.toggle("doubt", echo.is_warning);
}
