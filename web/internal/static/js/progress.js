// Sends each form marked data-progress in the background, and shows how far the
// upload and then the server's work have got. On failure the form stays as typed.
import { inPageTeam } from "./request.js";

const progressType = "application/x-ndjson";

const phaseLabels = {
  fetching: "Fetching the files",
  waiting: "Waiting for other large problems to finish",
  reading: "Reading",
  generating: "Generating",
  saving: "Saving",
};

export function byteSize(bytes) {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 3);
  const size = bytes / 1024 ** power;
  return `${size.toFixed(power > 0 && size < 10 ? 1 : 0)} ${["bytes", "KiB", "MiB", "GiB"][power]}`;
}

class Submission {
  #request = new XMLHttpRequest();
  #started = performance.now();

  constructor(form) {
    this.form = form;
    this.status = form.querySelector("[data-progress-status]");
    this.error = form.querySelector("[data-progress-error]");
  }

  send(submitter) {
    const data = new FormData(this.form, submitter);
    const bytes = [...data.values()].reduce((sum, value) => sum + (value.size ?? 0), 0);
    const limit = Number(this.form.dataset.maxBytes ?? Infinity);
    if (bytes > limit) return this.#end(`That is ${byteSize(bytes)}, but an upload may have ${byteSize(limit)}.`);

    const request = this.#request;
    request.upload.onprogress = ({ loaded, total }) => bytes > 0 && this.#show("Uploading", loaded, total);
    request.onprogress = () => {
      const { phase, done, total } = this.#lastMessage();
      if (phase) this.#show(phaseLabels[phase], done, total);
    };
    request.onload = () => this.#finish();
    request.onerror = () => this.#end("The connection broke off. What you entered is still here, so you can try again.");
    request.onabort = () => this.#end("");
    this.status.querySelector("[data-progress-cancel]").onclick = () => request.abort();

    this.form.ariaBusy = "true";
    this.error.hidden = true;
    request.open("POST", inPageTeam(this.form.getAttribute("action")));
    request.setRequestHeader("Accept", progressType);
    request.send(this.form.enctype === "multipart/form-data" ? data : new URLSearchParams(data));
  }

  #show(label, done, total) {
    const [phase, detail, bar] = this.status.querySelectorAll("[role=status], [data-progress-detail], progress");
    const seconds = `${Math.round((performance.now() - this.#started) / 1000)} s`;
    if (phase.textContent !== label) phase.textContent = label;
    detail.textContent = total ? `${byteSize(done)} of ${byteSize(total)} · ${seconds}` : seconds;
    if (total) bar.value = done / total;
    else bar.removeAttribute("value");
    if (!this.status.hidden) return;
    this.status.hidden = false;
    this.status.scrollIntoView({ block: "nearest" });
  }

  #lastMessage() {
    if (this.#request.getResponseHeader("Content-Type") !== progressType) return {};
    return JSON.parse(this.#request.responseText.split("\n").at(-2) ?? "{}");
  }

  #finish() {
    const { location: path, error } = this.#lastMessage();
    if (path) return location.assign(path);
    if (error) return this.#end(error);
    if (new URL(this.#request.responseURL).pathname === "/sign-in") {
      return this.#end("You have been signed out. Sign in again in another tab, then try once more.");
    }
    // A request refused before its work began gets an error page.
    const page = new DOMParser().parseFromString(this.#request.responseText, "text/html");
    this.#end(page.querySelector(".failure h1 + p")?.textContent ?? `The server answered with error ${this.#request.status}.`);
  }

  #end(message) {
    this.form.ariaBusy = null;
    this.status.hidden = true;
    this.error.hidden = !message;
    this.error.textContent = message;
    this.error.scrollIntoView({ block: "nearest" });
  }
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches("[data-progress]")) return;
  event.preventDefault();
  if (!form.ariaBusy) new Submission(form).send(event.submitter);
});

// The Back button restores a page as it was left.
addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("[data-progress][aria-busy]")) {
    form.ariaBusy = null;
    form.querySelector("[data-progress-status]").hidden = true;
  }
});
