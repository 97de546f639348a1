import { el } from '../charts/dom.js';

function stored() {
  try {
    return new Set(JSON.parse(localStorage.watchlist ?? '[]'));
  } catch {
    return new Set();
  }
}

let symbols = stored();
addEventListener('storage', () => { symbols = stored(); });

export const isOnWatchlist = (symbol) => symbols.has(symbol);

/** The button that adds a series to this browser's watchlist, or takes it off. */
export function starButton(symbol, changed = () => {}) {
  const node = el('button', { type: 'button', class: 'star', 'aria-label': `Watchlist: ${symbol}`, title: 'Add to the watchlist, or remove' });
  const show = () => { node.ariaPressed = String(symbols.has(symbol)); };
  node.addEventListener('click', () => {
    if (!symbols.delete(symbol)) symbols.add(symbol);
    localStorage.watchlist = JSON.stringify([...symbols]);
    show();
    changed();
  });
  show();
  return node;
}
