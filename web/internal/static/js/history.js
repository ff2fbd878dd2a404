// Keeps the ticked runs in the address, so that they survive paging, sorting and
// filtering, and runs from anywhere in history can be compared.
const ticked = new Set(new URLSearchParams(location.search).getAll("run"));

function withTicks(address) {
  const url = new URL(address);
  url.searchParams.delete("run");
  for (const id of ticked) url.searchParams.append("run", id);
  return url;
}

function showTicks() {
  for (const box of document.querySelectorAll("input[type=checkbox][name=run]")) {
    box.checked = ticked.has(box.value);
  }
  for (const link of document.querySelectorAll("main a[href]")) {
    if (link.pathname === location.pathname) link.href = withTicks(link.href);
  }
  const count = document.getElementById("history-ticks");
  if (count) count.textContent = ticked.size > 0 ? `${ticked.size} ticked` : "Tick runs to compare them.";
}

document.addEventListener("change", ({ target }) => {
  if (target.name !== "run") return;
  if (target.checked) ticked.add(target.value);
  else ticked.delete(target.value);
  history.replaceState(null, "", withTicks(location.href));
  showTicks();
});

document.querySelector(".history-filters").addEventListener("formdata", ({ formData }) => {
  for (const id of ticked) formData.append("run", id);
});

document.addEventListener("live-update", showTicks);
showTicks();
