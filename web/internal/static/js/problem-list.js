// Counts the ticked problems, and offers their actions only once there are some.
const form = document.querySelector("[data-ticked-problems]");
const all = form?.querySelector("[data-tick-all]");

function update() {
  const boxes = [...form.querySelectorAll("[name=problem]")];
  const ticked = boxes.filter((box) => box.checked).length;
  all.checked = ticked === boxes.length;
  all.indeterminate = ticked > 0 && !all.checked;
  form.querySelector("[data-ticked-count]").textContent = ticked ? `${ticked} ticked` : "Tick problems to act on them together.";
  for (const button of form.querySelectorAll("[formaction]")) {
    const needed = form.elements.namedItem(button.dataset.needs);
    button.disabled = ticked === 0 || needed?.value.trim() === "";
  }
}

if (all) {
  form.addEventListener("input", ({ target }) => {
    if (target === all) for (const box of form.querySelectorAll("[name=problem]")) box.checked = all.checked;
    update();
  });
  addEventListener("pageshow", update);
  update();
}
