// Keeps the page's [data-live] parts up to date. The server says only that something
// changed; the page then reads its own address again and patches those parts.
import { morph } from "./morph.js";
import { inPageTeam, request } from "./request.js";

const retryMilliseconds = 2000;
let events = null;
let reading = false;
let stale = false;

const liveParts = () => document.querySelectorAll("[data-live]");

async function readPage() {
  const response = await request(location.href).catch(() => null);
  const unreachable = !response || response.status >= 500 || response.status === 429;
  document.body.classList.toggle("live-interrupted", unreachable);
  if (unreachable) return;
  // Signed out, or the thing is gone: the server's own page explains it best.
  if (!response.ok || response.redirected) return location.reload();

  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const part of liveParts()) {
    const replacement = fresh.getElementById(part.id);
    if (replacement) morph(part, replacement);
    else part.remove();
  }
  document.dispatchEvent(new Event("live-update"));
}

async function refresh() {
  stale = true;
  if (reading) return;
  reading = true;
  try {
    while (stale && liveParts().length > 0) {
      stale = false;
      const started = performance.now();
      await readPage();
      // A costly page is read less often, which leaves the machine to the solves.
      await new Promise((resolve) => setTimeout(resolve, 150 + 3 * (performance.now() - started)));
    }
  } finally {
    reading = false;
    listen();
  }
}

// A hidden tab lets go of its connection, since a browser allows only six to a host.
function listen() {
  if (document.hidden || liveParts().length === 0) return stop();
  if (events) return;
  events = new EventSource(inPageTeam("/events"));
  events.onmessage = refresh;
  events.onerror = ({ target }) => {
    if (target.readyState !== EventSource.CLOSED) return;
    stop();
    setTimeout(refresh, retryMilliseconds);
  };
}

function stop() {
  events?.close();
  events = null;
}

document.addEventListener("visibilitychange", listen);
addEventListener("pagehide", stop);
addEventListener("pageshow", listen);
listen();
