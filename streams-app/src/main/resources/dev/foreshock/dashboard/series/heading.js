import { el, fill } from '../../charts/dom.js';
import { price } from '../../charts/format.js';
import { barLength, closeTime, isIntraday, zoneName } from '../clock.js';
import { changeLabel, episodeBadge, episodesAndWatch, intervalName, seriesAddress, stateLabel } from '../labels.js';
import { live } from '../live.js';
import { starButton } from '../watchlist.js';

/** The first line of a series' page: its name, price, state and stage, and links to its symbol's other bar lengths. */
export function heading(symbol) {
  const figures = el('span', { class: 'figures' });
  const lengths = el('nav', { class: 'segments lengths', 'aria-label': 'Bar length' });
  const asOf = el('span', { class: 'muted as-of' });
  let shown;
  let listed;

  function show(summary, tab) {
    const siblings = [...live.series.values()].filter((each) => each.baseSymbol === summary.baseSymbol)
      .sort((a, b) => barLength(a) - barLength(b));
    const links = siblings.map((each) => [seriesAddress(each.symbol, tab ? { tab } : {}), each]);
    if (listed !== links.map(([href]) => href).join()) {
      listed = links.map(([href]) => href).join();
      lengths.hidden = links.length < 2;
      fill(lengths, links.map(([href, each]) =>
        el('a', { href, title: each.symbol, 'aria-current': each.symbol === symbol && 'page' }, intervalName(each.interval))));
    }
    if (summary === shown) return;
    shown = summary;
    fill(figures, el('span', { class: 'last-price' }, price(summary.price)), changeLabel(summary.lastChange), stateLabel(summary),
      episodesAndWatch(summary).map(episodeBadge));
    const zone = isIntraday(summary.interval) ? ` ${zoneName()}` : '';
    asOf.textContent = `${intervalName(summary.interval)} bars, last close ${closeTime(summary)}${zone}`;
  }

  return { node: el('div', { class: 'heading' }, el('h1', {}, starButton(symbol), symbol), figures, lengths, asOf), show };
}
