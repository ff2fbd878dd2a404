// Marks what is changed in a list of sites or lanes, and guards it until it is saved.
import { fitCost } from "./grid/uncertain.js";

const form = document.querySelector("[data-list-form]");

// A cell that came back from the server with its change is marked there.
const isChanged = (input) => (input.type === "checkbox" ? input.checked : input.value !== input.defaultValue || input.matches(".changed"));

// neighbour returns the field above or below, passing over rows that have none in that column.
function neighbour(input, step) {
  const cell = input.closest("th, td");
  const column = [...cell.closest("tbody").rows].map((row) => row.cells[cell.cellIndex].querySelector("input:not([type=hidden])")).filter(Boolean);
  return column[column.indexOf(input) + step];
}

if (form) {
  let unsaved = "unsaved" in form.dataset;

  form.addEventListener("input", ({ target }) => {
    target.ariaInvalid = null;
    if (target.name.startsWith("cost-")) fitCost(target);
    target.classList.toggle("edited", isChanged(target));
    const rows = [...form.querySelectorAll("tbody tr")].filter((row) => [...row.querySelectorAll("input")].some(isChanged)).length;
    form.querySelector("[data-list-count]").textContent = rows ? `${rows} ${rows === 1 ? "row" : "rows"} changed.` : "";
    unsaved = rows > 0;
  });

  form.addEventListener("keydown", (event) => {
    const { target, key } = event;
    const step = { ArrowUp: -1, ArrowDown: 1 }[key];
    // In a field with a list of names, the arrows choose among those.
    const next = step && target.matches("tbody input:not([list])") && neighbour(target, step);
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  });

  form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}
