// Talking to the server.
import { say } from "./phrases.js";

const PATIENCE_MS = 10000;

/** Rejects if no answer comes. `body` is URLSearchParams, FormData, or an object to send as JSON. */
export function post(address, body, { keepalive = false, patience = PATIENCE_MS } = {}) {
  const headers = { "X-Form-Token": document.querySelector("meta[name=form-token]").content };
  if (!(body instanceof URLSearchParams || body instanceof FormData)) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  const stopper = new AbortController();
  setTimeout(() => stopper.abort(), patience);
  return fetch(address, { method: "POST", headers, body, keepalive, signal: stopper.signal });
}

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

export function parse(html) {
  return new DOMParser().parseFromString(html, "text/html");
}

export function showError(container, message) {
  container.querySelector("[role=alert]")?.remove();
  const alert = Object.assign(document.createElement("p"), { className: "callout bad" });
  alert.setAttribute("role", "alert");
  alert.textContent = message;
  container.prepend(alert);
}

export function showEcho(element, echo) {
  if (!element) return;
  if (echo.html) element.innerHTML = echo.html; // The server has escaped all that was typed.
  else element.textContent = echo.text;
  element.classList.toggle("doubt", echo.is_warning);
}
