import { el, table } from '../../charts/dom.js';
import { fixed } from '../../charts/format.js';
import { moment, zoneName } from '../clock.js';
import { empty } from '../labels.js';
import { fetcher, live } from '../live.js';
import { refill } from '../widgets.js';

/** Until a cause is chosen, the list is short enough that a flood of one cause does not bury the others. */
const LISTED_OF_EACH_CAUSE = 5;

export function deadLettersView() {
  const list = el('div');
  let letters = [];
  let chosen = null;
  const choose = (cause) => {
    chosen = chosen === cause ? null : cause;
    show();
  };
  const show = () => refill(list, letters.length
    ? el('section', { class: 'card' }, causes(chosen, choose), letterTable(listed(letters, chosen)))
    : empty('No dead letters', 'No record has been refused. If a series is missing, check the topic that you send to.'));
  const refresh = fetcher('api/dead-letters', (fetched) => {
    letters = fetched;
    show();
  });
  return {
    title: 'Dead letters',
    node: el('div', {},
      el('h1', {}, 'Dead letters'),
      el('p', { class: 'explanation' },
        `Records that could not be used, counted by cause. The newest of each cause are listed; click a count for more. Times are in ${zoneName()}.`),
      list),
    update: () => refresh(live.status.deadLetterRevision),
  };
}

function listed(letters, chosen) {
  const counts = new Map();
  return letters.filter(({ cause }) => {
    counts.set(cause, (counts.get(cause) ?? 0) + 1);
    return chosen ? cause === chosen : counts.get(cause) <= LISTED_OF_EACH_CAUSE;
  });
}

const inWords = (cause) => cause[0].toUpperCase() + cause.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function causes(chosen, choose) {
  return el('div', { class: 'toolbar causes' }, Object.entries(live.status.deadLetterCauses).sort((a, b) => b[1] - a[1]).map(([cause, count]) =>
    el('button', { type: 'button', 'aria-pressed': String(cause === chosen), click: () => choose(cause) }, `${inWords(cause)}: ${fixed(count, 0)}`)));
}

function letterTable(letters) {
  const node = table(['Cause', 'Received', 'What was wrong', 'Record'], letters.map((letter) => [
    [el('strong', {}, inWords(letter.cause)), letter.symbol && el('small', {}, letter.symbol)],
    [moment(letter.receivedAt), el('small', {}, `${letter.topic}, partition ${letter.partition}, offset ${letter.offset}`)],
    letter.message,
    [el('code', {}, letter.payload), letter.key && el('small', {}, `Key: ${letter.key}`)],
  ]));
  node.classList.add('letters', 'stacking');
  return node;
}
