// Keeps an uncertain cost, such as [3, 5] or (2, 4, 7), in one piece and in sight. Only the server reads it.
const bracketed = /(?:⊗[\p{L}\d_]{0,4} ?(?:[∈=] ?)?)?[[(<⟨〈（［][\d\p{Sc} .,;，+−–eE/-]+[\])>⟩〉）］]/gu;
const standIn = "0\ue0000";

export const isUncertain = (text) => /[[(<⟨〈（［⊗]/u.test(text);

// isUnfinished reports whether a closing bracket is still to come.
export const isUnfinished = (text) => isUncertain(text) && !/[\])>⟩〉）］]/u.test(text);

// splitAround splits a text into rows of cells, and hides from split what is within brackets.
export function splitAround(text, split) {
  const hidden = text.match(bracketed) ?? [];
  let next = 0;
  return split(text.replace(bracketed, standIn)).map((cells) => cells.map((cell) => cell.replaceAll(standIn, () => hidden[next++])));
}

// fitCost widens a field as the server does.
export function fitCost(input) {
  const size = Math.min(input.value.length, 60);
  if (!isUncertain(input.value)) input.removeAttribute("size");
  else if (input.getAttribute("size") !== String(size)) input.size = size;
}
