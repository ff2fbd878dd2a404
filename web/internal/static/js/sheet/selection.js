// Lets a range of a drawn sheet be chosen as in a spreadsheet: by dragging, with Shift and
// a click or the arrows, or by two taps. A column's letter chooses the whole column.

// Positions count as the table does, so row 0 has the letters and column 0 the numbers.
const positionOf = (cell) => ({ row: cell.parentElement.rowIndex, col: cell.cellIndex });
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class Selection {
  #table;
  #onChange;
  // The range runs from the anchor, which is null if nothing is chosen, to the cursor.
  #anchor = null;
  #cursor = { row: 1, col: 1 };
  #dragging = false;
  #byFinger = false;

  constructor(table, onChange) {
    this.#table = table;
    this.#onChange = onChange;
    table.role = "grid";
    table.ariaMultiSelectable = "true";
    table.ariaLabel = table.parentElement.ariaLabel;
    // The cursor's cell takes over from the box as the one stop for Tab.
    for (const name of ["tabindex", "role", "aria-label"]) table.parentElement.removeAttribute(name);
    this.cell.tabIndex = 0;

    // Mouse events, which a tap also sends, so that a moving finger still scrolls the sheet.
    table.addEventListener("pointerdown", ({ pointerType }) => (this.#byFinger = pointerType === "touch"));
    table.addEventListener("mousedown", (event) => this.#press(event));
    table.addEventListener("mouseover", ({ target }) => this.#dragging && target.matches("tbody td") && this.#moveTo(positionOf(target), true));
    document.addEventListener("mouseup", () => (this.#dragging = false));
    table.addEventListener("keydown", (event) => this.#type(event));
  }

  // cell is the one under the cursor.
  get cell() {
    return this.#table.rows[this.#cursor.row].cells[this.#cursor.col];
  }

  get isColumn() {
    return this.#anchor?.row === 0;
  }

  get isOneCell() {
    return this.#anchor?.row === this.#cursor.row && this.#anchor.col === this.#cursor.col && !this.isColumn;
  }

  // address is such as B2:D4, B2 or, for a column, B. It is empty if nothing is chosen.
  get address() {
    if (!this.#anchor) return "";
    const { top, left, bottom, right } = this.#bounds();
    const letter = (col) => this.#table.rows[0].cells[col].textContent;
    if (this.isColumn) return letter(left);
    return this.isOneCell ? letter(left) + top : `${letter(left)}${top}:${letter(right)}${bottom}`;
  }

  clear() {
    this.#anchor = null;
    this.#draw();
  }

  #press(event) {
    if (event.button !== 0 || !event.target.matches("tbody td, thead th")) return;
    event.preventDefault();
    this.#moveTo(positionOf(event.target), event.shiftKey || (this.#byFinger && this.isOneCell));
    this.#dragging = !this.isColumn;
  }

  #type(event) {
    const { key, shiftKey } = event;
    if (key === "Escape") return this.clear();
    const step = key === " " || key === "Enter" ? [0, 0] : steps[key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const { rows } = this.#table;
    if (shiftKey) this.#anchor ??= this.#cursor;
    const row = clamp(this.#cursor.row + step[0], shiftKey && !this.isColumn ? 1 : 0, rows.length - 1);
    const col = clamp(this.#cursor.col + step[1], 1, rows[0].cells.length - 1);
    this.#moveTo({ row, col }, shiftKey);
    this.cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #moveTo(position, extending) {
    if (!extending || !this.#anchor || this.isColumn || position.row === 0) this.#anchor = position;
    const previous = this.cell;
    this.#cursor = position;
    this.cell.tabIndex = 0;
    this.cell.focus({ preventScroll: true });
    if (previous !== this.cell) previous.removeAttribute("tabindex");
    this.#draw();
  }

  #bounds() {
    const [a, b] = [this.#anchor, this.#cursor];
    const bottom = this.isColumn ? this.#table.rows.length - 1 : Math.max(a.row, b.row);
    return { top: Math.min(a.row, b.row), bottom, left: Math.min(a.col, b.col), right: Math.max(a.col, b.col) };
  }

  #draw() {
    for (const cell of this.#table.querySelectorAll("[aria-selected]")) cell.ariaSelected = null;
    if (this.#anchor) {
      const { top, left, bottom, right } = this.#bounds();
      for (const row of [...this.#table.rows].slice(top, bottom + 1)) {
        for (const cell of [...row.cells].slice(left, right + 1)) cell.ariaSelected = "true";
      }
    }
    this.#onChange(this);
  }
}
