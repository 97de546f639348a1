import { el, fill } from '../../charts/dom.js';
import { chance, MISSING, price, timestamp } from '../../charts/format.js';
import {
  changeLabel, episodeBadge, episodeKind, episodesAndWatch, EXPLANATIONS, isForecast, seriesLink, skillLabel, stateLabel,
  verdictLabel,
} from '../labels.js';
import { sparkline } from '../sparkline.js';
import { gauge } from '../widgets.js';

// Each key is the field of the summary that the column sorts by.
const COLUMNS = [
  { key: 'symbol', name: 'Series', cell: (summary) => episodesAndWatch(summary).map(episodeBadge) },
  { key: 'price', name: 'Price', numeric: true, cell: (summary) => price(summary.price) },
  { key: 'sparkline', name: 'Last 60 bars', unsorted: true, cell: (summary) => sparkline(summary.sparkline) },
  { key: 'change', name: 'Change', numeric: true, title: 'Over the last 60 bars.', cell: changeLabel },
  { key: 'state', name: 'State', cell: stateLabel },
  { key: 'verdict', name: 'Verdict', title: 'What is predictable in the returns.', cell: verdictLabel },
  { key: 'crashProbability', name: 'Crash risk', numeric: true, title: EXPLANATIONS.crash, cell: crashRisk },
  { key: 'skill', name: 'Skill', numeric: true, title: EXPLANATIONS.skill, cell: skillLabel },
  { key: 'asOf', name: 'Last bar', numeric: true, cell: (summary) => timestamp(summary.asOf) },
];

const collator = new Intl.Collator('en', { numeric: true });
const classOf = (column) => `${column.key}-column${column.numeric ? ' number' : ''}`;

function crashRisk({ crashProbability }) {
  return crashProbability == null ? MISSING : gauge(crashProbability, 'rose', chance(crashProbability));
}

function urgency(summary) {
  const kinds = episodesAndWatch(summary).map(episodeKind);
  return kinds.includes('Bubble') ? 2 : Math.min(kinds.length, 1);
}

/** The overview's table. `choice` holds its `sort` and `order`, which it changes through `choose`. */
export function seriesTable(choice, choose) {
  const body = el('tbody');
  const headers = COLUMNS.map((column) => {
    const click = () => {
      const descending = choice.sort === column.key ? choice.order === 'ascending' : column.numeric;
      choose({ sort: column.key, order: descending ? 'descending' : 'ascending' });
    };
    return el('th', { scope: 'col', class: classOf(column), title: column.title },
      column.unsorted ? column.name : el('button', { type: 'button', click }, column.name));
  });
  let rows = new Map();

  /** Open alerts and watches come first in the default order; an order that the reader chose is kept to. */
  function sorted(summaries) {
    const sign = choice.order === 'descending' ? -1 : 1;
    const bySymbol = (a, b) => collator.compare(a.symbol, b.symbol);
    if (choice.sort === 'symbol') return summaries.sort((a, b) => urgency(b) - urgency(a) || sign * bySymbol(a, b));
    return summaries.sort((a, b) => {
      const [x, y] = [a[choice.sort], b[choice.sort]];
      return (x == null) - (y == null) || sign * ((x > y) - (x < y)) || bySymbol(a, b);
    });
  }

  // Rows and their links outlive updates, so that a click or the focus is not lost to one.
  function show(summaries) {
    headers.forEach((header, i) => { header.ariaSort = COLUMNS[i].key === choice.sort ? choice.order : null; });
    rows = new Map(summaries.map((summary) => [summary.symbol, rows.get(summary.symbol) ?? row(summary.symbol)]));
    summaries.forEach((summary) => rows.get(summary.symbol).show(summary));
    const nodes = [...rows.values()].map((each) => each.node);
    if (nodes.length === body.children.length && nodes.every((node, i) => node === body.children[i])) return;
    const focused = document.activeElement;
    fill(body, nodes);
    if (body.contains(focused)) focused.focus({ preventScroll: true });
  }

  const node = el('div', { class: 'scroller' },
    el('table', { class: 'overview' }, el('thead', {}, el('tr', {}, headers)), body));
  return { node, sorted, show };
}

function row(symbol) {
  const cells = COLUMNS.map((column) => el('td', { class: classOf(column) }));
  const badges = el('span', { class: 'badges' });
  cells[0].append(el('div', { class: 'name' }, seriesLink(symbol), badges));
  const targets = [badges, ...cells.slice(1)];
  const node = el('tr', {}, cells);
  let shown;
  const show = (summary) => {
    if (summary === shown) return;
    shown = summary;
    node.classList.toggle('alerted', urgency(summary) === 2);
    node.classList.toggle('stale', summary.state === 'stale');
    node.classList.toggle('unmodelled', !isForecast(summary));
    COLUMNS.forEach((column, i) => fill(targets[i], column.cell(summary)));
  };
  return { node, show };
}
