import { el, fill } from '../charts/dom.js';

/** A headline figure with a line on what it means. */
export function tile(label, value, explanation) {
  return el('div', { class: 'card tile' },
    el('h3', {}, label), el('div', { class: 'figure' }, value), el('p', { class: 'explanation' }, explanation));
}

/** A bar filled to a share between 0 and 1. */
export function meter(share, colour) {
  const filled = el('i');
  filled.style.width = `${100 * share}%`;
  return el('span', { class: `meter ${colour}`, 'aria-hidden': 'true' }, filled);
}

/** A meter with its reading, for a table's cell. */
export function gauge(share, colour, reading) {
  return [meter(share, colour), el('span', { class: 'share' }, reading)];
}

/** Refills a node without taking from the reader the link in focus or the sideways scroll of a table. */
export function refill(node, ...children) {
  const focused = node.contains(document.activeElement) ? document.activeElement : null;
  const sameLinks = () => [...node.querySelectorAll('a')].filter((link) => link.href === focused?.href);
  const rank = sameLinks().indexOf(focused);
  const scrolls = [...node.querySelectorAll('.scroller')].map((box) => box.scrollLeft);
  fill(node, ...children);
  sameLinks()[rank]?.focus({ preventScroll: true });
  node.querySelectorAll('.scroller').forEach((box, index) => {
    if (scrolls[index]) box.scrollLeft = scrolls[index];
  });
}
