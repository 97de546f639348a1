import { clipped, colour } from './overlays.js';

// With fewer pixels than this for each bar, a line of the closes is easier to read than candles.
const NARROWEST_CANDLE = 2.5;
const VOLUME_HEIGHT = 0.16;

/** The share of the y range that is left free below the prices, so that they clear the volume. */
export const volumeRoom = (spec) => (spec.volume ? 0.24 : 0);

/** The first and the last bar in view, and the pixels from one bar to the next. */
function barsInView(plot) {
  const [first, last] = plot.series[0].idxs;
  return { first, last, step: plot.valToPos(1, 'x', true) - plot.valToPos(0, 'x', true) };
}

/** A bar that closed at its open is compared with the close before. Opens may come in single precision. */
function hasRisen({ open, values: closes }, i) {
  const move = open[i] == null ? 0 : Math.fround(closes[i]) - Math.fround(open[i]);
  return (move || closes[i] - (closes[i - 1] ?? closes[i])) >= 0;
}

/** Draws a layer of candles. Bars that have a close alone are joined by a line, and so are all if none has a range. */
export function paintCandles(plot, candles) {
  const { first, last, step } = barsInView(plot);
  const pixel = Math.max(1, Math.round(devicePixelRatio));
  const [up, down, faint] = [colour('teal'), colour('rose'), colour(candles.colour, 0.5)];
  const y = (price) => plot.valToPos(price, 'y', true);
  const hasRanges = candles.high.some((high, i) => high > candles.low[i]);
  const isCandle = (i) => hasRanges && step >= NARROWEST_CANDLE * devicePixelRatio && candles.open[i] != null;
  const body = pixel + 2 * Math.floor(Math.min(0.36 * step - pixel / 2, 8 * pixel) + 0.3);
  clipped(plot, (ctx) => {
    const line = new Path2D();
    for (let i = first; i <= last; i++) {
      const close = candles.values[i];
      if (close == null) continue;
      const x = plot.valToPos(i, 'x', true);
      if (!isCandle(i)) {
        line.lineTo(x, y(close));
        // The range shows a spike that the closes of merged bars would hide.
        ctx.fillStyle = faint;
        if (candles.high[i] != null) ctx.fillRect(x - pixel / 2, y(candles.high[i]), pixel, y(candles.low[i]) - y(candles.high[i]));
        continue;
      }
      const [top, bottom] = [y(Math.max(candles.open[i], close)), y(Math.min(candles.open[i], close))];
      const left = Math.round(x - pixel / 2);
      ctx.fillStyle = hasRisen(candles, i) ? up : down;
      ctx.fillRect(left, y(candles.high[i]), pixel, y(candles.low[i]) - y(candles.high[i]));
      ctx.fillRect(left - (body - pixel) / 2, top, body, Math.max(pixel, bottom - top));
    }
    ctx.setLineDash([]);
    ctx.lineWidth = 1.3 * devicePixelRatio;
    ctx.lineJoin = 'round';
    ctx.strokeStyle = colour(candles.colour);
    ctx.stroke(line);
  });
}

/** Draws the volume along the bottom, on a scale of its own. */
export function paintVolume(plot, volume, candles) {
  const { first, last, step } = barsInView(plot);
  const largest = volume.slice(first, last + 1).reduce((most, each) => Math.max(most, each ?? 0), 0);
  const narrow = step < NARROWEST_CANDLE * devicePixelRatio;
  const [up, down] = narrow ? [colour('muted', 0.4), colour('muted', 0.4)] : [colour('teal', 0.35), colour('rose', 0.35)];
  const width = narrow ? step : Math.min(0.75 * step, 17 * devicePixelRatio);
  clipped(plot, (ctx, box) => {
    for (let i = first; i <= last; i++) {
      if (!volume[i]) continue;
      const height = (VOLUME_HEIGHT * box.height * volume[i]) / largest;
      ctx.fillStyle = hasRisen(candles, i) ? up : down;
      ctx.fillRect(plot.valToPos(i, 'x', true) - width / 2, box.top + box.height - height, width, height);
    }
  });
}
