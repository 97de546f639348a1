import { el } from '../../charts/dom.js';
import { zoneName } from '../clock.js';
import { episodeTable } from '../episode-table.js';
import { empty } from '../labels.js';
import { fetcher, live } from '../live.js';
import { refill } from '../widgets.js';

const LIMIT = 500;

export function alertsView() {
  const list = el('div');
  const refresh = fetcher(`api/alerts?limit=${LIMIT}`, (episodes) => refill(list, episodes.length
    ? el('section', { class: 'card' }, episodeTable(episodes))
    : empty('No alerts', 'One opens when a series enters a bubble or its returns become predictable.')));
  return {
    title: 'Alerts',
    node: el('div', {},
      el('h1', {}, 'Alerts'),
      el('p', { class: 'explanation' }, `Open episodes first, then the newest, up to ${LIMIT}. Times are in ${zoneName()}.`),
      list),
    update: () => refresh(live.status.alertRevision),
  };
}
