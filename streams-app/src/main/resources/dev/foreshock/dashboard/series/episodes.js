import { episodeTable } from '../episode-table.js';
import { episodeColour, episodeKind } from '../labels.js';
import { nextRequestTime, ROOT } from '../live.js';

const MOST_LISTED = 12;

/** The episodes that overlap a chart's bars, as its shades. */
export function shades(episodes, times) {
  return episodes.map((episode) => ({
    from: Date.parse(episode.openedAt),
    to: episode.closed && Date.parse(episode.closed.time),
    label: episodeKind(episode),
    colour: episodeColour(episode),
    ribbon: episode.kind === 'predictability', // It can last for the whole chart.
  })).filter(({ from, to }) => from <= times.at(-1) && (to ?? Infinity) >= times[0]);
}

/** Leaves out the episodes that were found in other prices than these, before a reset replaced them. */
export function episodesOf(episodes, { history, barsPerPoint }) {
  const closes = new Map(barsPerPoint > 1 ? [] : history.time.map((time, i) => [time, history.price[i]]));
  const agrees = (alert) => !alert || (closes.get(Date.parse(alert.time)) ?? alert.price) === alert.price;
  return episodes.filter(({ opened, closed }) => agrees(opened) && agrees(closed));
}

/** What followed a series' bubble episodes, by id. It is fetched again only while an outcome can still change. */
export function outcomeSource(path, changed) {
  let outcomes = new Map();
  let historyRevision;
  // Each of these names a revision of the history, its last bar and a number of episodes.
  let wanted;
  let received;
  let notBefore = 0;
  const isPending = () => wanted !== received && Date.now() >= notBefore;

  async function fetchOutcomes(revision) {
    const started = Date.now();
    const askedOf = historyRevision;
    notBefore = Infinity;
    const list = await fetch(new URL(`${path}/outcomes`, ROOT)).then((response) => (response.ok ? response.json() : null)).catch(() => null);
    notBefore = nextRequestTime(started);
    if (!list || askedOf !== historyRevision) return;
    outcomes = new Map(list.map((outcome) => [outcome.id, outcome]));
    received = revision;
    changed();
  }

  function of({ episodes, summary, historyRevision: revision }) {
    if (revision !== historyRevision) outcomes = new Map();
    historyRevision = revision;
    const settled = episodes.every(({ kind, id }) => kind !== 'bubble' || outcomes.get(id)?.complete);
    wanted = settled ? received : `${revision} ${summary.time} ${episodes.length}`;
    if (isPending()) fetchOutcomes(wanted);
    return outcomes;
  }

  return { of, isPending };
}

export function episodesPanel({ episodes, outcomes, history }) {
  const inView = ({ openedAt, closed }) => Date.parse(openedAt) <= history.time.at(-1) && (!closed || Date.parse(closed.time) >= history.time[0]);
  const listed = [...episodes.filter(inView), ...episodes.filter((episode) => !inView(episode))].slice(0, MOST_LISTED);
  const more = episodes.length > listed.length ? ` These are ${listed.length} of ${episodes.length}.` : '';
  return episodes.length > 0 && {
    title: 'Episodes',
    explanation: `Those on the chart come first, then the newest.${more} What followed is the highest and the lowest close `
      + 'of the 250 bars after the opening, against the price then.',
    wide: true,
    content: episodeTable(listed, outcomes),
  };
}
