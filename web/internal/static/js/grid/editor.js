// Makes the editor's plain form work like a small spreadsheet.
import { form, watchForm } from "./form.js";
import { enter, handleKey, handleSpace } from "./keys.js";
import { parseBlock, pasteBlock } from "./paste.js";
import { Table } from "./table.js";
import { describeTotals } from "./totals.js";
import { fitCost } from "./uncertain.js";

const table = new Table(form.querySelector("table"), { cells: Number(form.dataset.maxCells), side: Number(form.dataset.maxSide) });
const laneButton = form.querySelector("[data-toggle-lane]");
let lane = null; // the cost field of the cell last visited

const values = (name) => [...form.querySelectorAll(`[name=${name}]`)].map((input) => input.value);
const say = (message) => (form.querySelector("[data-grid-message]").textContent = message);
const isClosed = (cost) => cost.value === table.closedMark(cost);

function refresh() {
  form.querySelector("[data-totals]").textContent = describeTotals(values("supply"), values("demand"));
  // A capacity that is out of sight would still be saved.
  table.capacities.disabled = values("capacity").some(Boolean);
  table.capacities.checked ||= table.capacities.disabled;
  for (const cost of form.querySelectorAll("[name=cost]")) fitCost(cost);
  const closed = lane?.isConnected && isClosed(lane);
  const canReopen = closed && (lane.value || lane.dataset.was);
  laneButton.textContent = canReopen ? "Reopen lane" : "Close lane";
  laneButton.disabled = !lane?.isConnected || (closed && !canReopen);
}

function toggleLane() {
  [lane.value, lane.dataset.was] = isClosed(lane) ? [lane.dataset.was ?? "", ""] : [table.closedMark(lane), lane.value];
  enter(lane);
}

function addLine(sources, destinations) {
  if (!table.grow(table.sources + sources, table.destinations + destinations)) return say("The editor takes no more cells.");
  // A line with coordinates needs no costs typed.
  const first = table.hasPlaces ? 0 : 1;
  enter(table.inputsAt(sources ? table.sources : first, sources ? first : table.destinations)[0]);
}

function removeLine(button, remove) {
  const { row, col } = table.positionOf(button);
  remove(row, col);
  enter(table.inputsAt(Math.min(row, table.sources), Math.min(col, table.destinations))[0]);
}

const actions = {
  "add-source": () => addLine(1, 0),
  "add-destination": () => addLine(0, 1),
  "remove-source": (button) => removeLine(button, (row) => table.removeSource(row)),
  "remove-destination": (button) => removeLine(button, (_, col) => table.removeDestination(col)),
};

const changed = watchForm({
  actionOf: (button) => (button === laneButton ? toggleLane : actions[button.name]),
  refresh,
  relabel() {
    table.relabel();
    say("");
  },
});

table.element.addEventListener("change", ({ target }) => target.closest("th") && table.relabel());
table.element.addEventListener("keydown", (event) => handleKey(table, event));
table.element.addEventListener("beforeinput", (event) => handleSpace(table, event));

table.element.addEventListener("focusin", ({ target }) => {
  lane = target.closest("td")?.querySelector("[name=cost]");
  target.select?.();
  refresh();
});

table.element.addEventListener("paste", (event) => {
  const input = event.target;
  const block = input.matches("input:not([name$=-place])") && parseBlock(event.clipboardData.getData("text/plain"), Boolean(input.closest("th")));
  if (!block) return;
  event.preventDefault();
  say(pasteBlock(table, input, block));
  changed();
});

// A form that was handed back may have new lines.
if ("unsaved" in form.dataset) table.relabel();
refresh();
enter(form.querySelector("[aria-invalid]") ?? (values("cost").some(Boolean) ? null : table.inputsAt(1, 1)[0]));
