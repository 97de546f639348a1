import { el, fill } from '../../charts/dom.js';
import { fixed } from '../../charts/format.js';
import { barLength } from '../clock.js';
import { empty, intervalName } from '../labels.js';
import { live } from '../live.js';
import { GROUPS, matcher } from './overview-filters.js';
import { seriesTable } from './series-table.js';

const PAGE_SIZE = 50;
const DEFAULTS = { q: '', show: '', bars: '', watchlist: '', sort: 'attention', order: 'descending', page: 1 };

/** Every series, the most notable first and a page at a time. The filters, order and page are kept in the address. */
export function overview(query) {
  const choice = Object.fromEntries(Object.entries(DEFAULTS).map(([key, value]) => [key, query.get(key) ?? value]));
  choice.page = Math.max(1, parseInt(choice.page, 10) || 1);
  const choose = (changes) => {
    Object.assign(choice, { page: 1 }, changes);
    const changed = Object.entries(choice).filter(([key, value]) => value !== DEFAULTS[key]);
    history.replaceState(null, '', `./?${new URLSearchParams(changed)}`);
    table.release();
    render();
  };

  const table = seriesTable(choice, choose, () => render());
  const groups = groupTiles(choice, choose);
  const search = el('input', {
    type: 'search', value: choice.q, placeholder: 'Search ( / )', 'aria-label': 'Search by symbol, state, verdict or alert',
    input: () => choose({ q: search.value }),
  });
  const watchlist = el('button', { type: 'button', id: 'watchlist', click: () => choose({ watchlist: choice.watchlist ? '' : '1' }) }, '★ Watchlist');
  const lengths = barLengthSelect(choice, choose);
  const byAttention = el('button', { type: 'button', click: () => choose({ sort: DEFAULTS.sort, order: DEFAULTS.order }) }, 'Most notable first');
  const range = el('span', { class: 'muted range' });
  const previous = el('button', { type: 'button', click: () => choose({ page: choice.page - 1 }) }, 'Previous');
  const next = el('button', { type: 'button', click: () => choose({ page: choice.page + 1 }) }, 'Next');
  const noMatch = el('p', { class: 'blank' });
  const content = el('div', { hidden: '' },
    groups.node,
    el('section', { class: 'card' },
      el('div', { class: 'toolbar' }, search, watchlist, lengths.node, byAttention, range, previous, next), table.node, noMatch),
    el('p', { class: 'explanation footnote' },
      'The next close should fall in its expected range nine times in ten. Volatility compares the expected move with the ',
      'usual one at this time of day. A surprise of 1 in 100 comes by chance to one series in a hundred on every bar. ',
      'A bubble stage says what the price has done, not when it will turn.'));
  const nothing = empty('No series yet',
    'A series appears when its first bar closes. Send ticks, or load history with ', el('code', {}, './foreshock replay FILE'),
    '. If you have, look at the ', el('a', { href: 'dead-letters' }, 'dead letters'), '.');
  nothing.hidden = true;
  let renderedChanges;

  function render() {
    renderedChanges = live.changes;
    const all = [...live.series.values()];
    nothing.hidden = all.length > 0;
    content.hidden = all.length === 0;
    lengths.show(all);
    watchlist.ariaPressed = String(Boolean(choice.watchlist));
    byAttention.hidden = choice.sort === DEFAULTS.sort;

    const ofAnyGroup = all.filter(matcher({ ...choice, show: '' }));
    groups.show(ofAnyGroup);
    const found = ofAnyGroup.filter(matcher({ ...DEFAULTS, show: choice.show }));
    const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
    choice.page = Math.min(choice.page, pages);
    const first = (choice.page - 1) * PAGE_SIZE;
    const shown = table.sorted(found, first).slice(first, first + PAGE_SIZE);
    table.show(shown);
    range.textContent = pages > 1
      ? `${fixed(first + 1, 0)}–${fixed(first + shown.length, 0)} of ${fixed(found.length, 0)}`
      : `${found.length} series`;
    noMatch.hidden = found.length > 0;
    noMatch.textContent = choice.watchlist ? 'No series of your watchlist matches. The star beside a series adds it.' : 'No series matches.';
    previous.hidden = next.hidden = pages === 1;
    previous.disabled = choice.page === 1;
    next.disabled = choice.page === pages;
  }

  const focusSearch = (event) => {
    if (event.key !== '/' || event.target === search) return;
    event.preventDefault();
    search.focus();
  };
  addEventListener('keydown', focusSearch);

  return {
    title: 'Overview',
    node: el('div', {}, el('h1', { class: 'unseen' }, 'Overview'), nothing, content),
    update: () => renderedChanges === live.changes || render(),
    close: () => removeEventListener('keydown', focusSearch),
  };
}

/** One tile for each group. It counts the group's series, and a click shows those alone. */
function groupTiles(choice, choose) {
  const tiles = Object.entries(GROUPS).map(([key, group]) => {
    const figure = el('span', { class: 'figure' });
    const node = el('button', { type: 'button', class: 'card tile', 'data-group': key, click: () => choose({ show: choice.show === key ? '' : key }) },
      el('span', { class: 'label' }, group.name), figure, el('span', { class: 'explanation' }, group.note));
    const show = (summaries) => {
      const count = summaries.filter(group.test).length;
      figure.textContent = fixed(count, 0);
      figure.className = `figure ${count ? group.colour : 'muted'}`;
      node.ariaPressed = String(choice.show === key);
    };
    return { node, show };
  });
  return {
    node: el('div', { class: 'tiles groups' }, tiles.map((tile) => tile.node)),
    show: (summaries) => tiles.forEach((tile) => tile.show(summaries)),
  };
}

/** The filter by bar length, which is hidden while all series have the same. */
function barLengthSelect(choice, choose) {
  const node = el('select', { 'aria-label': 'Bar length', change: () => choose({ bars: node.value }) });
  let listed;
  const show = (summaries) => {
    const samples = [...new Map(summaries.map((summary) => [summary.interval, summary])).values()];
    const intervals = samples.sort((a, b) => barLength(a) - barLength(b)).map((summary) => summary.interval);
    node.hidden = intervals.length < 2 && !choice.bars;
    if (listed === intervals.join()) return;
    listed = intervals.join();
    fill(node, el('option', { value: '' }, 'All bar lengths'), intervals.map((value) => el('option', { value }, intervalName(value))));
    node.value = choice.bars;
  };
  return { node, show };
}
