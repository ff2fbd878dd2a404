// Moves about the editor's table as in a spreadsheet.
import { isUnfinished } from "./uncertain.js";

const holdsName = (input) => /^(source|destination)/.test(input.name);

export function enter(input) {
  input?.focus();
  input?.select?.();
}

function vertical(table, input, step) {
  const { row, col } = table.positionOf(input);
  const column = [row - 1, row, row + 1].flatMap((near) => table.inputsAt(near, col));
  return column[column.indexOf(input) + step];
}

// Left and right leave a field only from its edge, or while all of it is selected.
function horizontal(table, input, step) {
  const { selectionStart: start, selectionEnd: end, value } = input;
  const atEdge = start === end && start === (step < 0 ? 0 : value.length);
  if (!atEdge && end - start < value.length) return undefined;
  const { row, col } = table.positionOf(input);
  const neighbours = table.inputsAt(row, col + step);
  return neighbours.find(({ name }) => name === input.name) ?? neighbours[0];
}

// Numbers follow one another in reading order, and names likewise.
function following(table, input, step) {
  const alike = table.inputs().filter((other) => holdsName(other) === holdsName(input));
  const next = alike[alike.indexOf(input) + step];
  if (next || step < 0) return next ?? input;
  return holdsName(input) ? table.inputsAt(1, 1)[0] : input.form.querySelector("[data-save]");
}

export function handleKey(table, event) {
  const { target: input, key, shiftKey } = event;
  if (!input.matches("input") || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
  let next;
  if (key === "Enter") next = following(table, input, shiftKey ? -1 : 1);
  else if (shiftKey) return;
  else if (key === "ArrowUp" || key === "ArrowDown") next = vertical(table, input, key === "ArrowUp" ? -1 : 1);
  else if (key === "ArrowLeft" || key === "ArrowRight") next = horizontal(table, input, key === "ArrowLeft" ? -1 : 1);
  if (!next) return;
  event.preventDefault();
  enter(next);
}

// A space ends a number, but not within brackets. Phones report it as text to insert, not as a key.
export function handleSpace(table, event) {
  const { target: input, inputType, data } = event;
  if (inputType !== "insertText" || data !== " " || holdsName(input)) return;
  if (isUnfinished(input.value.slice(0, input.selectionStart))) return;
  event.preventDefault();
  enter(following(table, input, 1));
}
