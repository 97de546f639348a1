import { el } from '../../charts/dom.js';
import { fixed, percent, price } from '../../charts/format.js';
import { barLength, isLocal } from '../clock.js';
import { reversalName } from '../readings.js';
import { shades } from './episodes.js';
import { crashDirection } from './tiles.js';

const BANDS = [['90% forecast', '0.05', '0.95', 'q05', 'q95'], ['50% forecast', '0.25', '0.75', 'q25', 'q75']];
/** Prices that span this factor are drawn on a log scale. */
const LOG_SCALE_FACTOR = 4;
/** With fewer pixels for each bar, the marks of closes outside their bands would hide the prices. */
const PIXELS_FOR_MARKS = 5;

/** Candles and volume, the band that was forecast for each close, and the fan of the bars to come. */
export function pricePanel({ history, barsPerPoint, reachesNow, forecast, episodes, summary }) {
  if (history.time.length === 0) {
    return { title: 'Price', explanation: '', wide: true, content: el('p', { class: 'blank' }, 'The signals topic has no bar of this series in this range.') };
  }
  const now = history.time.at(-1);
  // The forecast can be a bar ahead of the newest signal or behind it, since the two topics are read apart.
  const passed = reachesNow && barsPerPoint === 1 && forecast ? Math.round((now - Date.parse(forecast.time)) / barLength(forecast)) : NaN;
  const horizons = passed === 0 || passed === 1 ? forecast.horizons.slice(passed) : [];
  const ahead = (past, level) => [...past, ...horizons.map((horizon) => (level ? horizon.quantiles[level] : null))];
  const outside = history.price.map((close, i) => (history.q05[i] != null && (close < history.q05[i] || close > history.q95[i]) ? close : null));
  const forecasts = history.q05.filter((value) => value != null).length;
  const lowest = Math.min(...history.low.map((low, i) => low ?? history.price[i]));
  const log = lowest > 0 && Math.max(...history.price) > LOG_SCALE_FACTOR * lowest;
  const crashLevel = horizons.at(-1)?.crashLevel;
  return {
    title: 'Price',
    explanation: `${record(forecasts, outside, barsPerPoint)}${log ? ' The scale is logarithmic.' : ''}`,
    wide: true,
    height: innerWidth > 760 ? 400 : 300,
    chart: {
      axis: 'time',
      local: isLocal(summary.interval),
      log,
      positive: lowest > 0,
      limits: axisLimits(lowest, Math.max(...history.high.map((high, i) => high ?? history.price[i])), horizons[0]),
      now,
      x: [...history.time, ...horizons.map((_, i) => now + (i + 1) * barLength(forecast))],
      layers: [
        { kind: 'candles', label: 'Price', colour: 'text', open: ahead(history.open), high: ahead(history.high), low: ahead(history.low), values: ahead(history.price) },
        ...(forecasts || horizons.length ? BANDS : []).map(([label, lowLevel, highLevel, low, high]) =>
          ({ kind: 'band', label, low: ahead(history[low], lowLevel), high: ahead(history[high], highLevel) })),
        horizons.length > 0 && { kind: 'dashed', label: 'Median ahead', colour: 'accent', values: ahead(history.price.map((close, i) => (history.time[i] === now ? close : null)), '0.5') },
        forecasts > 0 && history.time.length * PIXELS_FOR_MARKS <= Math.min(innerWidth, 1320) && { kind: 'dots', label: 'Close outside the 90%', colour: 'orange', values: ahead(outside) },
      ].filter(Boolean),
      volume: history.volume.some((value) => value > 0) ? history.volume : null,
      levels: crashLevel == null ? [] : [{ value: crashLevel, label: `Level of a ${reversalName(crashDirection(forecast))}: ${price(crashLevel)}`, colour: 'rose' }],
      shades: shades(episodes, history.time),
    },
  };
}

/** A very wide fan is cut off, so that it does not flatten the candles. The next close's band is always shown whole. */
function axisLimits(lowest, highest, next) {
  const [low, high] = [Math.min(lowest, next?.quantiles['0.05'] ?? lowest), Math.max(highest, next?.quantiles['0.95'] ?? highest)];
  return [Math.max(low - (high - low), low > 0 ? low / 2 : -Infinity), high + (high - low)];
}

function record(forecasts, outside, barsPerPoint) {
  if (barsPerPoint > 1) return 'Drag across the chart, or choose a shorter range, to see each bar and its forecast.';
  if (forecasts === 0) return 'None of these bars had a forecast.';
  const inside = forecasts - outside.filter((value) => value != null).length;
  return `The bands behind each bar were forecast one bar earlier. ${fixed(inside, 0)} of these ${fixed(forecasts, 0)} closes `
    + `(${percent(inside / forecasts)}) fell inside the 90% band.`;
}
