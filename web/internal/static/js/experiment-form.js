// Keeps the count of runs, and what the form offers for the chosen problems, up to date as the
// form changes. The server works out both.
import { morph } from "./morph.js";
import { request } from "./request.js";

const form = document.getElementById("experiment-form");
const liveParts = ["plan", "field-set-help", "no-methods", "methods", "brought", "criteria", "search-options"];
const typingMilliseconds = 150;
let timer;
let counting;

async function count() {
  counting?.abort();
  counting = new AbortController();
  try {
    const query = new URLSearchParams(new FormData(form));
    const response = await request(`/experiments/new?${query}`, { signal: counting.signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const id of liveParts) {
      const part = page.getElementById(id);
      if (part) morph(document.getElementById(id), part);
    }
  } catch {
    // The count stays as it was, and the server checks it before anything starts.
  }
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(count, typingMilliseconds);
});
