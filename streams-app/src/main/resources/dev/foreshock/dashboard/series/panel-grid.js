import { Chart } from '../../charts/chart.js';
import { card, el, fill } from '../../charts/dom.js';
import { refill } from '../widgets.js';

/**
 * The cards of a series' page. A panel is {title, explanation, wide} with either a `chart` spec and its `height`, or
 * `content`; or it is a row of {tiles}. Panels keep their nodes from bar to bar.
 * `onZoom` takes a drag on any chart over time.
 */
export function panelGrid(onZoom) {
  const node = el('div', { class: 'cards' });
  let frames = new Map();

  function show(panels) {
    const key = (panel) => `${panel.title} ${Boolean(panel.chart)}`;
    const before = frames;
    frames = new Map(panels.map((panel) => [key(panel), before.get(key(panel)) ?? (panel.tiles ? tileRow() : frame(panel, onZoom))]));
    if ([...before.keys()].join() !== [...frames.keys()].join()) {
      before.forEach((old, title) => frames.has(title) || old.chart?.destroy());
      fill(node, [...frames.values()].map((each) => each.node));
    }
    // A half-width card that would stand alone in its row takes the whole row.
    let column = 0;
    panels.forEach((panel, i) => {
      const isWide = (each) => !each || each.wide || each.tiles;
      const wide = Boolean(isWide(panel) || (column === 0 && isWide(panels[i + 1])));
      column = wide ? 0 : 1 - column;
      frames.get(key(panel)).node.classList.toggle('wide', wide);
      frames.get(key(panel)).show(panel);
    });
  }

  return { node, show, close: () => frames.forEach((each) => each.chart?.destroy()) };
}

function tileRow() {
  const node = el('div', { class: 'tiles' });
  return { node, show: ({ tiles }) => fill(node, tiles) };
}

function frame({ title, chart: spec, height }, onZoom) {
  const chart = spec && new Chart(title, height, spec.axis === 'time' ? onZoom : null);
  const body = chart?.node ?? el('div');
  const node = card(title, ' ', body);
  const show = (panel) => {
    node.querySelector('.explanation').textContent = panel.explanation;
    if (chart) chart.show(panel.chart);
    else refill(body, panel.content);
  };
  return { node, chart, show };
}
