// Pastes rows from a spreadsheet into a list, which grows to take them.
const plain = (heading) => heading.toLowerCase().replace(/[^\p{L}\d]/gu, "");

// Other headings that people give a column, by its name.
const synonyms = {
  name: ["site", "lane", "lanename"],
  from: ["source", "origin"],
  to: ["destination"],
  cost: ["profit"],
  capacity: ["hubcapacity"],
  minimum: ["min"],
  latitude: ["lat"],
  longitude: ["lon", "lng"],
};

// A measure goes by its own heading, with or without its unit.
const namesOf = ({ dataset: { name }, textContent }) =>
  name.startsWith("measure-") ? [textContent, textContent.replace(/(?<=.)[([].*/, "")] : [name, ...(synonyms[name] ?? [])];

const isHeading = (cell, header) => plain(cell) !== "" && namesOf(header).map(plain).includes(plain(cell));

// headersOf returns the column that each cell of a row names, if it is a row of headings.
// A lane may run from "Source" to "Destination", but then it has a number too.
function headersOf(list, cells) {
  const named = cells.map((cell) => list.headers.find((header) => isHeading(cell, header)));
  const headers = named.map((header, i) => (named.indexOf(header) === i ? header : undefined));
  const hasNumber = cells.some((cell) => /\d/.test(cell) && !/\p{L}/u.test(cell));
  return !hasNumber && headers.filter(Boolean).length >= Math.min(2, cells.length) ? headers : null;
}

// pasteRows fills the columns that a block's headings name, or else those in sight from the
// input on. It returns a sentence that says what it did.
export function pasteRows(list, input, block) {
  const { row, col } = list.positionOf(input);
  const headed = block.length > 1 ? headersOf(list, block[0]) : null;
  const [headers, lines] = headed ? [headed, block.slice(1)] : [list.shownHeaders().slice(col), block];
  if (lines.some((cells) => cells.slice(headers.length).some(Boolean))) {
    return "Nothing was pasted: the block has more columns than there are from here on. Tick more, or copy its headings too.";
  }
  if (!list.grow(row + lines.length)) return "That block is too large for the editor. Upload it as a file instead.";

  const rows = list.rows;
  lines.forEach((cells, i) => cells.forEach((text, j) => {
    if (headers[j]) Object.assign(rows[row + i].cells[headers[j].cellIndex].firstElementChild, { value: text, ariaInvalid: null });
  }));
  const skipped = headed ? block[0].filter((_, j) => !headed[j] && lines.some((cells) => cells[j])) : [];
  const pasted = `Pasted ${lines.length.toLocaleString("en-GB")} ${list.noun}${lines.length === 1 ? "" : "s"}${headed ? " by the headings" : ""}`;
  if (skipped.length === 0) return `${pasted}.`;
  return `${pasted}, but left out ${new Intl.ListFormat("en-GB").format(skipped.map((heading) => `“${heading}”`))}: there is no such column here.`;
}
