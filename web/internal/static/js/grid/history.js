// Undo and redo for the editor's tables. It compares the tables with how they last stood, so it
// needs to know nothing of what changed them. A step holds only what differs: the text of
// fields, and the rows or cells of an element. What is removed lives on in its step.
const mostSteps = 200;

const stateOf = (node) => (node.matches("input") ? node.value : [...node.children]);
const same = (a, b) => a === b || (Array.isArray(a) && a.length === b.length && a.every((child, i) => child === b[i]));

function restore(node, state) {
  if (Array.isArray(state)) node.replaceChildren(...state);
  else node.value = state;
}

export class History {
  #root;
  #states;
  #done = [];
  #undone = [];

  constructor(root) {
    this.#root = root;
    this.#states = this.#read();
  }

  get canUndo() {
    return this.#done.length > 0;
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  // record makes one step of all that has changed since the last.
  record() {
    const earlier = this.#states;
    this.#states = this.#read();
    const step = [];
    for (const [node, after] of this.#states) {
      if (earlier.has(node) && !same(earlier.get(node), after)) step.push({ node, before: earlier.get(node), after });
    }
    if (step.length === 0) return;
    this.#done = [...this.#done.slice(1 - mostSteps), step];
    this.#undone = [];
  }

  // undo and redo return the first field that they changed or brought back, if any.
  undo() {
    this.record();
    return this.#move(this.#done, this.#undone, "before");
  }

  redo() {
    this.record();
    return this.#move(this.#undone, this.#done, "after");
  }

  #move(from, to, side) {
    const step = from.pop();
    if (!step) return undefined;
    to.push(step);
    for (const change of step) restore(change.node, change[side]);
    const earlier = this.#states;
    this.#states = this.#read();
    for (const [node, state] of this.#states) {
      if (node.matches("input:not([type=hidden])") && earlier.get(node) !== state && node.checkVisibility()) return node;
    }
    return undefined;
  }

  #read() {
    return new Map([...this.#root.querySelectorAll("tbody, tr, table input")].map((node) => [node, stateOf(node)]));
  }
}
