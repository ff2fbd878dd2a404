// Moves through a solve's steps by the arrow keys, in place, so that the tableau
// stays where the eye has it. Each step keeps its own address.
import { morph } from "./morph.js";
import { request } from "./request.js";

const keys = { ArrowLeft: "prev", ArrowRight: "next" };
let moves = Promise.resolve();

async function show(address) {
  const response = await request(address).catch(() => null);
  if (!response?.ok || response.redirected) return location.assign(address);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  const focused = document.activeElement.rel;
  morph(document.getElementById("run"), fresh.getElementById("run"));
  history.replaceState(null, "", address);
  if (focused) document.querySelector(`.step a[rel=${focused}]`)?.focus({ preventScroll: true });
}

// Moves wait their turn, so that three quick presses are three steps.
function move(findLink) {
  moves = moves.then(() => findLink() && show(findLink().href));
}

const stepLink = (rel) => () => document.querySelector(`.step a[rel=${rel}]`);
const modified = (event) => event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;

document.addEventListener("keydown", (event) => {
  const scrolls = event.target.matches(".tableau-scroll") && event.target.scrollWidth > event.target.clientWidth;
  if (keys[event.key] && !modified(event) && !scrolls) move(stepLink(keys[event.key]));
});

document.addEventListener("click", (event) => {
  const link = event.target.closest(".step a[rel], .step-numbers a");
  if (!link || modified(event)) return;
  event.preventDefault();
  move(link.rel ? stepLink(link.rel) : () => link);
});
