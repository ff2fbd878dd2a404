// Shows the parameters of only the ticked methods, and of those that they start from.
const form = document.querySelector(".solve-form");

function showChosen() {
  const ticked = new FormData(form).getAll("method");
  const starts = ticked.map((method) => form.elements[`${method}.start`]?.value);
  for (const fieldset of form.querySelectorAll("[data-method]")) {
    fieldset.hidden = ![...ticked, ...starts].includes(fieldset.dataset.method);
  }
}

form.addEventListener("change", showChosen);
addEventListener("pageshow", showChosen);
showChosen();
