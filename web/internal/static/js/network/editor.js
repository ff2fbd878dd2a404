// Makes the editor's lists of sites and lanes work like small spreadsheets.
import { form, watchForm } from "../grid/form.js";
import { enter, handleKey } from "../grid/keys.js";
import { parseBlock } from "../grid/paste.js";
import { isUncertain } from "../grid/uncertain.js";
import { List } from "./list.js";
import { pasteRows } from "./paste.js";
import { Sites } from "./sites.js";

const [siteList, laneList] = [...form.querySelectorAll("[data-list]")].map((section) => new List(section));
const sites = new Sites(siteList, laneList);

function refresh() {
  sites.showRoles();
  siteList.lockUsedOptions();
  laneList.lockUsedOptions();
  const costs = [...laneList.body.querySelectorAll("[name=lane-cost]")];
  laneList.body.parentElement.classList.toggle("with-uncertain", costs.some(({ value }) => isUncertain(value)));
}

function addRow(list) {
  const count = list.rows.length;
  if (list.grow(count + 1)) enter(list.inputsAt(count, 0)[0]);
  else list.say(`The editor takes no more ${list.noun}s.`);
}

function removeRow(list, button, remove) {
  const row = button.closest("tr");
  const at = row.sectionRowIndex;
  remove(row);
  enter(list.inputsAt(Math.min(at, list.rows.length - 1), 0)[0]);
}

const actions = {
  "add-site": () => addRow(siteList),
  "add-lane": () => addRow(laneList),
  "remove-site": (button) => removeRow(siteList, button, (row) => sites.remove(row)),
  "remove-lane": (button) => removeRow(laneList, button, (row) => laneList.remove([row])),
};

const changed = watchForm({
  actionOf: (button) => actions[button.name],
  refresh,
  relabel() {
    for (const list of [siteList, laneList]) {
      list.relabel(0);
      list.say("");
    }
    sites.offerNames();
  },
});

// Enter adds a row after the last if that is in use, and otherwise leaves the sites for the lanes.
function handleListKey(list, event) {
  const { target: input, key } = event;
  // There the up and down arrows choose among the sites' names.
  if (input.list && (key === "ArrowUp" || key === "ArrowDown")) return;
  const lastRow = list.body.lastElementChild;
  const inLastRow = key === "Enter" && !event.shiftKey && !event.isComposing && input.matches("input") && lastRow.contains(input);
  if (!inLastRow || list.positionOf(input).col < list.shownHeaders().length - 1) return handleKey(list, event);
  event.preventDefault();
  if ([...lastRow.querySelectorAll("td > input")].some(({ value }) => value)) addRow(list);
  else enter(list === siteList ? laneList.inputsAt(0, 0)[0] : form.querySelector("[data-save]"));
}

function handlePaste(list, event) {
  const input = event.target;
  const block = input.matches("input") && parseBlock(event.clipboardData.getData("text/plain"), true);
  if (!block) return;
  event.preventDefault();
  sites.replace(() => list.say(pasteRows(list, input, block)));
  changed();
}

for (const list of [siteList, laneList]) {
  list.body.addEventListener("keydown", (event) => handleListKey(list, event));
  list.body.addEventListener("paste", (event) => handlePaste(list, event));
  list.body.addEventListener("focusin", ({ target }) => target.select?.());
}

siteList.body.addEventListener("change", ({ target }) => target.name === "site-name" && sites.followRenames());

form.addEventListener("change", ({ target }) => {
  if (target.name !== "sense") return;
  laneList.headers.find(({ dataset }) => dataset.name === "cost").textContent = target.value === "max" ? "Profit" : "Cost";
  laneList.relabel(0);
});

const [firstName] = siteList.inputsAt(0, 0);
enter(form.querySelector("[aria-invalid]") ?? (firstName.value ? null : firstName));
