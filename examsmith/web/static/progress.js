// Forgetting one's progress forgets the unchecked answers too.
import { dropAllDrafts } from "./drafts.js";

addEventListener("submit", ({ target, defaultPrevented }) => {
  if (!defaultPrevented && target.action.endsWith("/forget")) dropAllDrafts();
});
