import { episodeKind, episodesAndWatch, mainState, needsALook, stateName } from '../labels.js';
import { hasEpisode, hasHighVolatility, hasLargeSurprise } from '../readings.js';
import { isOnWatchlist } from '../watchlist.js';

/** The groups that the overview counts and can be narrowed to, by their name in the address. */
export const GROUPS = {
  bubble: { name: 'In a bubble', colour: 'rose', note: 'An alert is open', test: (summary) => hasEpisode(summary, 'Bubble') },
  watch: { name: 'On watch', colour: 'orange', note: 'A large run, no alert', test: (summary) => hasEpisode(summary, 'Watch') },
  volatile: { name: 'Volatile', colour: 'orange', note: '1.5 times the usual or more', test: hasHighVolatility },
  surprise: { name: 'Surprises', colour: 'orange', note: 'Last close rarer than 1 in 100', test: hasLargeSurprise },
  trouble: { name: 'Need a look', colour: 'rose', note: 'Stale, degenerate or failing', test: needsALook },
};

/** Returns the test of whether a series passes all the filters of the reader's choice. */
export function matcher({ q, show, bars, watchlist }) {
  const wanted = q.trim().toLowerCase();
  const words = (summary) => [stateName(mainState(summary)), summary.verdict, ...episodesAndWatch(summary).map(episodeKind)];
  return (summary) => (!bars || summary.interval === bars)
    && (!watchlist || isOnWatchlist(summary.symbol))
    && (GROUPS[show]?.test?.(summary) ?? true)
    && (summary.symbol.toLowerCase().includes(wanted) || words(summary).some((word) => word.toLowerCase() === wanted));
}
