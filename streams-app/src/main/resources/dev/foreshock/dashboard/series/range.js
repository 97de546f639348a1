import { el, fill } from '../../charts/dom.js';
import { timestamp, wallTime } from '../../charts/format.js';
import { barLength, isLocal } from '../clock.js';

const DAY = 86400000;
/** These reach back from the last bar. */
const SPANS = { '1H': DAY / 24, '1D': DAY, '1W': 7 * DAY, '1M': 31 * DAY, '6M': 183 * DAY, '1Y': 365 * DAY };
const FEWEST_BARS_IN_SPAN = 20;
const MOST_YEARS = 20;

/** The reader's choice as {key, from, to} in epoch milliseconds, or null for the most recent bars. */
export function timeRange({ range, from, to }, { summary }) {
  const key = [range, from, to].join();
  if (Object.hasOwn(SPANS, range)) return { key, from: Date.parse(summary.asOf) - SPANS[range], to: Infinity };
  if (/^\d{4}$/.test(range)) return { key, from: Date.UTC(range, 0), to: Date.UTC(Number(range) + 1, 0) };
  const bound = (text, otherwise) => (Number.isNaN(Date.parse(text)) ? otherwise : Date.parse(text));
  return range === 'All' || from || to ? { key, from: bound(from, -Infinity), to: bound(to, Infinity) } : null;
}

/** The query of the history routes for a range. */
export function rangeQuery(range) {
  const bounds = ['from', 'to'].filter((name) => Number.isFinite(range?.[name]));
  return new URLSearchParams(bounds.map((name) => [name, new Date(range[name]).toISOString()]));
}

function presets({ summary, historyStart }) {
  const [start, end] = [Date.parse(historyStart), Date.parse(summary.time)];
  const spans = Object.keys(SPANS).filter((name) => SPANS[name] >= FEWEST_BARS_IN_SPAN * barLength(summary) && SPANS[name] < end - start);
  const [firstYear, lastYear] = [start, end].map((time) => new Date(time).getUTCFullYear());
  const yearCount = end - start > SPANS['1Y'] ? Math.min(MOST_YEARS, lastYear - firstYear + 1) : 0;
  return [['', ...spans, 'All'], Array.from({ length: yearCount }, (_, i) => String(lastYear - yearCount + 1 + i))];
}

/** The buttons and date fields that choose the range of a series' charts, and the link to that range as CSV. */
export function rangePicker(path, choice, choose) {
  const buttons = el('span', { class: 'presets' });
  const [first, last] = ['First day', 'Last day'].map((name) => el('input', { type: 'date', 'aria-label': name, change: chooseDays }));
  const progress = el('span', { class: 'muted', role: 'status' });
  const csv = el('a', { class: 'csv', download: '' }, 'CSV');
  let listed;
  let local;

  function chooseDays() {
    const midnight = (field, daysLater) => {
      const [year, month, day] = field.value.split('-').map(Number);
      return local ? new Date(year, month - 1, day + daysLater) : new Date(Date.UTC(year, month - 1, day + daysLater));
    };
    // A year that is still being typed reads as 0002, 0020 and 0201.
    if ([first, last].some((field) => !/^[12]\d{3}-/.test(field.value)) || first.value > last.value) return;
    choose({ from: midnight(first, 0).toISOString(), to: midnight(last, 1).toISOString() });
  }

  function show(detail, range, shown) {
    const groups = presets(detail);
    if (listed !== groups.join()) {
      listed = groups.join();
      fill(buttons, groups.filter((names) => names.length).map((names) => el('span', { class: 'segments' },
        names.map((name) => el('button', { type: 'button', 'data-range': name, click: () => choose({ range: name }) }, name || 'Recent')))));
    }
    buttons.querySelectorAll('button').forEach((button) => {
      button.ariaPressed = String(button.dataset.range === choice.range && !choice.from && !choice.to);
    });
    local = isLocal(detail.summary.interval);
    const times = shown.history.time;
    if (times.length && !shown.waiting && ![first, last].includes(document.activeElement)) {
      [first.value, last.value] = [times[0], shown.lastBar].map((time) => timestamp(wallTime(time, local)).slice(0, 10));
    }
    progress.textContent = shown.error ?? (shown.waiting ? 'Reading history…' : shown.barsPerPoint > 1 ? `Each point merges ${shown.barsPerPoint} bars.` : '');
    csv.href = `${path}/history.csv?${rangeQuery(range ?? { from: times[0] })}`;
  }

  return { node: el('div', { class: 'toolbar ranges' }, buttons, el('span', { class: 'days' }, first, last, csv), progress), show };
}
