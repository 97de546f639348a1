import { el, fill } from './dom.js';
import { compact, number, percent, timestamp, wallTime } from './format.js';
import { plotData, plotOptions } from './plot-options.js';

const PALETTE = ['accent', 'orange', 'teal', 'violet', 'rose', 'muted'];

/**
 * The one chart of the dashboard and the reports. It draws a spec:
 *
 *   axis    'time' (x in epoch ms), 'number' or 'category' (x are names)
 *   x       ascending, with an optional xLabel; times after `now` are bars to come, and `local` shows local times
 *   layers  {kind: 'line' | 'dashed' | 'area' | 'bars' | 'dots', label, values}, {kind: 'band', label, low, high},
 *           or {kind: 'candles', label, open, high, low, values}, whose values are the closes
 *   volume  one value for each candle, drawn along the bottom; `positive` then hides axis labels below zero
 *   shades  {from, to, label}, on a time axis; with `ribbon`, only along one edge
 *   levels, marks   {value, label}: horizontal guides, and vertical ones on a number axis
 *   limits  [low, high], beyond which the y axis does not reach
 *   unit    'number', 'percent', or 'none' for no y axis;  log: true for a log scale
 *
 * Null values leave gaps. Any part may name a `colour` of the theme.
 */
export class Chart {
  #canvas = el('div', { class: 'canvas', role: 'img' });
  #legend = el('div', { class: 'legend' });
  #resizes = new ResizeObserver(() => this.#resize());
  #listeners = new AbortController();
  #height;
  #onZoom;
  #spec;
  #shape;
  #plot;

  /** With `onZoom`, a drag gives that function its first and last time, and a double click calls it with neither. */
  constructor(description, height = 200, onZoom = null) {
    this.#onZoom = onZoom;
    if (onZoom) this.#canvas.addEventListener('dblclick', () => onZoom());
    this.#height = height;
    this.#canvas.setAttribute('aria-label', description);
    this.#canvas.style.height = `${height}px`;
    this.node = el('div', { class: 'chart' }, this.#canvas, this.#legend);
    this.#resizes.observe(this.#canvas);
    const { signal } = this.#listeners;
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#rebuild(), { signal });
    addEventListener('themechange', () => this.#rebuild(), { signal });
  }

  show(spec) {
    const zoomed = this.#zoomed();
    if (zoomed) return; // New bars would slide the chosen range away; a double click resumes.
    this.#spec = coloured(spec);
    const shape = JSON.stringify([spec.axis, spec.log, this.#spec.layers.map((layer) => [layer.kind, layer.colour])]);
    if (shape === this.#shape && this.#plot && spec.x.length) {
      this.#plot.setData(plotData(this.#spec));
      // The bars can move on while both scales stay as they are, and uPlot would then keep the old time labels.
      this.#plot.redraw(false, true);
    } else {
      this.#shape = shape;
      this.#rebuild();
    }
    this.#describe(this.#plot?.cursor.idx);
  }

  destroy() {
    this.#resizes.disconnect();
    this.#listeners.abort();
    this.#plot?.destroy();
  }

  #zoomed() {
    if (!this.#plot || this.#onZoom || this.#spec.axis !== 'time') return false;
    const { min, max } = this.#plot.scales.x;
    return min != null && (min > 0 || max < this.#spec.x.length - 1);
  }

  #size() {
    return { width: this.#canvas.clientWidth, height: this.#height };
  }

  #resize() {
    if (!this.#plot) this.#rebuild();
    else if (this.#canvas.clientWidth > 0) this.#plot.setSize(this.#size());
  }

  #rebuild() {
    this.#plot?.destroy();
    this.#plot = null;
    if (!this.#spec?.x.length || this.#canvas.clientWidth === 0) return;
    const onSelect = this.#onZoom && ((first, last) => this.#onZoom(this.#spec.x[first], this.#spec.x[last]));
    const options = plotOptions(() => this.#spec, (index) => this.#describe(index), onSelect);
    this.#plot = new uPlot({ ...options, ...this.#size() }, plotData(this.#spec), this.#canvas);
  }

  // The legend doubles as the readout of the values under the pointer.
  #describe(index) {
    const { axis, x, layers, levels = [], shades = [], unit, volume, now = Infinity, local } = this.#spec;
    const pointed = index != null && index < x.length;
    const text = (value) => (unit === 'percent' ? percent(value, 1) : number(value, 6));
    const reading = (layer) => {
      if (!pointed || unit === 'none' || layer.kind === 'dots' || (layer.values ?? layer.low)[index] == null) return null;
      if (layer.open?.[index] != null) {
        return Object.entries({ O: layer.open, H: layer.high, L: layer.low, C: layer.values })
          .map(([letter, prices]) => `${letter} ${text(prices[index])}`).join('  ');
      }
      return layer.values ? text(layer.values[index]) : `${text(layer.low[index])} to ${text(layer.high[index])}`;
    };
    const barTime = (time) => (time > now
      ? `Bar ${index - x.indexOf(now)} ahead` : `${timestamp(wallTime(time, local))} ${local ? 'local' : 'UTC'}`);
    const position = { time: barTime, number: (value) => number(value, 6), category: String };
    fill(this.#legend,
      layers.map((layer) => legendEntry(layer.kind, layer, reading(layer))),
      volume && legendEntry('band', { label: 'Volume', colour: 'muted' }, pointed && volume[index] != null && compact(volume[index])),
      levels.filter((level) => level.label).map((level) => legendEntry('dashed', { colour: 'muted', ...level })),
      [...new Map(shades.map((shade) => [shade.label, shade])).values()].map((shade) => legendEntry(shade.ribbon ? 'ribbon' : 'shade', shade)),
      pointed && el('span', { class: 'position' }, position[axis](x[index])),
      this.#zoomed() && el('span', {}, 'Zoomed: double-click to see all'));
  }
}

function legendEntry(kind, { label, colour }, reading) {
  const swatch = el('i', { class: `swatch ${kind}` });
  swatch.style.color = `var(--${colour})`;
  return el('span', {}, swatch, label, reading && el('b', {}, reading));
}

// Beside forecast bands the first line is what happened, so it is drawn in the text's colour.
function coloured(spec) {
  const palette = spec.layers.some((layer) => layer.kind === 'band') ? ['text', ...PALETTE] : PALETTE;
  const labels = [...new Set((spec.shades ?? []).map((shade) => shade.label))];
  let next = 0;
  return {
    ...spec,
    layers: spec.layers.map((layer) => ({
      colour: layer.kind === 'band' ? 'accent' : palette[next++ % palette.length],
      ...layer,
    })),
    shades: (spec.shades ?? []).map((shade) => ({
      colour: ['orange', 'violet', 'teal', 'rose'][labels.indexOf(shade.label) % 4],
      ...shade,
    })),
  };
}
