// Bring markup on show up to date by changing only what differs, so that the browser lays out and paints little.

/**
 * @param {Element} shown
 * @param {Element} wanted
 */
function patchAttributes(shown, wanted) {
  for (const name of shown.getAttributeNames()) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name) ?? "";
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  // A box that has been clicked no longer follows its attribute.
  if (shown instanceof HTMLInputElement) shown.checked = wanted.hasAttribute("checked");
}

/**
 * Make the content of `shown` equal to that of `wanted`, which may lose nodes to it.
 * @param {Node} shown
 * @param {Node} wanted
 */
export function patch(shown, wanted) {
  let old = shown.firstChild;
  for (const node of [...wanted.childNodes]) {
    const next = old?.nextSibling ?? null;
    if (!old) {
      shown.appendChild(node);
    } else if (old.nodeName !== node.nodeName) {
      old.replaceWith(node);
    } else if (!(old instanceof Element && node instanceof Element)) {
      if (old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
    } else if (!old.isEqualNode(node)) {
      patchAttributes(old, node);
      patch(old, node);
    }
    old = next;
  }
  while (old) {
    const next = old.nextSibling;
    old.remove();
    old = next;
  }
}
