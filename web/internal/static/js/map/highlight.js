// Picks out a site with its flows, or one flow, and says what it is.
const reach = 5;
const items = "[data-site], [data-from]";

// The item at a point of the window, or else one close to it: a thin line is hard to hit.
export function itemNear(frame, { x, y }) {
  for (const [dx, dy] of [[0, 0], [0, 0.5], [0.5, 0], [0, -0.5], [-0.5, 0], [0, 1], [1, 0], [0, -1], [-1, 0]]) {
    const item = document.elementFromPoint(x + reach * dx, y + reach * dy)?.closest(items);
    if (item && frame.contains(item)) return item;
  }
  return null;
}

let current = null;

export const highlighted = () => current;

// Flows are copied to a layer above the rest, which is far quicker than restyling thousands.
export function highlight(item) {
  if (item === current) return;
  if (current) show(current, [], "");
  current = item;
  if (!item) return;
  const { site } = item.dataset;
  const flows = site ? item.closest(".map").querySelectorAll(`.map-flows :is([data-from="${site}"], [data-to="${site}"])`) : [item];
  show(item, [...flows].map((flow) => flow.cloneNode()), item.textContent);
}

function show(item, flows, caption) {
  // A live update may have taken it away.
  const map = item.closest(".map");
  if (!map) return;
  const shown = caption !== "";
  const frame = map.querySelector(".map-frame");
  item.classList.toggle("current", shown);
  frame.classList.toggle("on-site", shown && flows.length > 0 && item.matches("[data-site]"));
  frame.classList.toggle("on-link", shown && item.closest("a") !== null);
  map.querySelector(".map-highlight").replaceChildren(...flows);
  map.querySelector(".map-readout").textContent = caption;
}
