// Keeping up to date each element that has an id and `data-refresh`, which is in seconds.
// When that fails, the page says so. After each update, the document gets a "refreshed" event.
import { make } from "./elements.js";
import { say } from "./phrases.js";
import { get, parse, reload } from "./requests.js";
import { toTheSecond } from "./times.js";
import { onWaking } from "./waking.js";

const liveIn = (page) => [...page.querySelectorAll("[data-refresh]")];
const idsIn = (page) => liveIn(page).map(({ id }) => id).join();
const contentOf = (element) => element.outerHTML.replace(/ name="once" value="[^"]*"/g, "");

const contents = new Map();
const warning = Object.assign(make("p", "callout doubt stale"), { id: "stale" });
let updatedAt = Date.now();
let timer = null;
let isFetching = false;

export function keepLive() {
  if (!liveIn(document).length) return;
  warning.setAttribute("role", "alert");
  onWaking(refresh);
  refreshLater();
}

function refreshLater() {
  const seconds = Math.min(...liveIn(document).map(({ dataset }) => dataset.refresh));
  // The jitter keeps a whole class from asking at the same instant.
  const wait = 1000 * seconds * (0.75 + Math.random() / 2);
  timer = setTimeout(() => (document.hidden ? refreshLater() : refresh()), wait);
}

async function refresh() {
  if (isFetching) return;
  isFetching = true;
  clearTimeout(timer);
  try {
    const response = await get(location.pathname + location.search);
    const { pathname } = new URL(response.url);
    if (pathname.endsWith("/sign-in")) warn(say("site.stale-signed-out"), pathname);
    else if (response.ok) update(parse(await response.text()));
    else warn(say("site.stale-trying"));
  } catch {
    warn(say("site.stale-trying"));
  }
  isFetching = false;
  refreshLater();
}

function update(page) {
  // The address now leads to another page, as when a receipt gives way to the paper.
  if (idsIn(page) !== idsIn(document)) return reload();
  const focused = document.activeElement;
  for (const fresh of liveIn(page)) {
    // Replacing what has not changed would cost the reader a selection, or a click.
    if (contents.get(fresh.id) === contentOf(fresh)) continue;
    contents.set(fresh.id, contentOf(fresh));
    document.getElementById(fresh.id).replaceWith(fresh);
  }
  if (!focused.isConnected) document.getElementById(focused.id)?.focus({ preventScroll: true });
  updatedAt = Date.now();
  warning.remove();
  document.dispatchEvent(new Event("refreshed"));
}

function warn(reason, signInAt) {
  const words = `${say("site.stale-since", { when: toTheSecond(updatedAt) })} ${reason} `;
  if (warning.isConnected && warning.firstChild.data === words) return; // Or it is read again.
  warning.replaceChildren(words);
  if (signInAt) warning.append(Object.assign(make("a", "", say("site.sign-in")), { href: signInAt }));
  document.querySelector("main").prepend(warning);
}
