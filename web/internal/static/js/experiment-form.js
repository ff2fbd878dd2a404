// Keeps the count of runs up to date as the form changes. The server does the counting.
import { morph } from "./morph.js";

const form = document.getElementById("experiment-form");
const typingMilliseconds = 150;
let timer;
let request;

async function count() {
  request?.abort();
  request = new AbortController();
  try {
    const query = new URLSearchParams(new FormData(form));
    const response = await fetch(`/experiments/new?${query}`, { signal: request.signal });
    const plan = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("plan");
    if (plan) morph(document.getElementById("plan"), plan);
  } catch {
    // The count stays as it was, and the server checks it before anything starts.
  }
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(count, typingMilliseconds);
});
