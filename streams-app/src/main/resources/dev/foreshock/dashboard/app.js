import { fill } from '../charts/dom.js';
import { fixed } from '../charts/format.js';
import { alertsView } from './views/alerts.js';
import { deadLettersView } from './views/dead-letters.js';
import { overview } from './views/overview.js';
import { seriesView } from './views/series.js';
import { isLocal, switchZone } from './clock.js';
import { health } from './health.js';
import { follow, live, ROOT } from './live.js';

// A view is {title, node, update(), close?()}; update() is called whenever `live` may have changed.
const VIEWS = Object.fromEntries(
  Object.entries({ '': overview, series: seriesView, alerts: alertsView, 'dead-letters': deadLettersView })
    .map(([name, create]) => [ROOT.pathname + name, create]));

const main = document.querySelector('main');
let view;

function route() {
  view?.close?.();
  view = (VIEWS[location.pathname] ?? overview)(new URLSearchParams(location.search));
  fill(main, view.node);
  for (const link of document.querySelectorAll('.top nav a')) {
    link.ariaCurrent = link.pathname === location.pathname ? 'page' : null;
  }
  update();
}

function update() {
  const { status, connection } = live;
  const { label, tone, title, trouble, progress } = health();
  const deadLetters = Object.values(status?.deadLetterCauses ?? {}).reduce((sum, count) => sum + count, 0);
  show('connection', label);
  show('trouble', trouble);
  show('notice', status?.notice);
  show('zone', isLocal() ? 'Local' : 'UTC');
  show('open-alerts', status?.openAlerts && fixed(status.openAlerts, 0));
  show('dead-letters', deadLetters && fixed(deadLetters, 0));
  document.getElementById('connection').title = title ?? '';
  Object.assign(document.getElementById('progress'), { hidden: progress == null, value: progress ?? 0 });
  document.body.dataset.health = tone;
  document.body.classList.toggle('outdated', connection === 'lost' || status?.connected === false);
  document.title = `${status?.openAlerts ? `(${status.openAlerts}) ` : ''}${view.title} · Foreshock`;
  if (status) view.update();
}

// Writes only a change, since screen readers announce every write.
function show(id, text) {
  const node = document.getElementById(id);
  node.hidden = !text;
  if (text && node.textContent !== text) node.textContent = text;
}

addEventListener('click', (event) => {
  const link = event.target.closest('a');
  const modified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  if (!link || modified || link.origin !== location.origin || !(link.pathname in VIEWS)) return;
  event.preventDefault();
  history.pushState(null, '', link.href);
  route();
  main.focus();
  scrollTo(0, 0);
});
addEventListener('popstate', route);
document.getElementById('zone').addEventListener('click', () => {
  switchZone();
  route();
});

route();
follow(update);
