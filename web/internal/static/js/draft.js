// Marks the ranges of costs, supply and demand on the glimpse of a sheet, and lets a
// drag over its cells fill in the range whose field was last in focus.
import "./progress.js";

const fields = [...document.querySelectorAll("#field-costs, #field-supply, #field-demand")];
const glimpses = [...document.querySelectorAll(".glimpse")];
let chosen = null;
let dragStart = null;

const positionOf = (cell) => ({ row: cell.parentElement.sectionRowIndex, col: cell.cellIndex - 1 });
const columnOf = (letters) => [...letters.toUpperCase()].reduce((col, letter) => col * 26 + letter.charCodeAt(0) - 64, 0) - 1;
const address = (row, col) => String.fromCharCode(65 + col) + (row + 1);

function parseRange(text) {
  const match = text.replaceAll("$", "").match(/^\s*(?:'?(.*?)'?!)?([a-z]+)(\d+)(?::([a-z]+)(\d+))?\s*$/i);
  if (!match) return null;
  const [, sheet, left, top, right = left, bottom = top] = match;
  const glimpse = glimpses.find(({ dataset }) => (sheet ? dataset.sheet === sheet : "mainSheet" in dataset));
  return { glimpse, top: top - 1, bottom: bottom - 1, left: columnOf(left), right: columnOf(right) };
}

function markRanges() {
  for (const cell of document.querySelectorAll(".glimpse [data-range]")) delete cell.dataset.range;
  for (const field of fields) {
    const range = parseRange(field.value || field.placeholder);
    for (const cell of range?.glimpse?.querySelectorAll("tbody td") ?? []) {
      const { row, col } = positionOf(cell);
      if (row >= range.top && row <= range.bottom && col >= range.left && col <= range.right) cell.dataset.range = field.name;
    }
  }
}

function dragTo(cell) {
  const glimpse = cell.closest(".glimpse");
  if (!glimpse.contains(dragStart)) return;
  const [a, b] = [positionOf(dragStart), positionOf(cell)];
  const sheet = glimpses.length > 1 ? `${glimpse.dataset.sheet}!` : "";
  const first = address(Math.min(a.row, b.row), Math.min(a.col, b.col));
  const last = address(Math.max(a.row, b.row), Math.max(a.col, b.col));
  chosen.value = `${sheet}${first}:${last}`;
  markRanges();
}

for (const field of fields) {
  field.addEventListener("input", markRanges);
  field.addEventListener("focus", () => (chosen = field));
  field.addEventListener("blur", () => (chosen = null));
}

// Mouse events, so that a finger still scrolls the sheet.
document.addEventListener("mousedown", (event) => {
  if (!chosen || !event.target.matches(".glimpse tbody td")) return;
  event.preventDefault();
  dragStart = event.target;
  dragTo(dragStart);
});
document.addEventListener("mouseover", ({ target }) => {
  if (chosen && dragStart && target.matches(".glimpse tbody td")) dragTo(target);
});
document.addEventListener("mouseup", () => (dragStart = null));

markRanges();
