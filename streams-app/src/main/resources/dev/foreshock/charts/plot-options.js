import { paintCandles, paintVolume, volumeRoom } from './candles.js';
import { number, wallTime } from './format.js';
import { colour, paintGuides, paintShades } from './overlays.js';
import { timeLabels } from './time-axis.js';

const AXIS_FONT = '11px system-ui, sans-serif';

/** The columns that uPlot draws: x, then one for each layer, or two for a band or for candles. */
export function plotData(spec) {
  const x = spec.axis === 'number' ? spec.x : spec.x.map((_, index) => index);
  const columns = spec.layers.flatMap((layer) => {
    if (layer.kind === 'band') return [layer.high, layer.low];
    if (layer.kind !== 'candles') return [layer.values];
    return [layer.high, layer.low].map((ends) => ends.map((end, i) => end ?? layer.values[i]));
  });
  return [x, ...(spec.log ? columns.map((column) => column.map((value) => (value > 0 ? value : null))) : columns)];
}

/**
 * uPlot's options. `current` gives the newest spec, whose layers are of the same kinds as at this call. If there is an
 * `onSelect`, it gets the first and the last bar of a drag, and the plot does not zoom by itself.
 */
export function plotOptions(current, onCursor, onSelect) {
  const spec = current();
  const series = [{}];
  const bands = [];
  const bars = spec.layers.filter((layer) => layer.kind === 'bars');
  for (const layer of spec.layers) {
    if (layer.kind === 'band') {
      bands.push({ series: [series.length, series.length + 1], fill: colour(layer.colour, 0.2) });
      const edge = { stroke: colour(layer.colour, 0), points: { show: false } };
      series.push({ ...edge }, { ...edge });
    } else if (layer.kind === 'candles') {
      // These two only give the y axis its range.
      series.push(...[0, 1].map(() => ({ paths: () => null, points: { show: false } })));
    } else {
      series.push({ bars: barSeries, dots: dotSeries }[layer.kind]?.(layer, bars) ?? lineSeries(layer));
    }
  }
  const hasCandles = spec.layers.some((layer) => layer.kind === 'candles');
  const candles = () => current().layers.find((layer) => layer.kind === 'candles');
  return {
    series,
    bands,
    legend: { show: false },
    padding: [8, 26, 0, spec.unit === 'none' ? 26 : 0],
    cursor: { y: false, points: { show: false }, drag: { x: spec.axis === 'time', y: false, dist: 6, setScale: !onSelect } },
    scales: {
      x: { time: false, range: (plot, min, max) => xRange(plot, min, max, hasCandles || bars.length > 0) },
      y: { distr: spec.log ? 3 : 1, range: (_, min, max) => yRange(current(), min, max) },
    },
    axes: [xAxis(current), yAxis(current)],
    hooks: {
      drawClear: [(plot) => paintShades(plot, current())],
      drawAxes: [(plot) => current().volume && paintVolume(plot, current().volume, candles())],
      draw: [(plot) => hasCandles && paintCandles(plot, candles()), (plot) => paintGuides(plot, current())],
      setSelect: [(plot) => onSelect && takeSelection(plot, onSelect)],
      setCursor: [(plot) => onCursor(plot.cursor.idx)],
    },
  };
}

function takeSelection(plot, onSelect) {
  const { left, width } = plot.select;
  if (width <= 0) return;
  plot.setSelect({ left: 0, width: 0 }, false);
  onSelect(plot.posToIdx(left), plot.posToIdx(left + width));
}

function dotSeries(layer) {
  return { paths: () => null, points: { show: true, size: 8, width: 1.5, stroke: colour(layer.colour), fill: colour(layer.colour, 0.35) } };
}

function lineSeries(layer) {
  return {
    stroke: colour(layer.colour),
    width: 1.5,
    dash: layer.kind === 'dashed' ? [4 * devicePixelRatio, 3 * devicePixelRatio] : undefined,
    fill: layer.kind === 'area' ? colour(layer.colour, 0.18) : undefined,
    points: { show: false, filter: lonePoints, size: 3, width: 0, fill: colour(layer.colour) },
  };
}

// A value between two gaps makes no line, so it gets a dot.
function lonePoints(plot, series) {
  const values = plot.data[series];
  const lone = [...values.keys()].filter((i) => values[i] != null && values[i - 1] == null && values[i + 1] == null);
  return lone.length ? lone : null;
}

// Several bar layers stand side by side, each in its share of the step.
function barSeries(layer, bars) {
  const width = (plot) => (0.76 * xStep(plot)) / bars.length;
  const left = (plot) => plot.data[0].map((x) => x + width(plot) * (bars.indexOf(layer) - bars.length / 2));
  return {
    fill: colour(layer.colour, 0.8),
    width: 0,
    points: { show: false },
    paths: uPlot.paths.bars({ disp: { x0: { unit: 1, values: left }, size: { unit: 1, values: (plot) => [width(plot)] } } }),
  };
}

function xStep(plot) {
  const x = plot.data[0];
  return x.length > 1 ? x[1] - x[0] : 1;
}

function xRange(plot, min, max, hasBars) {
  const margin = hasBars || min === max ? xStep(plot) / 2 : 0;
  return [min - margin, max + margin];
}

function yRange(spec, min, max) {
  const grounded = spec.layers.some((layer) => layer.kind === 'bars' || layer.kind === 'area');
  const shown = [min, max, grounded ? 0 : null, ...(spec.levels ?? []).map((level) => level.value)]
    .filter((value) => value != null && (!spec.log || value > 0));
  if (shown.length === 0) return [1, 10];
  const [floor, ceiling] = spec.limits ?? [-Infinity, Infinity];
  const [low, high] = [Math.max(floor, Math.min(...shown)), Math.min(ceiling, Math.max(...shown))];
  if (spec.log) {
    const factor = Math.max((high / low) ** 0.06, 1.0001);
    return [low / factor / (high / low) ** volumeRoom(spec), high * factor];
  }
  const margin = 0.08 * (high - low || Math.abs(high) || 1);
  return [low === 0 && grounded ? 0 : low - margin - volumeRoom(spec) * (high - low), high + margin];
}

function axisStyle() {
  return { font: AXIS_FONT, stroke: colour('muted'), ticks: { show: false }, grid: { stroke: colour('grid'), width: 1 } };
}

function xAxis(current) {
  const { axis, xLabel } = current();
  const style = { ...axisStyle(), size: 26, label: xLabel ?? undefined, labelFont: AXIS_FONT, labelSize: 16 };
  if (axis === 'number') {
    const whole = current().x.every(Number.isInteger);
    return {
      ...style,
      space: whole ? 40 : 80,
      values: (_, splits) => splits.map((x) => (whole && !Number.isInteger(x) ? '' : number(x, 8))),
    };
  }
  let labels;
  return {
    ...style,
    grid: { ...style.grid, show: axis === 'time' },
    splits: (plot, _, min, max) => {
      const width = plot.bbox.width / devicePixelRatio;
      const { x, now = Infinity, local } = current();
      // The times of coming bars are not known, since the market may close.
      const known = () => x.filter((time) => time <= now).map((time) => wallTime(time, local));
      labels = axis === 'time' ? timeLabels(known(), min, max, Math.max(4, width / 80)) : categoryLabels(x, width);
      return [...labels.keys()];
    },
    values: (_, splits) => splits.map((index) => labels.get(index)),
  };
}

function categoryLabels(names, width) {
  const longest = Math.max(...names.map((name) => name.length));
  const every = Math.ceil((names.length * (6.5 * longest + 6)) / Math.max(width, 1));
  return new Map([...names.entries()].filter(([index]) => index % every === 0));
}

function yAxis(current) {
  const label = (value) => {
    // The room for the volume can reach below zero, where there are no prices.
    if (value < 0 && current().positive) return '';
    return current().unit === 'percent' ? `${number(100 * value, 6)}%` : number(value, 8);
  };
  const axis = {
    ...axisStyle(),
    show: current().unit !== 'none',
    space: 36,
    values: (_, splits) => splits.map(label),
    size: (_, labels) => 16 + 6.6 * Math.max(3, ...(labels ?? []).map((text) => text.length)),
  };
  return current().log ? { ...axis, splits: (_, __, min, max) => logSplits(min, max), filter: (_, all) => all } : axis;
}

// uPlot's own splits of a log scale leave a narrow range without any label.
function logSplits(min, max) {
  const splits = [];
  if (max / min < 8) {
    const power = 10 ** Math.floor(Math.log10((max - min) / 6));
    const step = power * [1, 2, 5, 10].find((each) => (max - min) / (each * power) <= 7);
    for (let i = Math.ceil(min / step); i * step <= max; i++) splits.push(i * step);
    return splits;
  }
  for (let exponent = Math.floor(Math.log10(min)); 10 ** exponent <= max; exponent++) {
    splits.push(...(max / min > 1000 ? [1] : [1, 2, 5]).map((each) => each * 10 ** exponent));
  }
  return splits.filter((value) => value >= min && value <= max);
}
