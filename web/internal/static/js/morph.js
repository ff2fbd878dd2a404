// morph makes a node like another in place, so that focus, scroll positions, ticks,
// typed text and open menus survive an update.
export function morph(node, model) {
  if (node.isEqualNode(model)) return;
  if (node.nodeType !== Node.ELEMENT_NODE || identity(node) !== identity(model)) {
    return node.replaceWith(model);
  }
  const userOwns = (name) => name === "open" && node.matches("details");
  for (const { name } of [...node.attributes]) {
    if (!model.hasAttribute(name) && !userOwns(name)) node.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (node.getAttribute(name) !== value && !userOwns(name)) node.setAttribute(name, value);
  }
  morphChildren(node, [...model.childNodes]);
}

// Rows with an id keep their node when others are added above them.
function morphChildren(parent, models) {
  const wanted = new Set(models.map(identity));
  for (const child of [...parent.childNodes]) {
    if (!wanted.has(identity(child))) child.remove();
  }
  models.forEach((model, at) => {
    const rest = [...parent.childNodes].slice(at);
    const match = rest.find((child) => identity(child) === identity(model));
    if (match !== rest[0] || !match) parent.insertBefore(match ?? model, rest[0] ?? null);
    if (match) morph(match, model);
  });
  while (parent.childNodes.length > models.length) parent.lastChild.remove();
}

// A tick box stands for its value: its tick must never pass to another's.
function identity(node) {
  const value = node.type === "checkbox" ? node.value : "";
  return `${node.nodeName} ${node.getAttribute?.("id") ?? ""} ${value}`;
}
