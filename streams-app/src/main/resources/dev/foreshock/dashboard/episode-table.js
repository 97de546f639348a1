import { el, table } from '../charts/dom.js';
import { chance, MISSING, percent, price, signedPercent } from '../charts/format.js';
import { barLength, closeTime } from './clock.js';
import { episodeBadge, seriesAddress, seriesLink } from './labels.js';

// The chart of an episode spans this many bar lengths around its opening.
const BARS_BEFORE = 150;
const BARS_AFTER = 250;

function outlook({ growthRate, crashProbability, crashLevel, touchProbability, direction }) {
  const parts = [
    growthRate != null && `the price’s distance from the start of the run was growing by ${percent(growthRate, 1)} a bar`,
    // The message gives the chance of a touch, where the alert has one.
    touchProbability == null && crashProbability != null
      && `the chance of a ${direction === 'down' ? 'rebound' : 'fall'} to ${price(crashLevel)} was ${chance(crashProbability)}`,
  ].filter(Boolean);
  return parts.length ? `At the opening, ${parts.join(' and ')}.` : null;
}

function rangeAround({ openedAt, opened, closed }) {
  const length = barLength(opened ?? closed);
  const start = Date.parse(openedAt);
  const end = Math.max(start + BARS_AFTER * length, closed ? Date.parse(closed.asOf) + 20 * length : 0);
  return { from: new Date(start - BARS_BEFORE * length).toISOString(), to: new Date(end).toISOString() };
}

function followed(outcome) {
  if (!outcome) return el('span', { class: 'muted' }, MISSING);
  const after = (bars) => `after ${bars} ${bars === 1 ? 'bar' : 'bars'}`;
  const extreme = (name, change, bars, colour, never) => el('div', {},
    bars ? [`${name} `, el('b', { class: colour }, signedPercent(change)), ` ${after(bars)}`] : never);
  return outcome.bars === 0 ? el('span', { class: 'muted' }, 'No bar yet') : [
    extreme('Highest', outcome.furtherRise, outcome.barsToPeak, 'teal', 'No higher close'),
    extreme('Lowest', -outcome.deepestFall, outcome.barsToTrough, 'rose', 'No lower close'),
    !outcome.complete && el('small', {}, `So far, ${after(outcome.bars)}`),
  ];
}

/** The episodes of one series with what followed them, or without `outcomes` those of all series with their names. */
export function episodeTable(episodes, outcomes) {
  const event = (alert) => [closeTime(alert), el('small', {}, `at ${price(alert.price)}`)];
  const rows = episodes.map((episode) => [
    [
      !outcomes && seriesLink(episode.symbol),
      episodeBadge(episode),
      el('small', {}, el('a', { href: seriesAddress(episode.symbol, rangeAround(episode)) }, 'Show on the chart')),
    ],
    episode.opened ? event(episode.opened) : MISSING,
    episode.closed ? event(episode.closed) : el('strong', { class: 'rose' }, 'Still open'),
    ...(outcomes ? [followed(outcomes.get(episode.id))] : []),
    [episode.opened?.message, !outcomes && el('small', {}, outlook(episode.opened ?? {})), el('small', {}, episode.closed?.message)],
  ]);
  const node = table(['Episode', 'Opened', 'Closed', ...(outcomes ? ['What followed'] : []), 'Why'], rows);
  node.classList.add('episodes', 'stacking');
  return node;
}
