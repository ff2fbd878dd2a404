// What every page gains from scripts. Listeners are on the document, so they also
// serve the parts that live updates replace.
import { request } from "./request.js";

function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}

async function copy(button) {
  const input = button.previousElementSibling;
  input.select();
  // Pages served without TLS have no clipboard API.
  const copied = await navigator.clipboard?.writeText(input.value).then(() => true, () => false);
  if (copied || document.execCommand("copy")) button.textContent = "Copied";
}

async function reloadWhenHealthy() {
  const healthy = await request("/healthz").then((response) => response.ok, () => false);
  if (healthy) location.reload();
  else setTimeout(reloadWhenHealthy, 1000);
}

document.addEventListener("click", ({ target }) => {
  closeMenus(target.closest(".menu-items a") ? null : target);
  if (target.matches("[data-copy]")) copy(target);
  if (target.matches("[data-print]")) print();
  if (target.matches("[data-go-back]")) history.back();
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  document.querySelector("details.menu[open]:focus-within > summary")?.focus();
  closeMenus(null);
});

// The server knows only UTC.
document.addEventListener("pointerover", ({ target }) => {
  if (target.matches("time[datetime]")) target.title = new Date(target.dateTime).toLocaleString();
});

if (document.querySelector("[data-reload-when-healthy]")) setTimeout(reloadWhenHealthy, 1000);
document.querySelector("[aria-invalid]")?.focus();

// A map may first come with a live update, whose scripts would not run.
const loadMaps = () => document.querySelector(".map") && import("./map/map.js");
document.addEventListener("live-update", loadMaps);
loadMaps();

// On a phone, the current tab may lie beyond the edge.
for (const current of document.querySelectorAll(":is(.main-nav, .tabs) > [aria-current]")) {
  const bar = current.parentElement;
  bar.scrollLeft = current.getBoundingClientRect().right - bar.getBoundingClientRect().right + 32;
}
