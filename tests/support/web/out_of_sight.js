// Lists what a reader cannot see without scrolling sideways, each with its question's title.
async () => {
  await document.fonts.ready;
  for (let frames = 3; frames--; ) await new Promise(requestAnimationFrame);
  const faults = new Set();
  const note = (element, what) => {
    const title = element.closest(".question")?.querySelector("h2")?.firstChild.textContent ?? "";
    faults.add(`${title.trim()}: ${what} ${element.textContent.slice(0, 200)}`.trim());
  };

  function look(element, left, right) {
    if (element.matches(".unseen")) return;
    const box = element.getBoundingClientRect();
    if (box.width && (box.left < left - 1 || box.right > right + 1)) return note(element, "sticks out:");
    if (element instanceof HTMLElement && element.clientWidth && !element.matches("input, textarea")) {
      const isTooWide = element.scrollWidth > element.clientWidth + 2;
      const isTooTall = element.scrollHeight > element.clientHeight + 2 && getComputedStyle(element).overflowY !== "visible";
      if (isTooWide || isTooTall) note(element, "is cut off:");
      [left, right] = [box.left, box.right];
    }
    if (element.localName === "math") return;
    for (const child of element.children) look(child, left, right);
  }

  const screen = document.documentElement;
  look(document.querySelector("main"), 0, screen.clientWidth);
  if (screen.scrollWidth > screen.clientWidth) faults.add("The page scrolls sideways");
  for (const whole of document.querySelectorAll(".unseen > math")) {
    const lines = [...whole.parentElement.nextElementSibling.children];
    if (lines.map((line) => line.textContent).join("") !== whole.textContent) note(whole, "is changed:");
  }
  return [...faults];
}
