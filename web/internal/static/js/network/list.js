// The editor's list of sites or of lanes: a row of fields for each, of which some columns
// are out of sight until their option is ticked.
export class List {
  constructor(section) {
    this.section = section;
    this.noun = section.dataset.list;
    this.body = section.querySelector("tbody");
    this.headers = [...section.querySelectorAll("thead th")];
  }

  get rows() {
    return [...this.body.rows];
  }

  // input finds a row's field by the end of its name, such as "cost".
  input(row, name) {
    return row.querySelector(`[name="${this.noun}-${name}"]`);
  }

  // optionOf returns the tick box that shows a column, if it has one.
  optionOf(header) {
    return [...this.section.querySelectorAll("[data-option]")].find((box) => header.classList.contains(box.dataset.option));
  }

  shownHeaders() {
    return this.headers.filter((header) => this.optionOf(header)?.checked ?? true);
  }

  // inputs, inputsAt and positionOf are those of a grid's Table, so that its keys work here.
  inputs() {
    const headers = this.shownHeaders();
    return this.rows.flatMap(({ cells }) => headers.map(({ cellIndex }) => cells[cellIndex].firstElementChild));
  }

  inputsAt(row, col) {
    const cell = this.body.rows[row]?.cells[this.shownHeaders()[col]?.cellIndex];
    return cell ? [cell.firstElementChild] : [];
  }

  positionOf(node) {
    const cell = node.closest("td");
    return { row: cell.parentElement.sectionRowIndex, col: this.shownHeaders().findIndex(({ cellIndex }) => cellIndex === cell.cellIndex) };
  }

  // grow adds rows until there are at least so many, and reports whether it may.
  grow(count) {
    const had = this.body.rows.length;
    if (count > Math.max(had, Number(this.section.dataset.maxRows))) return false;
    const blank = cleared(this.body.lastElementChild.cloneNode(true));
    for (let row = had; row < count; row++) this.body.append(blank.cloneNode(true));
    this.relabel(had);
    return true;
  }

  // remove leaves one blank row in place of the last.
  remove(rows) {
    for (const row of rows) {
      if (this.body.childElementCount > 1) row.remove();
      else cleared(row);
    }
    this.relabel(0);
  }

  // relabel brings the rows' numbers, and what a screen reader says, up to date.
  relabel(first) {
    this.rows.slice(first).forEach((row, i) => {
      const number = first + i + 1;
      row.querySelector("[data-number]").textContent = number;
      row.querySelector("button").ariaLabel = `Remove ${this.noun} ${number}`;
      for (const { cellIndex, textContent } of this.headers) row.cells[cellIndex].firstElementChild.ariaLabel = `${textContent} of ${this.noun} ${number}`;
    });
  }

  // lockUsedOptions keeps in sight each column that holds something, since it would still be saved.
  lockUsedOptions() {
    const rows = this.rows;
    const used = this.headers.filter(({ cellIndex }) => rows.some(({ cells }) => cells[cellIndex].firstElementChild.value));
    const needed = used.map((header) => this.optionOf(header));
    for (const box of this.section.querySelectorAll("[data-option]")) {
      box.disabled = needed.includes(box);
      box.checked ||= box.disabled;
    }
  }

  say(message) {
    this.section.querySelector("[data-list-message]").textContent = message;
  }
}

function cleared(row) {
  for (const input of row.querySelectorAll("input")) {
    input.value = "";
    for (const name of ["id", "aria-invalid"]) input.removeAttribute(name);
  }
  return row;
}
