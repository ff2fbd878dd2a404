// Lets people point at cells of an upload and say what they are. Each answer is a button
// of the form, which the server adds to the reader's options before it reads again.
import "./progress.js";
import { Selection } from "./sheet/selection.js";

// A lone cell with text may be the heading of a column or the label of a row.
const isHeading = ({ isOneCell, cell }) => isOneCell && cell.textContent !== "" && !cell.matches(".num");

function describe(selection) {
  const { address, isColumn, isOneCell, cell } = selection;
  if (isColumn) return `Column ${address}`;
  const text = isHeading(selection) ? ` “${cell.textContent}”` : "";
  return isOneCell && cell.title ? `${address}${text} · ${cell.title}` : address + text;
}

// ask shows the answers that suit what is chosen, and makes each button send its own.
function ask(sheet, selection) {
  const find = (selector) => sheet.querySelector(`.sheet-pointer ${selector}`);
  const { address, isColumn } = selection;
  const takesRole = isColumn || isHeading(selection);
  find("[data-idle]").hidden = address !== "";
  find("[role=status]").textContent = describe(selection);
  find("[data-for-range]").hidden = address === "" || takesRole;
  find("[data-for-column]").hidden = !takesRole;

  const place = sheet.dataset.prefix + address;
  for (const button of sheet.querySelectorAll("[data-for-range] button")) button.value = `${button.dataset.option}=${place}`;
  const [role, button] = [find("select").value, find("[data-for-column] button")];
  button.value = `${button.dataset.option}=${place}=${role}`;
  button.disabled = role === "";
}

const selections = [...document.querySelectorAll(".sheet:has(table)")].map((sheet) => {
  const selection = new Selection(sheet.querySelector("table"), () => {
    if (selection.address) for (const other of selections) if (other !== selection && other.address) other.clear();
    ask(sheet, selection);
  });
  // Only once the button is up, since the page must not move under a drag.
  sheet.querySelector("table").addEventListener("click", () => sheet.querySelector(".sheet-pointer").scrollIntoView({ block: "nearest" }));
  const roles = sheet.querySelector("select");
  roles.addEventListener("change", () => ask(sheet, selection));
  // Enter would press the form's first button, which saves.
  roles.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    sheet.querySelector("[data-for-column] button").click();
  });
  return selection;
});

// What could not be understood may lie beyond the edge of a sheet's box.
for (const box of document.querySelectorAll(".sheet-cells")) {
  const cell = box.querySelector(".use-unexplained") ?? box.querySelector(".use-ignored");
  if (!cell) continue;
  const hiddenPart = (offset, size, room) => (offset + size > room ? offset + size / 2 - room / 2 : 0);
  box.scrollTo(hiddenPart(cell.offsetLeft, cell.offsetWidth, box.clientWidth), hiddenPart(cell.offsetTop, cell.offsetHeight, box.clientHeight));
}
