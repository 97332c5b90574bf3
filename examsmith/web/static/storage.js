// The browser's storage can be full or switched off, and no page may fail for that.

export function ifStorageWorks(work) {
  try {
    return work();
  } catch (error) {
    console.warn("Unsaved answers will not survive a reload.", error);
  }
}
