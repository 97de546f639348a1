import { el, fill } from '../../charts/dom.js';
import { chance, MISSING, price } from '../../charts/format.js';
import { closeTime } from '../clock.js';
import { changeLabel, episodeBadge, episodesAndWatch, intervalName, mainState, seriesLink, stateLabel } from '../labels.js';
import { live } from '../live.js';
import {
  attention, hasEpisode, rangeInPercent, rangeInPrices, rangeWidth, rarity, reversalName, surpriseLabel, volatilityLabel,
} from '../readings.js';
import { sparkline } from '../sparkline.js';
import { starButton } from '../watchlist.js';

const small = (...content) => el('small', {}, content);

// A column sorts by its `value`, and first by the largest unless it is `ascending`.
const COLUMNS = [
  { key: 'symbol', name: 'Series', ascending: true, value: () => 0, cell: (summary) => small(intervalName(summary.interval)) },
  { key: 'price', name: 'Price', numeric: true, value: (summary) => summary.price, cell: (summary) => [price(summary.price), small(changeLabel(summary.lastChange))] },
  { key: 'change', name: 'Last 60 bars', title: 'Sorts by the change over these bars.', value: (summary) => summary.change, cell: (summary) => sparkline(summary.sparkline) },
  { key: 'stage', name: 'Bubble stage', title: 'The chance is that of giving back part of the run by the furthest horizon.', value: (summary) => ['none', 'watch', 'alert'].indexOf(summary.bubbleStage), cell: stage },
  {
    key: 'range', name: 'Expected range', numeric: true, title: 'Where the next close should fall nine times in ten.', value: rangeWidth,
    cell: expectedRange,
  },
  {
    key: 'volatility', name: 'Volatility', numeric: true, title: 'The expected move as a multiple of the usual one at this time of day.',
    value: (summary) => summary.relativeVolatility, cell: (summary) => [volatilityLabel(summary), summary.relativeVolatility != null && small('the usual')],
  },
  { key: 'surprise', name: 'Surprise', numeric: true, title: 'How rare the last close was, by the forecast made for it.', value: rarity, cell: surpriseLabel },
  { key: 'state', name: 'State', ascending: true, value: mainState, cell: (summary) => [stateLabel(summary), small(closeTime(summary))] },
];

const collator = new Intl.Collator('en', { numeric: true });
let nameRanks = new Map();
const classOf = (column) => `${column.key}-column${column.numeric ? ' number' : ''}`;

/** The place of each symbol in the order of names. Comparing names is slow, so it is done only when one is new. */
function ranksOf(summaries) {
  if (summaries.some(({ symbol }) => !nameRanks.has(symbol))) {
    nameRanks = new Map([...live.series.keys()].sort(collator.compare).map((symbol, rank) => [symbol, rank]));
  }
  return nameRanks;
}

function expectedRange(summary) {
  const inPercent = rangeInPercent(summary);
  return [
    inPercent ?? rangeInPrices(summary),
    inPercent && small(rangeInPrices(summary)),
    summary.reopensAt && summary.expectedLow != null && el('small', { class: 'after-break' }, 'after the break'),
  ];
}

function stage(summary) {
  const { bubbleStage, crashProbability, crashDirection } = summary;
  const badges = episodesAndWatch(summary).map(episodeBadge);
  const hasRun = bubbleStage === 'watch' || bubbleStage === 'alert';
  return [
    badges.length ? el('span', { class: 'badges' }, badges) : el('span', { class: 'muted none' }, bubbleStage ? 'None' : MISSING),
    hasRun && crashProbability != null && small(`Chance of a ${reversalName(crashDirection)}: ${chance(crashProbability)}`),
  ];
}

/** The overview's table. `choice` holds its `sort` and `order`, which it changes through `choose`. */
export function seriesTable(choice, choose, render) {
  // The order is held while the pointer is on the rows, so that a row does not move away from under a click.
  let heldOrder = null;
  let rows = new Map();
  const body = el('tbody', {
    pointerenter: (event) => { if (event.pointerType === 'mouse') heldOrder = new Map([...rows.keys()].map((symbol, i) => [symbol, i])); },
    pointerleave: () => {
      heldOrder = null;
      render();
    },
  });
  const headers = COLUMNS.map((column) => {
    const click = () => {
      const descending = choice.sort === column.key ? choice.order === 'ascending' : !column.ascending;
      choose({ sort: column.key, order: descending ? 'descending' : 'ascending' });
    };
    return el('th', { scope: 'col', class: classOf(column), title: column.title }, el('button', { type: 'button', click }, column.name));
  });

  /** `first` is the place at which the page starts. */
  function sorted(summaries, first) {
    const sign = choice.order === 'descending' ? -1 : 1;
    const value = COLUMNS.find((column) => column.key === choice.sort)?.value ?? attention;
    const nameSign = choice.sort === 'symbol' ? sign : 1;
    const ranks = ranksOf(summaries);
    const ordered = summaries.map((summary) => ({ summary, key: value(summary), rank: ranks.get(summary.symbol) }))
      .sort((a, b) => (a.key == null) - (b.key == null) || sign * ((a.key > b.key) - (a.key < b.key)) || nameSign * (a.rank - b.rank))
      .map(({ summary }) => summary);
    return heldOrder ? withHeldRows(ordered, first) : ordered;
  }

  function withHeldRows(ordered, first) {
    const held = ordered.filter(({ symbol }) => heldOrder.has(symbol)).sort((a, b) => heldOrder.get(a.symbol) - heldOrder.get(b.symbol));
    const others = ordered.filter(({ symbol }) => !heldOrder.has(symbol));
    return [...others.slice(0, first), ...held, ...others.slice(first)];
  }

  // Rows and their links outlive updates, so that a click or the focus is not lost to one.
  function show(summaries) {
    headers.forEach((header, i) => { header.ariaSort = COLUMNS[i].key === choice.sort ? choice.order : null; });
    rows = new Map(summaries.map((summary) => [summary.symbol, rows.get(summary.symbol) ?? row(summary.symbol, render)]));
    summaries.forEach((summary) => rows.get(summary.symbol).show(summary));
    const nodes = [...rows.values()].map((each) => each.node);
    if (nodes.length === body.children.length && nodes.every((node, i) => node === body.children[i])) return;
    const focused = document.activeElement;
    fill(body, nodes);
    if (body.contains(focused)) focused.focus({ preventScroll: true });
  }

  const release = () => { heldOrder = null; };
  const node = el('div', { class: 'scroller' },
    el('table', { class: 'overview' }, el('thead', {}, el('tr', {}, headers)), body));
  return { node, sorted, show, release };
}

function row(symbol, starred) {
  const cells = COLUMNS.map((column) => el('td', { class: classOf(column) }));
  const subtitle = el('span');
  cells[0].append(el('div', { class: 'name' }, starButton(symbol, starred), el('div', {}, seriesLink(symbol), subtitle)));
  const targets = [subtitle, ...cells.slice(1)];
  const node = el('tr', {}, cells);
  let shown;
  const show = (summary) => {
    if (summary === shown) return;
    shown = summary;
    node.classList.toggle('alerted', hasEpisode(summary, 'Bubble'));
    node.classList.toggle('past', !['current', 'closed'].includes(summary.freshness));
    node.classList.toggle('unforecast', summary.expectedLow == null);
    COLUMNS.forEach((column, i) => fill(targets[i], column.cell(summary)));
  };
  return { node, show };
}
