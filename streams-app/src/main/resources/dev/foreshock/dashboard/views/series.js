import { el, fill } from '../../charts/dom.js';
import { empty } from '../labels.js';
import { fetcher, live } from '../live.js';
import { episodesOf, episodesPanel, outcomeSource } from '../series/episodes.js';
import { evidencePanels } from '../series/evidence.js';
import { forecastPanels } from '../series/forecast.js';
import { heading } from '../series/heading.js';
import { historySource } from '../series/history.js';
import { modelPanels } from '../series/model.js';
import { panelGrid } from '../series/panel-grid.js';
import { pricePanel } from '../series/price.js';
import { rangePicker, timeRange } from '../series/range.js';
import { forecastTiles, modelTiles, notes } from '../series/tiles.js';
import { refill } from '../widgets.js';

const TABS = {
  '': { name: 'Forecast', panels: [pricePanel, forecastTiles, episodesPanel, forecastPanels], showsOutcomes: true },
  model: { name: 'Model', panels: [modelTiles, evidencePanels, modelPanels] },
};
const NO_RANGE = { range: '', from: '', to: '' };

/** One series. The tab and the range of time are kept in the address. */
export function seriesView(query) {
  const symbol = query.get('symbol') ?? '';
  const choice = Object.fromEntries(['tab', ...Object.keys(NO_RANGE)].map((key) => [key, query.get(key) ?? '']));
  if (!Object.hasOwn(TABS, choice.tab)) choice.tab = '';
  let detail;
  let closed = false;

  function choose(changes) {
    Object.assign(choice, changes);
    history.pushState(null, '', `series?${new URLSearchParams([['symbol', symbol], ...Object.entries(choice).filter(([, value]) => value)])}`);
    render();
  }

  const chooseRange = (range) => choose({ ...NO_RANGE, ...range });
  const zoom = (from, to) => {
    const last = detail.history.time.at(-1);
    if (from == null) chooseRange({});
    else if (from < Math.min(to, last)) chooseRange({ from: new Date(from).toISOString(), to: to < last ? new Date(to + 1).toISOString() : '' });
  };
  const path = `api/series/${encodeURIComponent(symbol)}`;
  const past = historySource(path, render);
  const outcomes = outcomeSource(path, render);
  const top = heading(symbol);
  const remarks = el('div');
  const tabs = Object.entries(TABS).map(([tab, { name }]) => el('button', { type: 'button', 'data-tab': tab, click: () => choose({ tab }) }, name));
  const picker = rangePicker(path, choice, chooseRange);
  const grid = panelGrid(zoom);
  const content = el('div', { hidden: '' }, top.node, remarks, el('div', { class: 'tabs' }, tabs), picker.node, grid.node);
  const unknown = el('div');

  function render() {
    if (closed || !detail) return;
    const tab = TABS[choice.tab];
    const range = timeRange(choice, detail);
    const shown = past.of(range, detail);
    content.hidden = false;
    top.show(detail.summary, choice.tab);
    refill(remarks, notes(detail));
    tabs.forEach((button) => { button.ariaPressed = String(button.dataset.tab === choice.tab); });
    picker.show(detail, range, shown);
    grid.node.classList.toggle('waiting', shown.waiting);
    const page = { ...detail, ...shown, episodes: episodesOf(detail.episodes, shown), outcomes: tab.showsOutcomes ? outcomes.of(detail) : null };
    grid.show(tab.panels.flatMap((make) => make(page)).filter(Boolean));
  }

  const refresh = fetcher(path, (fetched) => {
    detail = fetched;
    render();
  });

  function update() {
    const summary = live.series.get(symbol);
    if (summary) {
      fill(unknown);
      refresh(summary);
      // A source that has put off a request must be asked again, even if no bar follows.
      if (past.isPending() || (TABS[choice.tab].showsOutcomes && outcomes.isPending())) render();
      if (detail) top.show(detail.summary, choice.tab);
      return;
    }
    detail = null;
    content.hidden = true;
    refill(unknown, empty(symbol, 'This series has had no bar yet, or none since it was reset. It appears here with the next one. ',
      el('a', { href: './' }, 'All series')));
  }

  function close() {
    closed = true;
    past.close();
    grid.close();
  }

  return { title: symbol, node: el('div', { class: 'series' }, unknown, content), update, close };
}
