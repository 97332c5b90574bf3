// Hands what an instructor has picked back to the platform.
const form = document.querySelector("[data-hand-back]");

/** Where cookies were blocked, this is a window, and the platform is waiting on our frame. */
function waitingFrame() {
  try {
    return opener?.document.querySelector("[data-waits-for-window]");
  } catch {
    return null; // The opener is not ours.
  }
}

const place = waitingFrame();
if (place) {
  place.appendChild(place.ownerDocument.importNode(form, true)).submit();
  close();
} else {
  form.submit();
}
