/** Makes an element. Strings become text nodes, never markup: symbols and messages come from outside. */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else if (value != null && value !== false) node.setAttribute(name, value);
  }
  return fill(node, ...children);
}

/** Replaces a node's children, leaving out those that are null or false. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat().filter((child) => child != null && child !== false));
  return node;
}

/** A table in a box that scrolls sideways on a narrow screen. Columns whose index is in `numeric` align right. */
export function table(header, rows, numeric = []) {
  const align = (column) => (numeric.includes(column) ? 'number' : null);
  return el('div', { class: 'scroller' },
    el('table', {},
      el('thead', {}, el('tr', {}, header.map((name, i) => el('th', { scope: 'col', class: align(i) }, name)))),
      el('tbody', {}, rows.map((row) => el('tr', {}, row.map((cell, i) => el('td', { class: align(i) }, cell)))))));
}

/** A titled box with a line that says how to read its content. */
export function card(title, explanation, content, wide = false) {
  return el('section', { class: wide ? 'card wide' : 'card' },
    title && el('h3', {}, title) || null,
    explanation && el('p', { class: 'explanation' }, explanation) || null,
    content);
}
