import { barAt } from '../../charts/time-axis.js';
import { nextRequestTime, ROOT } from '../live.js';
import { rangeQuery } from './range.js';

const PIXELS_PER_RECENT_BAR = 8;
const FEWEST_RECENT_BARS = 50;
/** Live bars are added to a fetched range up to this size. It is then fetched again, and so stays bounded. */
const MOST_POINTS = 6000;

/** Applies a function to each column of a history, and to the same column of another if that is given. */
function mapColumns(history, change, other) {
  return Object.fromEntries(Object.entries(history).map(([name, column]) =>
    [name, Array.isArray(column) ? change(column, other?.[name]) : mapColumns(column, change, other?.[name])]));
}

const slice = (history, from, to) => mapColumns(history, (column) => column.slice(from, to));

const within = (history, { from, to }) => slice(history, barAt(history.time, from), barAt(history.time, to));

function recentRange({ time }) {
  const bars = Math.max(FEWEST_RECENT_BARS, Math.round(Math.min(innerWidth, 1320) / PIXELS_PER_RECENT_BAR));
  return { key: 'recent', from: time[Math.max(0, time.length - bars)], to: Infinity };
}

/** Returns the history followed by those of the recent bars that are newer. */
function extended(history, recent) {
  const start = barAt(recent.time, history.time.at(-1) + 1);
  return mapColumns(history, (column, newer) => column.concat((newer ?? recent.time.map(() => null)).slice(start)), recent);
}

/**
 * The bars of the chosen range. The recent ones come with the series' detail. Older ones are fetched, after which
 * `changed` is called.
 */
export function historySource(path, changed) {
  let fetched = null;
  let request = null;
  let notBefore = 0;
  let pending = false;
  let shown;

  async function fetchRange(range, detail) {
    request?.controller.abort();
    const own = { key: range.key, controller: new AbortController() };
    const started = Date.now();
    request = own;
    const answer = await fetch(new URL(`${path}/history?${rangeQuery(range)}`, ROOT), { signal: own.controller.signal })
      .then((response) => response.json())
      .catch(() => ({ error: 'The history could not be fetched.' }));
    if (request !== own) return;
    request = null;
    notBefore = nextRequestTime(started);
    fetched = { ...answer, key: range.key, revision: detail.historyRevision, newest: detail.history.time.at(-1) };
    changed();
  }

  /** Adds the live bars to what was fetched. Returns false if that is not possible, and the range must be fetched again. */
  function catchUp(range, { history: recent }) {
    if (fetched.error) return false;
    if (fetched.newest >= Math.min(range.to, recent.time.at(-1))) return true;
    const { history, barsPerPoint } = fetched;
    if (barsPerPoint > 1) return recent.time.length - barAt(recent.time, fetched.newest + 1) < Math.min(barsPerPoint, recent.time.length);
    if (!(history.time.at(-1) >= recent.time[0]) || history.time.length > MOST_POINTS) return false;
    Object.assign(fetched, { history: within(extended(history, recent), range), newest: recent.time.at(-1) });
    return true;
  }

  /** Returns {history, barsPerPoint, lastBar, reachesNow, waiting, error}. While it waits, the bars are the last shown. */
  function of(chosen, detail) {
    const recent = detail.history;
    const newest = recent.time.at(-1);
    const range = chosen ?? recentRange(recent);
    const view = (history, barsPerPoint = 1) => {
      const reachesNow = range.from <= newest && newest < range.to;
      const lastBar = reachesNow ? newest : history.time.at(-1);
      shown = { history, barsPerPoint, lastBar, reachesNow, waiting: false };
      return shown;
    };
    pending = false;
    if (fetched?.revision !== detail.historyRevision) shown = null;
    // The signals of release 0.1.0 have closes alone. The history route adds their candles and forecasts.
    const inMemory = within(recent, range);
    if ((!chosen || range.from > recent.time[0]) && !inMemory.open.includes(null)) return view(inMemory);
    const isFetched = fetched?.key === range.key && fetched.revision === detail.historyRevision;
    pending = isFetched && !catchUp(range, detail);
    if (request?.key !== range.key && (!isFetched || (pending && Date.now() >= notBefore))) fetchRange(range, detail);
    if (isFetched && !fetched.error) return view(fetched.history, fetched.barsPerPoint);
    return { ...(shown ?? view(inMemory)), waiting: true, error: isFetched ? fetched.error : null };
  }

  return { of, isPending: () => pending && !request && Date.now() >= notBefore, close: () => request?.controller.abort() };
}
