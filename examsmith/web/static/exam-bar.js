// When the questions' numbers do not all fit in the exam's bar, an arrow says where the rest are.
const numbers = document.querySelector(".exam-bar nav");

function cue() {
  const { scrollLeft, scrollWidth, clientWidth } = numbers;
  numbers.classList.toggle("more-before", scrollLeft > 4);
  numbers.classList.toggle("more-after", scrollWidth - clientWidth - scrollLeft > 4);
}

// The arrows are drawn by the style sheet, so a click on one is a click on the row, near its end.
numbers.addEventListener("click", ({ target, clientX }) => {
  const { left, width } = numbers.getBoundingClientRect();
  const place = (clientX - left) / width;
  if (target !== numbers || (place > 0.2 && place < 0.8)) return;
  numbers.scrollBy({ left: Math.sign(place - 0.5) * 0.7 * width });
});
numbers.addEventListener("scroll", cue);
new ResizeObserver(cue).observe(numbers);
