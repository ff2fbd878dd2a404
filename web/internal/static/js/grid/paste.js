// Pastes a block of cells into the editor's table, which grows to take it.
import { splitAround } from "./uncertain.js";

// parseBlock splits text at tabs, as spreadsheets copy it, or else at semicolons,
// spaces or commas. It returns null for a single value, which the browser pastes.
export function parseBlock(text, intoName) {
  const block = splitAround(text, (rest) => splitCells(rest, intoName));
  return block.length > 1 || block[0].length > 1 ? block : null;
}

function splitCells(text, intoName) {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  const separator = ["\t", ";"].find((mark) => text.includes(mark)) ?? (intoName ? "\t" : looseSeparator(lines));
  const cellsOf = (line) => (separator === " " ? line.trim().split(/,? +/) : line.split(separator));
  return lines.map((line) => cellsOf(line).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")));
}

const oneNumber = /^[\s\p{Sc}-]*(\d*|\d{1,3}(,\d{3})+|\d{1,3}([.\u00a0\u202f]\d{3})+)([.,]\d+)?[\s\p{Sc}]*$/u;

// A column of numbers such as 4,5 or € 1,000 must stay one column.
function looseSeparator(lines) {
  if (lines.every((line) => oneNumber.test(line))) return "\t";
  return lines.some((line) => /\d +[-\d]/.test(line)) || !lines[0].includes(",") ? " " : ",";
}

const widthOf = (block) => Math.max(...block.map((cells) => cells.length));
const isWord = (cell) => /^\p{L}/u.test(cell);
const closesLane = (cell) => /^(x|m|inf|closed|n\/a)$/i.test(cell);
const areNames = (cells) => cells.every((cell) => !cell || isWord(cell)) && cells.some((cell) => isWord(cell) && !closesLane(cell));

// edgesOf says which edges of a block hold names, supply and demand rather than costs.
function edgesOf(block) {
  const width = widthOf(block);
  const top = areNames(block[0].slice(1));
  const left = areNames(block.slice(1).map((cells) => cells[0]));
  // Without labels, a last row that is one short can only be the demand.
  const bare = !top && !left && block.length > 1 && block.at(-1).length === width - 1;
  const supply = bare || (top && /^(suppl|availab|capacity|stock)/i.test(block[0][width - 1]));
  const demand = bare || (left && /^(demand|require|need)/i.test(block.at(-1)[0]));
  return { top, left, supply, demand };
}

const noEdges = { top: false, left: false, supply: false, demand: false };

// Axis places a block's rows, or its columns, in the table.
class Axis {
  constructor(length, first, hasNames, hasMargin) {
    Object.assign(this, { first, hasNames, count: length - hasNames - hasMargin });
  }

  get last() {
    return this.first + this.count - 1;
  }

  place(index, margin) {
    const line = index - this.hasNames;
    return line < 0 ? 0 : line < this.count ? this.first + line : margin;
  }
}

// pasteBlock returns a sentence that says what it did.
export function pasteBlock(table, input, block) {
  const { row, col } = table.positionOf(input);
  const found = edgesOf(block);
  // Among the names or in a margin, anything but a whole table goes just where it is put.
  const asTable = /^(cost|capacity|measure-)/.test(input.name) || (found.top && found.left);
  const edges = asTable ? found : noEdges;
  const rows = new Axis(block.length, asTable ? Math.max(row, 1) : row, edges.top, edges.demand);
  const cols = new Axis(widthOf(block), asTable ? Math.max(col, 1) : col, edges.left, edges.supply);
  const staysIn = (margin) => !asTable && input.name === margin;
  if (!table.grow(staysIn("demand") ? 0 : rows.last, staysIn("supply") ? 0 : cols.last)) {
    return "That block is too large for the editor. Upload it as a file instead.";
  }

  block.forEach((cells, i) => cells.forEach((text, j) => {
    const inputs = table.inputsAt(rows.place(i, table.sources + 1), cols.place(j, table.destinations + 1));
    const target = inputs.find(({ name }) => name === input.name) ?? inputs[0];
    if (target) target.value = text;
  }));
  table.relabel();
  const extras = [(edges.top || edges.left) && "names", edges.supply && "supply", edges.demand && "demand"].filter(Boolean);
  return `Pasted ${rows.count} × ${cols.count} cells${extras.length ? `, with ${new Intl.ListFormat("en-GB").format(extras)}` : ""}.`;
}
