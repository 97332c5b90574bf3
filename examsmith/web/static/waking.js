// The moments at which a page may have missed something.

const TICK_MS = 1000;
const SLEEP_MS = 5000;

/** Calls back when the reader returns, the connection does, or the device wakes. */
export function onWaking(catchUp) {
  const ifInSight = () => document.hidden || catchUp();
  addEventListener("online", () => catchUp());
  addEventListener("focus", ifInSight);
  addEventListener("pageshow", (event) => event.persisted && catchUp());
  document.addEventListener("visibilitychange", ifInSight);
  // No event tells of a lid that was shut and opened, but the clock jumps.
  let lastTick = Date.now();
  setInterval(() => {
    if (Math.abs(Date.now() - lastTick) > SLEEP_MS) ifInSight();
    lastTick = Date.now();
  }, TICK_MS);
}
