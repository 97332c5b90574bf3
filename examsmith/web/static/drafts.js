// Practice answers that have not been checked. The tab keeps them, so a reload loses none.
// Each is kept under its owner, so that the next to sign in at this tab does not get it.
import { ifStorageWorks } from "./storage.js";

const PREFIX = "examsmith draft ";
const owner = document.querySelector("main [name=owner]")?.value ?? "";
const keyOf = (part) => `${PREFIX}${owner} ${location.pathname} ${part.dataset.part}`;

export const draftOf = (part) => ifStorageWorks(() => sessionStorage.getItem(keyOf(part))) ?? null;
export const keepDraft = (part, text) => ifStorageWorks(() => sessionStorage.setItem(keyOf(part), text));
export const dropDraft = (part) => ifStorageWorks(() => sessionStorage.removeItem(keyOf(part)));

function dropFrom(prefix) {
  ifStorageWorks(() => {
    for (const key of Object.keys(sessionStorage)) {
      if (key.startsWith(prefix)) sessionStorage.removeItem(key);
    }
  });
}

export const dropAllDrafts = () => dropFrom(`${PREFIX}${owner} `);
export const dropEveryonesDrafts = () => dropFrom(PREFIX);
