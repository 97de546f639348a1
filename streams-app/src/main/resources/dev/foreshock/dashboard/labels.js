import { el } from '../charts/dom.js';
import { MISSING, signedPercent } from '../charts/format.js';

// Each has a name, a colour and an explanation.
const STATES = {
  current: ['Live', 'teal', 'Forecasts are current.'],
  closed: ['Closed', 'muted', 'The market has closed at its usual time.'],
  delayed: ['Delayed', 'orange', 'Bars arrive long after they ended, so each forecast is for a bar that is already over.'],
  loading: ['Loading', 'accent', 'The forecaster is still working through earlier prices.'],
  history: ['History', 'muted', 'These are past prices, and no live bar has followed them.'],
  stale: ['Stale', 'orange', 'The next bar is overdue. Check the feed, unless the market has a holiday.'],
  warmingUp: ['Warming up', 'accent', 'The models start when the window is full. Replay history to fill it now.'],
  degenerate: ['Degenerate', 'rose', 'Too many equal prices to fit a model.'],
  failing: ['Failing', 'rose', 'The models could not be fitted.'],
};

export const VERDICTS = {
  none: ['None', 'The tests find nothing predictable in the returns.'],
  linear: ['Linear', 'Past returns are correlated with the next one.'],
  nonlinear: ['Nonlinear', 'Returns are uncorrelated, yet their past says something about the next one.'],
  volatility: ['Volatility', 'The size of the next move is predictable, but not its direction.'],
};

export const isModelled = (summary) => summary.state === 'live' || summary.state === 'stale';

/** The one state that matters most, of the models' state and the freshness of the bars. */
export function mainState(summary) {
  const { state, freshness } = summary;
  return isModelled(summary) || freshness === 'loading' || freshness === 'stale' ? freshness : state;
}

export const needsALook = (summary) => ['stale', 'degenerate', 'failing'].includes(mainState(summary));

export const stateName = (state) => STATES[state][0];

export const stateColour = (state) => STATES[state][1];

export const stateExplanation = (state) => STATES[state][2];

export function stateLabel(summary) {
  const state = mainState(summary);
  const progress = state === 'warmingUp' ? ` ${summary.bars}/${summary.window}` : '';
  const title = state === summary.freshness ? stateExplanation(state) : summary.message ?? stateExplanation(state);
  return el('span', { class: `state ${stateColour(state)}`, title }, stateName(state) + progress);
}

/** Takes an open episode of the overview, or an episode with its alerts. */
export const isWatch = (episode) => (episode.opened ?? episode.closed ?? episode).stage === 'watch';

export function episodeKind(episode) {
  if (episode.kind !== 'bubble') return 'Predictable';
  return isWatch(episode) ? 'Watch' : 'Bubble';
}

const episodeName = (episode) => episodeKind(episode) + ({ up: ' ↑', down: ' ↓' }[episode.direction] ?? '');

export const episodeColour = (episode) => ({ Predictable: 'violet', Watch: 'orange', Bubble: 'rose' })[episodeKind(episode)];

/** The open episodes of a series, and its watch if that has no episode of its own. */
export function episodesAndWatch({ alerts, bubbleStage, bubbleDirection }) {
  const watched = bubbleStage === 'watch' && !alerts.some((alert) => alert.kind === 'bubble');
  return watched ? [{ kind: 'bubble', stage: 'watch', direction: bubbleDirection }, ...alerts] : alerts;
}

export const episodeBadge = (episode) => el('span', { class: `badge ${episodeColour(episode)}` }, episodeName(episode));

export function changeLabel(change) {
  if (change == null) return MISSING;
  return el('span', { class: change > 0 ? 'teal' : change < 0 ? 'rose' : 'muted' }, signedPercent(change));
}

export const seriesAddress = (symbol, choice = {}) => `series?${new URLSearchParams({ symbol, ...choice })}`;

export function seriesLink(symbol, choice) {
  return el('a', { class: 'symbol', href: seriesAddress(symbol, choice), title: symbol }, symbol);
}

/** PT1M as "1 min". */
export function intervalName(interval) {
  const days = Number(interval.match(/^P(\d+)D$/)?.[1]);
  if (days % 7 === 0) return `${days / 7} week`;
  const [, date, clock = ''] = interval.match(/^P([^T]*)T?(.*)$/) ?? [null, interval];
  const spell = (text, units) => text.replace(/([\d.]+)([A-Z])/g, (_, count, unit) => `${count} ${units[unit]} `);
  return (spell(date, { Y: 'year', M: 'month', W: 'week', D: 'day' }) + spell(clock, { H: 'h', M: 'min', S: 's' })).trim();
}

export function empty(heading, ...advice) {
  return el('div', { class: 'card empty' }, el('h2', {}, heading), el('p', { class: 'muted' }, advice));
}
