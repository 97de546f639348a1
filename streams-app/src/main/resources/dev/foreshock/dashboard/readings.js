// How a series' figures are put into words, and how notable they make it.

import { el } from '../charts/dom.js';
import { fixed, MISSING, number, price, signedPercent } from '../charts/format.js';
import { episodeKind, episodesAndWatch, needsALook } from './labels.js';

const HIGH_VOLATILITY = 1.5;
/** A close outside the 90% range is rarer than 1 in 10. */
const OUTSIDE_RANGE = 10;
const LARGE_SURPRISE = 100;
/** The forecasts' outer tails are too uncertain for a larger figure. */
const RAREST_STATED = 1000;

export const hasHighVolatility = ({ relativeVolatility }) => Math.round(10 * relativeVolatility) / 10 >= HIGH_VOLATILITY;

/** Once in how many bars a close falls as far out in its forecast, on either side, as the last one did. */
export const rarity = ({ surprise }) => (surprise == null ? null : Math.min(RAREST_STATED, Math.floor(0.5 / Math.min(surprise, 1 - surprise))));

export const hasLargeSurprise = (summary) => rarity(summary) >= LARGE_SURPRISE;

export const hasEpisode = (summary, kind) => episodesAndWatch(summary).some((episode) => episodeKind(episode) === kind);

/** The width of the expected range as a share of the price. */
export const rangeWidth = (summary) => (summary.expectedLow == null ? null : (summary.expectedHigh - summary.expectedLow) / Math.abs(summary.price));

/** The points by which the overview is ordered. docs/dashboard.md gives the rule. */
export function attention(summary) {
  const points = (hasEpisode(summary, 'Bubble') ? 8 : 0)
    + (needsALook(summary) ? 5 : 0)
    + (hasEpisode(summary, 'Watch') ? 3 : 0)
    + (hasEpisode(summary, 'Predictable') ? 1 : 0)
    + (hasLargeSurprise(summary) ? 2 * Math.log10(rarity(summary)) - 2 : 0)
    + (hasHighVolatility(summary) ? Math.min(4, 2 * Math.log2(summary.relativeVolatility)) : 0);
  return summary.freshness === 'history' || summary.freshness === 'loading' ? points / 4 : points;
}

export function rangeInPrices({ expectedLow, expectedHigh, price: close }) {
  return expectedLow == null ? MISSING : `${price(expectedLow, close)} to ${price(expectedHigh, close)}`;
}

/** Null where a percentage has no meaning. */
export function rangeInPercent({ expectedLow, expectedHigh, price: close }) {
  return expectedLow == null || close <= 0 ? null : `${signedPercent(expectedLow / close - 1)} to ${signedPercent(expectedHigh / close - 1)}`;
}

export function volatilityLabel(summary) {
  if (summary.relativeVolatility == null) return MISSING;
  return el('span', { class: hasHighVolatility(summary) ? 'orange notable' : null }, `${fixed(summary.relativeVolatility, 1)}×`);
}

export function surpriseLabel(summary) {
  const bars = rarity(summary);
  if (bars == null) return MISSING;
  if (bars < OUTSIDE_RANGE) return el('span', { class: 'muted' }, 'In range');
  return el('span', { class: hasLargeSurprise(summary) ? 'orange notable' : null },
    `${summary.surprise < 0.5 ? '↓' : '↑'} 1 in ${number(Number(bars.toPrecision(2)))}${bars === RAREST_STATED ? '+' : ''}`);
}

/** The records call both a "crash". After a fall it is the chance of a rise. */
export const reversalName = (direction) => ({ down: 'fall', up: 'rebound' })[direction] ?? 'reversal';
