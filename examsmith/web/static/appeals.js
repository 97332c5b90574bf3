// Text that has not been sent outlasts a reload, or the sending of another form, in this tab.
import { ifStorageWorks } from "./storage.js";

for (const field of document.querySelectorAll("[data-draft]")) {
  const key = field.dataset.draft;
  field.value ||= ifStorageWorks(() => sessionStorage.getItem(key)) ?? "";
  if (field.value) field.closest("details").open = true;
  field.addEventListener("input", () => ifStorageWorks(() => sessionStorage.setItem(key, field.value)));
}
// The next person at a shared computer must not find it.
document.querySelector("form[action$='/sign-out']")?.addEventListener("submit", () => {
  ifStorageWorks(() => {
    for (const key of Object.keys(sessionStorage)) if (key.startsWith("appeal ")) sessionStorage.removeItem(key);
  });
});
