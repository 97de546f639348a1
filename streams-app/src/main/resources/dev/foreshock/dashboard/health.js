import { fixed } from '../charts/format.js';
import { moment, zoneName } from './clock.js';
import { live } from './live.js';

// The first of these that some series has names the whole.
const BY_FRESHNESS = {
  current: { label: 'Live', tone: 'good', title: 'New bars are arriving.' },
  delayed: { label: 'Delayed', tone: 'waiting', title: 'Bars arrive long after they ended.' },
  stale: { label: 'No recent bars', tone: 'waiting', title: 'Bars that were due have not arrived.' },
  closed: { label: 'Market closed', tone: 'idle', title: 'No bar is due until the market opens again.' },
  history: { label: 'History', tone: 'idle', title: 'These are past prices. No live bar has arrived.' },
};

/** What the corner says: a label, its tone and title, and any banner of `trouble` or share of `progress`. */
export function health() {
  const { status, connection } = live;
  if (connection === 'lost') {
    const since = status ? ` What you see is from ${moment(status.time)} ${zoneName()}.` : '';
    return { label: 'Disconnected', tone: 'bad', trouble: `The connection to Foreshock is lost.${since} Trying again.` };
  }
  if (connection === 'opening') return { label: 'Connecting', tone: 'waiting' };
  if (!status.connected) {
    return { label: 'No broker', tone: 'bad', trouble: 'Foreshock cannot read its topics, so nothing here is updated.' };
  }
  if (!status.ready) return { label: 'Not processing', tone: 'waiting', title: 'This instance is starting or rebalancing.' };
  if (status.progress != null) {
    return {
      label: `Loading ${Math.min(99, Math.floor(100 * status.progress))}%`,
      tone: 'waiting',
      progress: status.progress,
      title: status.loading ? 'Reading the records from before the start.' : `${fixed(status.backlog, 0)} records wait for the forecaster.`,
    };
  }
  const present = new Set();
  // A symbol's daily timeframe stays current long after its feed has stopped, so its own bars speak for it.
  live.series.forEach(({ symbol, baseSymbol, freshness }) => {
    if (symbol === baseSymbol || !live.series.has(baseSymbol)) present.add(freshness);
  });
  if (present.has('loading') && !present.has('current')) return { label: 'Loading', tone: 'waiting', title: 'History is arriving.' };
  return Object.entries(BY_FRESHNESS).find(([freshness]) => present.has(freshness))?.[1] ?? { label: 'Waiting for prices', tone: 'idle' };
}
