import { barAt } from './time-axis.js';

/** A colour of the theme, by the name of its CSS variable. */
export function colour(name, opacity = 1) {
  const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  return hex + Math.round(255 * opacity).toString(16).padStart(2, '0');
}

export function clipped(plot, draw) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  draw(ctx, bbox);
  ctx.restore();
}

/** Shades the episodes of a time chart. One without an end runs to `spec.now`, or to the last bar. */
export function paintShades(plot, spec) {
  clipped(plot, (ctx, box) => {
    for (const shade of spec.shades ?? []) {
      const to = shade.to ?? spec.now ?? spec.x.at(-1);
      if (to < spec.x[0] || shade.from > (spec.now ?? spec.x.at(-1))) continue;
      const left = plot.valToPos(barAt(spec.x, shade.from) - 0.5, 'x', true);
      const right = plot.valToPos(barAt(spec.x, to) + 0.5, 'x', true);
      const height = shade.ribbon ? 5 * devicePixelRatio : box.height;
      ctx.fillStyle = colour(shade.colour, shade.ribbon ? 0.45 : 0.13);
      ctx.fillRect(left, spec.volume ? box.top : box.top + box.height - height, Math.max(right - left, 2), height);
    }
  });
}

/** Draws the horizontal `levels`, which the legend names, and the vertical `marks` with their labels. */
export function paintGuides(plot, spec) {
  const pixel = devicePixelRatio;
  clipped(plot, (ctx, box) => {
    ctx.lineWidth = pixel;
    ctx.setLineDash([4 * pixel, 4 * pixel]);
    const line = (guide, from, to) => {
      ctx.strokeStyle = ctx.fillStyle = colour(guide.colour ?? 'muted');
      ctx.beginPath();
      ctx.moveTo(...from);
      ctx.lineTo(...to);
      ctx.stroke();
    };
    for (const level of spec.levels ?? []) {
      const y = plot.valToPos(level.value, 'y', true);
      line(level, [box.left, y], [box.left + box.width, y]);
    }
    ctx.font = `${11 * pixel}px system-ui, sans-serif`;
    ctx.textBaseline = 'top';
    ctx.textAlign = 'left';
    (spec.marks ?? []).forEach((mark, row) => {
      const x = plot.valToPos(mark.value, 'x', true);
      if (x < box.left || x > box.left + box.width) return;
      line(mark, [x, box.top], [x, box.top + box.height]);
      const room = ctx.measureText(mark.label).width + 4 * pixel;
      const left = x + room > box.left + box.width ? x - room : x + 4 * pixel;
      ctx.fillText(mark.label, left, box.top + 14 * row * pixel);
    });
  });
}
