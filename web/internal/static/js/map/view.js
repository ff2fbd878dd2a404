// Which part of a map's sheet is in its frame. A view is kept as fractions of the sheet, so it survives
// a change of the window's size, and by the map's title and extent, so it survives a live update.
const widestSheet = 40000;
const whole = { zoom: 1, x: 0.5, y: 0.5 };
const views = new Map();

function keyOf(frame) {
  const title = frame.getAttribute("aria-label");
  const namesakes = [...document.querySelectorAll(".map-frame")].filter((other) => other.getAttribute("aria-label") === title);
  return `${title} ${namesakes.indexOf(frame)} ${frame.closest(".map").dataset.extent}`;
}

const viewOf = (frame) => views.get(keyOf(frame)) ?? whole;
const sheetOf = (frame) => frame.querySelector(".map-sheet");
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

export const isZoomed = (frame) => viewOf(frame).zoom > 1;

function restore(frame) {
  const { zoom, x, y } = viewOf(frame);
  Object.assign(sheetOf(frame).style, { width: `calc(var(--crop) * ${100 * zoom}%)`, translate: `${-100 * x}% ${-100 * y}%` });
  frame.classList.toggle("zoomed", zoom > 1);
}

export function showAll(frame) {
  views.set(keyOf(frame), whole);
  restore(frame);
}

// open shows a map as it was left. A new one with a focus starts there, and not whole.
export function open(frame) {
  const focus = frame.closest(".map").dataset.focus;
  restore(frame);
  if (!focus || views.has(keyOf(frame))) return;
  const [left, top, right, bottom] = focus.split(" ").map(Number);
  const sheet = sheetOf(frame).getBoundingClientRect();
  const factor = Math.min(frame.clientWidth / (sheet.width * (right - left)), frame.clientHeight / (sheet.height * (bottom - top)));
  const centre = { x: sheet.left + (sheet.width * (left + right)) / 2, y: sheet.top + (sheet.height * (top + bottom)) / 2 };
  move(frame, factor, centre, centreOf(frame));
}

export function centreOf(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

// move zooms by a factor, and brings what is at one point of the window to another.
export function move(frame, factor, from = centreOf(frame), to = from) {
  const before = viewOf(frame).zoom;
  const sheet = sheetOf(frame).getBoundingClientRect();
  const zoom = Math.min(before * factor, (before * widestSheet) / sheet.width);
  if (zoom < 1.001) return showAll(frame);

  const shown = frame.getBoundingClientRect();
  const centre = (axis, start, size) => {
    const length = (sheet[size] * zoom) / before;
    const half = shown[size] / 2 / length;
    return clamp((from[axis] - sheet[start]) / sheet[size] - (to[axis] - shown[start]) / length + half, half, 1 - half);
  };
  views.set(keyOf(frame), { zoom, x: centre("x", "left", "width"), y: centre("y", "top", "height") });
  restore(frame);
}
