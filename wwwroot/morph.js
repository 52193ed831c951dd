// Brings the page up to a fresh copy of it by changing only what the Head has changed since the last one. What the user or a script
// has changed meanwhile stays: typed text, an open details, focus, a selection, a graph with its crosshair.
const edited = new Set();
document.addEventListener("input", event => edited.add(event.target));

const holdsTyping = node => [...edited].some(field => field.value !== "" && node.contains(field) && field.form?.method === "post");
const childrenOf = node => node.nodeName === "NOSCRIPT" ? [] : [...node.childNodes];
const attributesOf = node => new Map([...node.attributes ?? []].map(({ name, value }) => [name, value]));

// Siblings with the same key are matched in their order. A row is known by what it leads to, so that an open form stays with it.
function keyOf(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeName;

  // Not node.id: in a form, that is the field named "id".
  const name = node.getAttribute("id") ?? node.getAttribute("data-key");
  if (name !== null) return `${node.nodeName}#${name}`;
  if (node.nodeName !== "TR") return `${node.nodeName}.${node.classList[0]}`;
  const subject = node.querySelector("button[value], [type=hidden]:not([name^=__])") ?? node.querySelector("td a, [scope=row] a");
  return `TR ${subject?.getAttribute("value") ?? subject?.getAttribute("href")}`;
}

/** A node of the page, and how the Head last sent it. */
const served = node =>
  ({ node, key: keyOf(node), text: node.nodeValue, attributes: attributesOf(node), children: childrenOf(node).map(served) });

// This module runs before any script has changed the page.
const body = served(document.body);

const find = (last, node) => last.node === node ? last : last.children.filter(each => each.node.contains(node)).map(each => find(each, node))[0];

export function morph(node, fresh) {
  edited.forEach(field => field.isConnected || edited.delete(field));
  update(find(body, node), fresh);
}

function update(last, fresh) {
  const { node } = last;

  // A form that is being filled in keeps the version of the configuration that it was made for.
  if (!node.isConnected || (node.form && node.matches("input, select, textarea") && holdsTyping(node.form))) return;
  if (last.text !== fresh.nodeValue) node.nodeValue = last.text = fresh.nodeValue;
  if (node.nodeType !== Node.ELEMENT_NODE) return;

  node.removeAttribute("data-gone");
  updateAttributes(last, attributesOf(fresh));
  updateChildren(last, childrenOf(fresh));
}

function updateAttributes(last, fresh) {
  for (const name of last.attributes.keys()) {
    if (!fresh.has(name) && name !== "open") last.node.removeAttribute(name);
  }
  for (const [name, value] of fresh) {
    if (last.attributes.get(name) !== value) last.node.setAttribute(name, value);
  }
  last.attributes = fresh;
}

function updateChildren(last, fresh) {
  const parent = last.node;

  // A script that sets an element's text, as time.js does, replaces the text's node.
  if (fresh.length === 1 && fresh[0].nodeType === Node.TEXT_NODE && last.children.length === 1 && last.children[0].text !== null) {
    if (last.children[0].text !== fresh[0].nodeValue) {
      parent.replaceChildren(fresh[0]);
      last.children = [served(fresh[0])];
    }
    return;
  }

  const spare = new Map();
  for (const child of last.children) {
    if (!spare.get(child.key)?.push(child)) spare.set(child.key, [child]);
  }

  const pairs = fresh.map(child => [spare.get(keyOf(child))?.shift(), child]);
  const lingering = [...spare.values()].flat().filter(({ node }) => !remove(node, parent));

  // A node that is moved loses its focus, so the others move around the one that has it.
  let previous = null;
  last.children = pairs.map(([kept, child]) => {
    const placed = kept ? outermost(kept.node, parent) : child;
    const follows = () => !previous || previous.compareDocumentPosition(placed) & Node.DOCUMENT_POSITION_FOLLOWING;
    if (placed && !(kept && (follows() || placed.contains(document.activeElement)))) {
      parent.insertBefore(placed, previous ? previous.nextSibling : parent.firstChild);
    } else if (placed && !follows()) {
      moveBefore(placed, previous);
    }
    previous = placed ?? previous;
    if (kept) update(kept, child);
    return kept ?? served(child);
  }).concat(lingering);
}

/** Puts the siblings after a node, up to the last one, in front of it. */
function moveBefore(node, last) {
  while (node.compareDocumentPosition(last) & Node.DOCUMENT_POSITION_FOLLOWING) node.before(node.nextSibling);
}

/** The child of the parent that holds the node, which a script may have wrapped. Null if a script has taken it out. */
function outermost(node, parent) {
  while (node && node.parentNode !== parent) node = node.parentNode;
  return node;
}

/** What holds typed text stays, and is marked as gone. */
function remove(node, parent) {
  if (holdsTyping(node)) node.setAttribute("data-gone", "");
  else outermost(node, parent)?.remove();
  return !node.isConnected;
}
