import { isLocal } from '../clock.js';
import { shades } from './episodes.js';

/**
 * A panel of lines over the chosen range, each given as [values, label, colour], with the episodes of one kind shaded.
 * It is null if no line has a value.
 */
export function timePanel({ history, episodes, summary }, { title, explanation, lines, kind, wide, ...chart }) {
  const layers = lines.map(([values, label, colour]) => ({ kind: 'line', label, colour, values }))
    .filter((layer) => layer.values.some((value) => value != null));
  const shaded = shades(episodes.filter((episode) => episode.kind === kind), history.time);
  return layers.length === 0 ? null : {
    title, explanation, wide, chart: { axis: 'time', local: isLocal(summary.interval), x: history.time, layers, shades: shaded, ...chart },
  };
}
