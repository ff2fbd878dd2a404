// What the editor's form does, whether it holds a table or sites and lanes.
export const form = document.querySelector("[data-grid]");

function takeTheirs(button) {
  const input = document.getElementById(button.dataset.field);
  if (input) {
    Object.assign(input, { value: button.dataset.theirs, ariaInvalid: null });
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }
  button.disabled = true;
}

// watchForm guards unsaved work, and carries out in the page each button for which actionOf
// returns a function. It calls refresh after any change, and returns how to report others.
export function watchForm(actionOf, refresh) {
  let unsaved = "unsaved" in form.dataset;
  const changed = () => {
    unsaved = true;
    refresh();
  };

  document.addEventListener("click", (event) => {
    const button = event.target;
    const act = button.dataset.field ? takeTheirs : actionOf(button);
    if (!act) return;
    event.preventDefault();
    act(button);
    changed();
  });
  form.addEventListener("input", ({ target }) => {
    target.ariaInvalid = null;
    changed();
  });
  form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  return changed;
}
