// Makes an element like its fresh copy by changing only what differs, so that focus, scroll, selection and typed text stay.
// Children with an id are matched by it, and the others in their order.
export function morph(node, fresh) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.data !== fresh.data) node.data = fresh.data;
  } else if (!node.isEqualNode(fresh)) {
    copyAttributes(node, fresh);
    copyChildren(node, fresh);
  }
}

function copyAttributes(node, fresh) {
  const isTheUsers = name => name === "open" && node.matches("details, dialog");
  for (const name of node.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !isTheUsers(name)) node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value && !isTheUsers(name)) node.setAttribute(name, value);
  }
}

// Not node.id: in a form, that is the field named "id".
const keyOf = node => `${node.nodeName} ${node.getAttribute?.("id") ?? ""}`;

function copyChildren(parent, fresh) {
  const spare = new Map();
  for (const child of parent.childNodes) {
    if (!spare.get(keyOf(child))?.push(child)) spare.set(keyOf(child), [child]);
  }

  const pairs = [...fresh.childNodes].map(child => [spare.get(keyOf(child))?.shift(), child]);
  [...spare.values()].flat().forEach(child => child.remove());

  // A node that is moved loses its focus, so the others move around the one that has it.
  let next = parent.firstChild;
  for (const [kept, child] of pairs) {
    if (kept && (kept === next || kept.contains(document.activeElement))) next = kept.nextSibling;
    else parent.insertBefore(kept ?? child, next);
    if (kept) morph(kept, child);
  }
}
