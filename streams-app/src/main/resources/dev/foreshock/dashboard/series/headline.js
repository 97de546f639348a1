import { el } from '../../charts/dom.js';
import { chance, fixed, MISSING, percent, price, signed, timestamp } from '../../charts/format.js';
import {
  episodeBadge, episodeColour, episodesAndWatch, EXPLANATIONS, intervalName, isForecast, skillIsNoise, skillLabel,
  stateExplanation, stateLabel, verdictLabel, VERDICTS,
} from '../labels.js';
import { meter, tile } from '../widgets.js';

/** The top of a series' page: what it is, what is wrong or open, and four figures. */
export function headline({ summary, signal, forecast, episodes }) {
  const warming = summary.state === 'warmingUp';
  return [
    el('div', { class: 'heading' },
      el('h1', {}, summary.symbol),
      el('span', { class: 'last-price' }, price(summary.price)),
      stateLabel(summary),
      el('span', { class: 'muted as-of' }, `${intervalName(summary.interval)} bars, as of ${timestamp(summary.asOf)} UTC`)),
    summary.state === 'stale' && note('orange', stateExplanation({ state: 'stale' }), ' The figures are those of the last bar.'),
    (summary.message || !isForecast(summary)) && note('accent',
      stateExplanation(summary), warming && meter(summary.bars / summary.window, 'accent')),
    signal.missing.length > 0 && note('orange', `No bar at this time from ${signal.missing.join(', ')}.`),
    ...episodes.filter((episode) => !episode.closed).map((episode) => note(episodeColour(episode),
      episodeBadge(episode), ` Since ${timestamp(episode.opened.asOf)}. ${episode.opened.message}`)),
    ...episodesAndWatch(summary).filter((each) => !each.id).map((watch) => note('orange', episodeBadge(watch), watchText(summary))),
    isForecast(summary) && el('div', { class: 'tiles' },
      nextBar(forecast), crashRisk(forecast), verdict(summary, signal), skill(summary, signal)),
    warming && forecast && el('div', { class: 'tiles' }, nextBar(forecast), crashRisk(forecast)),
  ];
}

function note(colour, ...content) {
  return el('p', { class: `note ${colour}` }, el('span', {}, content));
}

function watchText({ bubbleDirection, runUp }) {
  const cause = bubbleDirection === 'up'
    ? `The price has run far${runUp == null ? '' : `, and is ${percent(runUp, runUp < 0.1 ? 1 : 0)} above its recent low`}.`
    : 'The price has fallen far for its volatility.';
  return ` ${cause} No detector has fired, and a watch often ends quietly.`;
}

function nextBar(forecast) {
  const quantiles = forecast?.horizons[0].quantiles;
  if (!quantiles) return tile('Next close', MISSING, 'No forecast has been read yet.');
  const [low, median, high] = ['0.05', '0.5', '0.95'].map((level) => price(quantiles[level], forecast.price));
  return tile('Next close', median, `The median. Nine times in ten, from ${low} to ${high}.`);
}

function crashRisk(forecast) {
  const last = forecast?.horizons.at(-1);
  if (last?.crashProbability == null) {
    return tile('Crash risk', MISSING, forecast ? 'The price is near its median, so there is no run to give back.' : EXPLANATIONS.crash);
  }
  const side = last.crashLevel < forecast.price ? 'below' : 'above';
  return tile('Crash risk', chance(last.crashProbability),
    `The chance of closing at or ${side} ${price(last.crashLevel)} in ${last.steps} ${last.steps === 1 ? 'bar' : 'bars'}.`
      + (last.touchProbability == null ? '' : ` Of closing there at least once by then: ${chance(last.touchProbability)}.`));
}

function verdict(summary, { effectSize }) {
  const effect = summary.verdict === 'nonlinear' && effectSize != null ? ` It explains ${percent(effectSize, 1)} of the variance.` : '';
  return tile('Verdict', verdictLabel(summary), VERDICTS[summary.verdict][1] + effect);
}

function skill(summary, { score }) {
  if (!score) return tile('Skill', MISSING, 'No forecast has been scored yet.');
  const reading = skillIsNoise(summary) ? 'No clear difference from' : summary.skill > 0 ? 'Better than' : 'Worse than';
  return tile('Skill', [skillLabel(summary), el('small', {}, ` ± ${fixed(summary.skillStandardError, 3)}`)],
    `${reading} a GARCH random walk, in log score per bar.${modelSkill(score)}`);
}

function modelSkill({ modelSkill: added, modelSkillStandardError: error }) {
  if (added == null) return '';
  return Math.abs(added) <= 2 * error
    ? ' MAR and ARMA add nothing clear to the volatility models.'
    : ` MAR and ARMA add ${signed(added, 3)} to the volatility models.`;
}
