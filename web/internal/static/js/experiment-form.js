// Keeps the count of runs up to date as the form changes. The server does the counting.
import { morph } from "./morph.js";
import { request } from "./request.js";

const form = document.getElementById("experiment-form");
const typingMilliseconds = 150;
let timer;
let counting;

async function count() {
  counting?.abort();
  counting = new AbortController();
  try {
    const query = new URLSearchParams(new FormData(form));
    const response = await request(`/experiments/new?${query}`, { signal: counting.signal });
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
