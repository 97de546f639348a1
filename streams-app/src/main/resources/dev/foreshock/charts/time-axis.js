// Bars are spaced evenly, as on a trading screen, so that nights and weekends take no room.
// A label goes on the first bar of each round period.

const DAY_SECONDS = 86400;
const MONTH_NAMES = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

const dayLabel = (date) => `${date.getUTCDate()} ${MONTH_NAMES[date.getUTCMonth()]}`;

const everySeconds = (length) => ({
  period: (time) => Math.floor(time / 1000 / length),
  label: (date, newDay) =>
    length >= DAY_SECONDS || newDay ? dayLabel(date) : date.toISOString().slice(11, length < 60 ? 19 : 16),
});

const everyMonths = (length) => ({
  period: (time) => Math.floor((new Date(time).getUTCFullYear() * 12 + new Date(time).getUTCMonth()) / length),
  label: (date) => `${length < 12 ? MONTH_NAMES[date.getUTCMonth()] : ''} ${date.getUTCFullYear()}`.trim(),
});

const PERIODS = [
  ...[1, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 21600].map(everySeconds),
  ...[1, 2, 7, 14].map((days) => everySeconds(days * DAY_SECONDS)),
  ...[1, 2, 3, 6, 12, 24, 60, 120, 240, 600].map(everyMonths),
];

/** At most `most` labels for the bars `from` to `to`, as a map from the bar's index to its text. */
export function timeLabels(times, from, to, most) {
  const first = Math.max(1, Math.ceil(from));
  const last = Math.min(times.length - 1, Math.floor(to));
  const day = everySeconds(DAY_SECONDS).period;
  for (const { period, label } of PERIODS) {
    const starts = [];
    for (let i = first; i <= last && starts.length <= most; i++) {
      if (period(times[i]) !== period(times[i - 1])) starts.push(i);
    }
    if (starts.length > most) continue;
    const labels = new Map();
    let previous = -Infinity;
    for (const i of starts) {
      if (i - previous < (0.7 * (to - from)) / most) continue;
      labels.set(i, label(new Date(times[i]), day(times[i]) !== day(times[Math.max(previous, first - 1)])));
      previous = i;
    }
    return labels;
  }
  return new Map();
}

/** The index of the first bar at or after a time; the number of bars if there is none. */
export function barAt(times, time) {
  const index = times.findIndex((each) => each >= time);
  return index < 0 ? times.length : index;
}
