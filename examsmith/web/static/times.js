// The server's clock as this page knows it, and times in the reader's own zone.

let offset = 0;

export const serverNow = () => Date.now() + offset;

export function setServerTime(seconds) {
  offset = 1000 * seconds - Date.now();
}

/** For the time that came with the page itself. Its scripts may have taken long to follow. */
export function setServerTimeOfPage(seconds) {
  const [{ responseStart = performance.now() } = {}] = performance.getEntriesByType("navigation");
  setServerTime(Number(seconds) + (performance.now() - responseStart) / 1000);
}

function formatter(style) {
  const { lang } = document.documentElement;
  // Plain "en" would mean American order for everyone, so the browser chooses then.
  return new Intl.DateTimeFormat(lang === "en" ? undefined : lang, style);
}

const MOMENT = { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" };

export const toTheSecond = (ms) => formatter({ ...MOMENT, second: "2-digit" }).format(ms);

export function showLocalTimes(root) {
  const format = formatter(MOMENT);
  for (const time of root.querySelectorAll("time")) {
    time.textContent = format.format(new Date(time.dateTime));
  }
}
