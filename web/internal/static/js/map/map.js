// Lets people zoom, move and question the page's maps. Listeners are on the document, so they also
// serve maps that live updates bring.
import { highlight, highlighted, itemNear } from "./highlight.js";
import { centreOf, isZoomed, move, open, showAll } from "./view.js";

const step = 1.6;
const dragPixels = 5;
const zooms = { in: (frame) => move(frame, step), out: (frame) => move(frame, 1 / step), all: showAll };

const frameOf = ({ target }) => target.closest?.(".map-frame");
const pointOf = ({ clientX, clientY }) => ({ x: clientX, y: clientY });
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const follow = (item) => item?.closest("a") && location.assign(item.closest("a").getAttribute("href"));

const openAll = () => document.querySelectorAll(".map-frame").forEach(open);

function markerOfKey(target) {
  const key = target.closest?.(".map-legend [data-site]");
  return key?.closest(".map").querySelector(`.map-frame [data-site="${key.dataset.site}"]`) ?? null;
}

// The pointers that are down on one frame. One drags, and two pinch.
const gesture = { frame: null, points: new Map(), dragged: false };

function grip() {
  const [a, b = a] = gesture.points.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: distance(a, b) };
}

function drag(event) {
  const { frame, points } = gesture;
  if (!gesture.dragged && distance(points.get(event.pointerId), pointOf(event)) < dragPixels) return;
  gesture.dragged = true;
  frame.setPointerCapture(event.pointerId);
  frame.classList.toggle("dragged", isZoomed(frame));
  const from = grip();
  points.set(event.pointerId, pointOf(event));
  const to = grip();
  move(frame, from.spread && to.spread ? to.spread / from.spread : 1, from, to);
}

function release({ pointerId }) {
  if (gesture.points.delete(pointerId) && gesture.points.size === 0) gesture.frame.classList.remove("dragged");
}

document.addEventListener("pointerdown", (event) => {
  const frame = frameOf(event);
  if (event.isPrimary || frame !== gesture.frame) Object.assign(gesture, { frame, points: new Map(), dragged: false });
  if (frame && event.button === 0) gesture.points.set(event.pointerId, pointOf(event));
});
document.addEventListener("pointerup", release);
document.addEventListener("pointercancel", release);
document.addEventListener("dragstart", (event) => frameOf(event) && event.preventDefault());

document.addEventListener("pointermove", (event) => {
  if (gesture.points.has(event.pointerId)) return drag(event);
  const frame = frameOf(event);
  highlight(frame ? itemNear(frame, pointOf(event)) : markerOfKey(event.target));
});

document.addEventListener("click", (event) => {
  const button = event.target.closest(".map [data-zoom]");
  if (button) return zooms[button.dataset.zoom](button.closest(".map").querySelector(".map-frame"));
  const frame = frameOf(event);
  if (!frame) return;
  if (gesture.dragged) return event.preventDefault();
  if (event.target.closest("a")) return;
  // A finger has no hover, so its tap shows the caption.
  highlight(itemNear(frame, pointOf(event)));
  follow(highlighted());
});

document.addEventListener("dblclick", (event) => frameOf(event) && move(frameOf(event), step, pointOf(event)));

// The wheel scrolls the page, unless the map is asked for. A pinch on a touchpad comes with Ctrl.
document.addEventListener("wheel", (event) => {
  const frame = frameOf(event);
  if (!frame) return;
  const hasMoreToShow = event.deltaY < 0 || isZoomed(frame);
  if (!(event.ctrlKey || event.metaKey || (frame.matches(":focus-within") && hasMoreToShow))) return;
  event.preventDefault();
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
  move(frame, step ** -Math.max(-0.6, Math.min(0.6, pixels / 50)), pointOf(event));
}, { passive: false });

function pan(frame, across, down) {
  const from = centreOf(frame);
  const pixels = frame.clientHeight / 5;
  move(frame, 1, from, { x: from.x - across * pixels, y: from.y - down * pixels });
}

// The walk starts with the sites that need attention, and is otherwise in the problem's order.
function visitSite(frame, by) {
  const markers = [...frame.querySelectorAll("[data-site]")]
    .sort((a, b) => b.matches(".notable") - a.matches(".notable") || a.dataset.site - b.dataset.site);
  const at = markers.indexOf(highlighted());
  const next = markers.at((at < 0 && by < 0 ? -1 : at + by) % markers.length);
  highlight(next);
  move(frame, 1, centreOf(next), centreOf(frame));
}

const keys = {
  "+": zooms.in,
  "=": zooms.in,
  "-": zooms.out,
  0: zooms.all,
  n: (frame) => visitSite(frame, 1),
  p: (frame) => visitSite(frame, -1),
  enter: () => follow(highlighted()),
  escape: () => highlight(null),
};
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

document.addEventListener("keydown", (event) => {
  const frame = frameOf(event);
  if (!frame || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = keys[event.key.toLowerCase()];
  if (action) action(frame);
  else if (arrows[event.key] && isZoomed(frame)) pan(frame, ...arrows[event.key]);
  else return;
  event.preventDefault();
});

document.addEventListener("focusin", ({ target }) => highlight(markerOfKey(target)));

// An update has undone whatever this script changed.
document.addEventListener("live-update", () => {
  const item = highlighted();
  highlight(null);
  if (item?.isConnected) highlight(item);
  openAll();
});
openAll();
