// What the editor's form does, whether it holds a table or sites and lanes.
import { History } from "./history.js";
import { enter } from "./keys.js";

export const form = document.querySelector("[data-grid]");

function takeTheirs(button) {
  const input = document.getElementById(button.dataset.field);
  if (input) {
    Object.assign(input, { value: button.dataset.theirs, ariaInvalid: null });
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }
  button.disabled = true;
}

// directionOf returns "undo" or "redo" if a key asks for that. A field outside the tables keeps the browser's own.
function directionOf({ key, target, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey || target.matches("input:not(table input, [type=checkbox], [type=radio])")) return undefined;
  if (key.toLowerCase() === "z") return shiftKey ? "redo" : "undo";
  return key === "y" && ctrlKey ? "redo" : undefined;
}

// watchHistory runs the buttons and keys of undo and redo. It returns how to end a step.
function watchHistory(restored) {
  const history = new History(form);
  const [undo, redo] = form.querySelectorAll("[data-history]");
  const show = () => ([undo.disabled, redo.disabled] = [!history.canUndo, !history.canRedo]);
  const record = () => {
    history.record();
    show();
  };
  const move = (direction) => {
    // Leaving a field ends its step, with whatever follows from it, such as a renaming.
    const focused = document.activeElement;
    focused.blur();
    const input = history[direction]();
    restored();
    show();
    if (input) enter(input);
    else if (focused.isConnected && !focused.disabled) focused.focus();
    else (undo.disabled ? redo : undo).focus();
  };

  for (const button of [undo, redo]) button.addEventListener("click", () => move(button.dataset.history));
  document.addEventListener("keydown", (event) => {
    const direction = directionOf(event);
    if (!direction) return;
    event.preventDefault();
    move(direction);
  });
  form.addEventListener("input", ({ target }) => target.closest("table") && (undo.disabled = false));
  form.addEventListener("change", record);
  form.addEventListener("paste", record, { capture: true });
  return record;
}

// watchForm guards unsaved work, keeps its history, and carries out in the page each button for
// which actionOf returns a function. It calls refresh after any change, and relabel after an
// undo or a redo. It returns how to report other changes.
export function watchForm({ actionOf, refresh, relabel }) {
  let unsaved = "unsaved" in form.dataset;
  const touched = () => {
    unsaved = true;
    refresh();
  };
  const record = watchHistory(() => {
    relabel();
    refresh();
  });
  const changed = () => {
    touched();
    record();
  };

  document.addEventListener("click", (event) => {
    const button = event.target;
    const act = button.dataset.field ? takeTheirs : actionOf(button);
    if (!act) return;
    event.preventDefault();
    record();
    act(button);
    changed();
  });
  form.addEventListener("input", ({ target }) => {
    target.ariaInvalid = null;
    touched();
  });
  form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  return changed;
}
