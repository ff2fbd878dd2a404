// Keeps the form that asks about a lane in step with the cell that is clicked in the table.
const form = document.querySelector("[data-what-if]");

if (form) {
  const body = document.querySelector(".cost-table").tBodies[0];
  const { from: source, to: destination } = form.elements;

  const mark = () => {
    body.querySelector(".cost-chosen")?.classList.remove("cost-chosen");
    if (source.value && destination.value) body.rows[source.selectedIndex - 1].cells[destination.selectedIndex].classList.add("cost-chosen");
  };

  body.classList.add("cost-choosable");
  form.addEventListener("change", mark);
  body.addEventListener("click", ({ target }) => {
    const cell = target.closest("td:not(:last-child, .cost-closed)");
    if (!cell) return;
    // The first option of each list is its prompt.
    source.selectedIndex = cell.parentElement.sectionRowIndex + 1;
    destination.selectedIndex = cell.cellIndex;
    mark();
    form.querySelector("button").focus();
  });
}
