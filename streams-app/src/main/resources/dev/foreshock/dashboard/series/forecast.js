import { table } from '../../charts/dom.js';
import { chance, fixed, percent, price } from '../../charts/format.js';
import { reversalName } from '../readings.js';
import { crashDirection } from './tiles.js';
import { timePanel } from './time-panel.js';

export function forecastPanels(page) {
  const { history, forecast, signal } = page;
  const reversal = forecast && crashDirection(forecast) && reversalName(crashDirection(forecast));
  return [
    forecast?.density && {
      title: 'The next close',
      explanation: 'Its probability density. In a bubble it can have two peaks: the run goes on, or it bursts.',
      height: 220,
      chart: density(forecast, reversal),
    },
    forecast && {
      title: 'Bars ahead',
      explanation: `The median of each close, and the range that should hold it nine times in ten.${
        reversal ? ` The last column is the chance of closing at or beyond the level of a ${reversal}.` : ''}`,
      content: horizonTable(forecast, reversal),
    },
    timePanel(page, {
      title: 'Volatility',
      explanation: 'The expected move after each bar, as a multiple of the usual one.',
      lines: [[history.relativeVolatility, 'Volatility', 'accent']],
      kind: 'bubble',
      levels: [{ value: 0 }, { value: 1, label: 'Usual' }],
    }),
    timePanel(page, {
      title: 'Chance of a fall or a rebound',
      explanation: 'The chance, at the furthest horizon, that the price has given back part of its run. It is not estimated while the price is within its usual spread.',
      lines: [[history.fallProbability, 'Of a fall, after a rise', 'rose'], [history.reboundProbability, 'Of a rebound, after a fall', 'teal']],
      kind: 'bubble',
      unit: 'percent',
      levels: [{ value: 0 }],
    }),
    signal.score && calibration(signal.score),
  ];
}

function density(forecast, reversal) {
  const { crashLevel } = forecast.horizons[0];
  return {
    axis: 'number',
    unit: 'none',
    x: forecast.density.prices,
    layers: [{ kind: 'area', label: 'Density', values: forecast.density.values }],
    marks: [
      { value: forecast.price, label: 'Last close' },
      ...(reversal ? [{ value: crashLevel, label: `Level of a ${reversal}`, colour: 'rose' }] : []),
    ],
  };
}

function horizonTable({ horizons, price: close }, reversal) {
  const shown = horizons.filter(({ steps }, i) => i === horizons.length - 1 || [1, 2, 3, 5, 7, 10, 20, 50].includes(steps));
  return table(['Bars', '5%', 'Median', '95%', ...(reversal ? [reversal[0].toUpperCase() + reversal.slice(1)] : [])],
    shown.map(({ steps, quantiles, crashProbability }) =>
      [String(steps), ...['0.05', '0.5', '0.95'].map((level) => price(quantiles[level], close)), ...(reversal ? [chance(crashProbability)] : [])]),
    [1, 2, 3, 4]);
}

function calibration({ calibration: shares, coverage50, coverage90, forecasts }) {
  return {
    title: 'Calibration',
    explanation: `Where closes fell in their forecasts. Equal bars are ideal. The 50% interval held ${percent(coverage50)} and `
      + `the 90% interval ${percent(coverage90)} (${fixed(forecasts, 0)} scored, recent ones counting most).`,
    chart: {
      axis: 'category',
      unit: 'percent',
      x: shares.map((_, i) => `${10 * i}–${10 * (i + 1)}`),
      layers: [{ kind: 'bars', label: 'Share of closes, by percentile of the forecast', values: shares }],
      levels: [{ value: 0.1, label: 'Ideal' }],
    },
  };
}
