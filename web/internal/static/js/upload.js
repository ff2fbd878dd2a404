// Takes files that are dropped anywhere on the upload page, and previews them at once.
import "./progress.js";

const zone = document.querySelector(".drop-zone");
const input = zone.querySelector("input");
const carriesFiles = (event) => event.dataTransfer.types.includes("Files");

document.addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  zone.classList.add("dragging");
});

document.addEventListener("dragleave", ({ relatedTarget }) => {
  if (!relatedTarget) zone.classList.remove("dragging");
});

document.addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  zone.classList.remove("dragging");
  input.files = event.dataTransfer.files;
  input.form.requestSubmit();
});
