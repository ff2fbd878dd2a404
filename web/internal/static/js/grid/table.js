// The editor's table. Row 0 and column 0 hold names; the last row holds demand and
// the last column supply.
export class Table {
  constructor(element, limits) {
    this.element = element;
    this.limits = limits;
    this.capacities = element.closest("form").querySelector("[data-capacities]");
    this.measures = element.closest("form").querySelector("[data-measures]");
  }

  get sources() {
    return this.element.rows.length - 2;
  }

  get destinations() {
    return this.element.rows[0].cells.length - 2;
  }

  get hasPlaces() {
    return this.element.classList.contains("with-places");
  }

  // closedMark returns what keeps a cost field's lane closed. On a new line, the rate would fill an empty one.
  closedMark(cost) {
    const { row, col } = this.positionOf(cost);
    const isNew = (heading) => !heading.querySelector("[name$=-key]").value;
    return this.#hasRate && (isNew(this.element.rows[row].cells[0]) || isNew(this.element.rows[0].cells[col])) ? "x" : "";
  }

  get #hasRate() {
    return this.capacities.form.elements.namedItem("rate") !== null;
  }

  // inputs returns the fields of a cell, or of the whole table, that can be typed in.
  inputs(within = this.element) {
    const hidden = (this.capacities.checked ? "" : ", [name=capacity]") + (this.measures?.checked ? "" : ", [name^=measure-]");
    const shown = (input) => !input.name.endsWith("-place") || input.checkVisibility();
    return [...within.querySelectorAll(`input:not([type=hidden]${hidden})`)].filter(shown);
  }

  inputsAt(row, col) {
    const cell = this.element.rows[row]?.cells[col];
    return cell ? this.inputs(cell) : [];
  }

  positionOf(node) {
    const cell = node.closest("th, td");
    return { row: cell.parentElement.rowIndex, col: cell.cellIndex };
  }

  // grow adds lines until there are at least so many, and reports whether it may.
  grow(sources, destinations) {
    [sources, destinations] = [Math.max(sources, this.sources), Math.max(destinations, this.destinations)];
    if (sources * destinations > this.limits.cells || Math.max(sources, destinations) > this.limits.side) return false;
    for (let col = this.destinations; col < destinations; col++) {
      for (const { cells } of this.element.rows) cells[col].after(blankCopy(cells[col]));
    }
    const body = this.element.tBodies[0];
    for (let row = this.sources; row < sources; row++) body.append(blankCopy(body.lastElementChild));
    this.relabel();
    return true;
  }

  removeSource(row) {
    if (this.sources > 1) this.element.deleteRow(row);
    this.relabel();
  }

  removeDestination(col) {
    if (this.destinations > 1) for (const row of this.element.rows) row.deleteCell(col);
    this.relabel();
  }

  // relabel brings the default names, and what a screen reader says, up to date.
  relabel() {
    const nameLines = (noun, prefix) =>
      this.#named(noun).map((input, i) => {
        const name = input.value || prefix + (i + 1);
        input.placeholder = prefix + (i + 1);
        input.ariaLabel = `Name of ${noun} ${i + 1}`;
        input.nextElementSibling.ariaLabel = `Remove ${name}`;
        input.parentElement.nextElementSibling.ariaLabel = `Coordinates of ${noun} ${i + 1}`;
        return name;
      });
    const sources = nameLines("source", "S");
    const destinations = nameLines("destination", "D");
    const lane = (i) => `from ${sources[Math.floor(i / destinations.length)]} to ${destinations[i % destinations.length]}`;
    this.#named("supply").forEach((input, i) => (input.ariaLabel = `Supply of ${sources[i]}`));
    this.#named("demand").forEach((input, i) => (input.ariaLabel = `Demand of ${destinations[i]}`));
    this.#named("cost").forEach((input, i) => (input.ariaLabel = `Cost ${lane(i)}`));
    this.#named("capacity").forEach((input, i) => (input.ariaLabel = `Capacity ${lane(i)}`));
    this.#named("cost").forEach((cost, i) => {
      for (const { title, control } of cost.parentElement.querySelectorAll(".grid-measure")) control.ariaLabel = `${title} ${lane(i)}`;
    });
    if (this.#hasRate) this.#showRatedCells();
  }

  // An empty cell that the rate will fill must not look like a closed lane.
  #showRatedCells() {
    const lines = (noun) => {
      const places = this.#named(`${noun}-place`);
      return this.#named(`${noun}-key`).map((key, i) => ({ isNew: !key.value, placed: places[i].value.trim() !== "" }));
    };
    const [sources, destinations] = [lines("source"), lines("destination")];
    this.#named("cost").forEach((input, i) => {
      const [from, to] = [sources[Math.floor(i / destinations.length)], destinations[i % destinations.length]];
      input.placeholder = (from.isNew || to.isNew) && from.placed && to.placed ? "by rate" : "–";
    });
  }

  #named(name) {
    return [...this.element.querySelectorAll(`[name=${name}]`)];
  }
}

function blankCopy(node) {
  const copy = node.cloneNode(true);
  for (const input of copy.querySelectorAll("input")) {
    input.value = "";
    for (const name of ["id", "aria-invalid", "data-was"]) input.removeAttribute(name);
  }
  return copy;
}
