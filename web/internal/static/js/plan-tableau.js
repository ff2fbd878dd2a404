// Says in the tableau's margins how much of each supply and demand is left, as a plan is typed.
// It only helps to count: the server reads the numbers again, exactly.
const table = document.querySelector(".plan-tableau");

// A cell that is not plainly a number leaves its lines without a sum.
function quantityIn(cell) {
  const text = cell.querySelector("input")?.value.trim() ?? "";
  return /^(|[-–—xε])$/i.test(text) ? 0 : Number(text);
}

function unmark(cell) {
  cell.classList.remove("faulty");
  cell.querySelector("input")?.removeAttribute("aria-invalid");
}

function showRest(margin, cells) {
  const shipped = cells.reduce((sum, cell) => sum + quantityIn(cell), 0);
  const rest = Number((margin.dataset.limit - shipped).toFixed(9));
  const amount = Math.abs(rest).toLocaleString("en-GB", { maximumFractionDigits: 9 });
  const words = rest > 0 ? `${amount} left` : rest < 0 ? `${amount} over` : "met";
  margin.querySelector("small").textContent = Number.isNaN(rest) || shipped === 0 ? "" : words;
}

table?.addEventListener("input", ({ target }) => {
  const cell = target.closest("td");
  const row = [...cell.parentElement.cells];
  const column = [...table.rows].map((line) => line.cells[cell.cellIndex]);
  cell.querySelector("small")?.remove();
  unmark(cell);
  for (const line of [row, column]) {
    unmark(line[0]);
    unmark(line.at(-1));
    showRest(line.at(-1), line.slice(1, -1));
  }
});
