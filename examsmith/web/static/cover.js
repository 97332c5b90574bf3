// The time that a student would get, which shrinks once the window is shorter than the duration.
import { write } from "./elements.js";
import { say } from "./phrases.js";
import { serverNow, setServerTime, setServerTimeOfPage } from "./times.js";

const offer = () => document.querySelector("[data-seconds]");

function asSpan(whole) {
  const [minutes, seconds] = [Math.floor(whole / 60), whole % 60];
  if (!minutes) return say("site.seconds", { seconds });
  const rest = seconds ? ` ${say("site.seconds", { seconds })}` : "";
  return say("site.minutes", { minutes }) + rest;
}

function show() {
  if (!offer()) return;
  const { seconds, end, lastStart } = offer().dataset;
  const until = (moment) => (moment ? moment - serverNow() / 1000 : Infinity);
  const left = until(lastStart) > 0 ? Math.min(seconds, until(end)) : 0;
  write(offer().querySelector("strong"), asSpan(Math.max(0, Math.floor(left))));
}

document.addEventListener("refreshed", () => {
  if (offer()) setServerTime(offer().dataset.now);
  show();
});
if (offer()) setServerTimeOfPage(offer().dataset.now);
setInterval(show, 250);
show();
