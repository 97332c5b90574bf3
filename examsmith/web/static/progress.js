// Forgetting one's progress forgets the unchecked answers too.
import { dropAllDrafts } from "./drafts.js";

addEventListener("submit", (event) => event.defaultPrevented || dropAllDrafts());
