import { table } from '../../charts/dom.js';
import { chance, price } from '../../charts/format.js';
import { episodeColour, episodeKind } from '../labels.js';

const BANDS = [['90%', '0.05', '0.95'], ['50%', '0.25', '0.75']];
const BARS_SHOWN_PER_PIXEL = 1 / 7;

export function forecastPanels({ history, forecast, episodes, summary }) {
  return [
    {
      title: 'Price',
      explanation: 'Closes, then where the next ones should fall half of the time and nine times in ten. Bubbles are shaded.',
      wide: true,
      height: 300,
      chart: fan(history, forecast, episodes, summary),
    },
    forecast?.density && {
      title: 'The next close',
      explanation: 'Its probability density. In a bubble it can have two peaks: the run goes on, or it bursts.',
      height: 220,
      chart: density(forecast),
    },
    forecast && {
      title: 'Bars ahead',
      explanation: 'Quantiles of the close, and the chance that it is at or beyond the crash level by then.',
      content: horizonTable(forecast),
    },
  ];
}

export function shades(episodes) {
  return episodes.map((episode) => ({
    from: Date.parse(episode.openedAt),
    to: episode.closed && Date.parse(episode.closed.time),
    label: episodeKind(episode),
    colour: episodeColour(episode),
    ribbon: episode.kind === 'predictability', // It can last for the whole chart.
  }));
}

// The fan starts at the forecast's own bar, which may be one before or after the newest signal's.
function fan(history, forecast, episodes, summary) {
  const origin = forecast ?? summary;
  const now = Date.parse(origin.time);
  const past = history.time.map((time, i) => [time, history.price[i]]).filter(([time]) => time < now)
    .slice(-Math.round(Math.min(innerWidth, 1320) * BARS_SHOWN_PER_PIXEL));
  const horizons = forecast?.horizons ?? [];
  const ahead = (level) => [...past.map(() => null), origin.price, ...horizons.map((horizon) => horizon.quantiles[level] ?? null)];
  const crashLevel = horizons.at(-1)?.crashLevel;
  return {
    axis: 'time',
    now,
    x: [...past.map(([time]) => time), now, ...horizons.map((horizon) => now + horizon.steps * (Date.parse(origin.asOf) - now))],
    layers: [
      { kind: 'line', label: 'Close', colour: 'text', values: [...past.map(([, close]) => close), origin.price, ...horizons.map(() => null)] },
      ...(forecast ? BANDS : []).map(([label, low, high]) => ({ kind: 'band', label, low: ahead(low), high: ahead(high) })),
      ...(forecast ? [{ kind: 'dashed', label: 'Median', colour: 'accent', values: ahead('0.5') }] : []),
    ],
    levels: crashLevel == null ? [] : [{ value: crashLevel, label: `Crash level ${price(crashLevel)}`, colour: 'rose' }],
    shades: shades(episodes),
  };
}

function density(forecast) {
  const { crashLevel } = forecast.horizons[0];
  return {
    axis: 'number',
    unit: 'none',
    x: forecast.density.prices,
    layers: [{ kind: 'area', label: 'Density', values: forecast.density.values }],
    marks: [
      { value: forecast.price, label: 'Last close' },
      ...(crashLevel == null ? [] : [{ value: crashLevel, label: 'Crash level', colour: 'rose' }]),
    ],
  };
}

function horizonTable({ horizons, price: close }) {
  const shown = horizons.filter(({ steps }, i) => i === horizons.length - 1 || [1, 2, 3, 5, 7, 10, 20, 50].includes(steps));
  return table(['Bars', '5%', 'Median', '95%', 'Crash risk'],
    shown.map(({ steps, quantiles, crashProbability }) =>
      [String(steps), ...['0.05', '0.5', '0.95'].map((level) => price(quantiles[level], close)), chance(crashProbability)]),
    [1, 2, 3, 4]);
}
