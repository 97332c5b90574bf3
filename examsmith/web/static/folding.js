// No browser breaks MathML into lines, so this does, from the widths that the browser measured.

const INDENT_EMS = 0.6;
const sign = (pattern) => (item) => item.localName === "mo" && pattern.test(item.textContent);
const isComma = sign(/^[,;]$/);
const isRelation = sign(/^[=<>≤≥≈≠≡∝∼≃≅≪≫→⇒⇔]$/);
const isBracket = sign(/^[()[\]{}|⟨⟩⌈⌉⌊⌋]?$/);
const isUnit = (item) => /^\u00a0/.test(item.textContent) && item.localName === "mrow";
const isQuantity = (item) => item.firstChild?.localName === "mn" && !item.querySelector(":scope > mo");
const isArgument = (item, before) => isFenced(item) && ["mi", "msub"].includes(before.localName);
const isGap = (item) => ["mspace", "mtext"].includes(item.localName);

/** Whether a line may start at `item`. The first of these that makes the lines fit is used. */
const BREAKS = [
  (item, before) => isComma(before) || (isGap(before) && widthOf(before) >= emOf(before)),
  (item, before, line) => isRelation(item) && span(line) > 3 * emOf(item), // Not after a lone symbol.
  (item, before) => sign(/^[+−±∓]$/)(item) && before.localName !== "mo",
  sign(/^[×·÷∗]$/),
  (item, before) => !(before.localName === "mo" || isGap(item) || isUnit(item) || isComma(item) || isArgument(item, before)),
];

const widthOf = (element) => element.getBoundingClientRect().width;
const emOf = (element) => parseFloat(getComputedStyle(element).fontSize);
const copy = (element) => element.cloneNode(true);

function make(name, children = [], attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

function isFenced({ localName, children }) {
  const [left, , right] = children;
  return localName === "mrow" && children.length === 3 && isBracket(left) && isBracket(right);
}

/** What stands side by side in an element. Brackets, and a number with its unit, count as one. */
function itemsOf(element) {
  const isOpen = element.localName === "mrow" && !isFenced(element) && !isUnit(element) && !isQuantity(element);
  return isOpen || element.localName === "math" ? [...element.children].flatMap(itemsOf) : [element];
}

/** Browsers differ on whether a sign's box holds the space around it, so its neighbour decides. */
function span(items) {
  const { left } = items[0].getBoundingClientRect();
  const before = items[0].previousElementSibling?.getBoundingClientRect().right ?? left;
  return items.at(-1).getBoundingClientRect().right - Math.min(left, before);
}

function split(items, mayBreak) {
  const groups = [[items[0]]];
  for (const item of items.slice(1)) {
    if (mayBreak(item, groups.at(-1).at(-1), groups.at(-1))) groups.push([]);
    groups.at(-1).push(item);
  }
  return groups;
}

/** Lines of items, of which all but the first are indented. One that cannot break stays too long. */
function breakUp(items, room, indent, [mayBreak, ...worse] = BREAKS) {
  if (!mayBreak || span(items) <= room) return [items];
  const lines = [];
  const roomOn = (index) => (index ? room - indent : room);
  for (const group of split(items, mayBreak)) {
    if (lines.length && span([...lines.at(-1), ...group]) <= roomOn(lines.length - 1)) {
      lines.at(-1).push(...group);
    } else {
      lines.push(...breakUp(group, roomOn(lines.length), lines.length ? 0 : indent, worse));
    }
  }
  return lines;
}

/** An `mrow` for each line. In a line that is still too long, the widest item is folded within. */
function rowsOf(element, room) {
  const items = itemsOf(element);
  if (!items.length) return [make("mrow")];
  const indent = INDENT_EMS * emOf(element);
  return breakUp(items, room, indent).map((line, index) => {
    const excess = span(line) + (index ? indent : 0) - room;
    const widest = line.reduce((a, b) => (widthOf(b) > widthOf(a) ? b : a));
    const fitted = line.map((item) => (item === widest && excess > 0 ? narrowed(item, excess) : copy(item)));
    // With nothing before it, a sign would be spaced as that of a negative number.
    const start = index ? [make("mspace", [], { width: `${INDENT_EMS}em` }), make("mi")] : [];
    return make("mrow", [...start, ...fitted]);
  });
}

function stacked(element, room) {
  if (widthOf(element) <= room) return copy(element);
  const rows = rowsOf(element, room);
  if (rows.length === 1) return rows[0];
  const lines = rows.map((row) => make("mtr", [make("mtd", [row])]));
  return make("mtable", lines, { class: "lines", columnalign: "left" });
}

/** A fraction, root, power or bracket keeps its shape, and what is in it takes several lines. */
function narrowed(element, excess) {
  const children = [...element.children];
  const inner = {
    mfrac: children,
    msqrt: children,
    mroot: children.slice(0, 1),
    msub: children.slice(0, 1),
    msup: children.slice(0, 1),
    msubsup: children.slice(0, 1),
    mrow: isFenced(element) ? children.slice(1, 2) : [],
  }[element.localName];
  if (!inner?.length) return copy(element);
  const room = Math.max(...inner.map(widthOf)) - excess;
  const result = element.cloneNode(false);
  result.append(...children.map((child) => (inner.includes(child) ? stacked(child, room) : copy(child))));
  return result;
}

/** A formula for each line. `math` must be laid out, and is left as it is. */
export function foldFormula(math, room) {
  return rowsOf(math, room).map((row) => {
    const line = math.cloneNode(false);
    line.append(row);
    return line;
  });
}

/** A table for each run of columns that fits. Each starts with the first column, to be read by. */
export function foldTable(table, room) {
  const [first, ...others] = [...table.rows[0].cells];
  const runs = [];
  let spare = 0;
  for (const cell of others) {
    if (widthOf(cell) > spare) {
      runs.push([0]);
      spare = room - widthOf(first);
    }
    runs.at(-1).push(cell.cellIndex);
    spare -= widthOf(cell);
  }
  return runs.map((columns) => {
    const part = copy(table);
    const unwanted = [...part.querySelectorAll("th, td")].filter((cell) => !columns.includes(cell.cellIndex));
    for (const cell of unwanted) cell.remove();
    return part;
  });
}
