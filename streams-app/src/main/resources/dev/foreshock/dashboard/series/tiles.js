// The notes and the headline figures of a series' page.

import { el } from '../../charts/dom.js';
import { chance, fixed, MISSING, percent, price, signed } from '../../charts/format.js';
import { closeTime, moment, zoneName } from '../clock.js';
import { episodeBadge, episodesAndWatch, isModelled, stateColour, stateExplanation, VERDICTS } from '../labels.js';
import { rangeInPercent, rangeInPrices, rarity, reversalName, surpriseLabel, volatilityLabel } from '../readings.js';
import { meter, tile } from '../widgets.js';

// A reader looks at the skill after every bar, so it must pass a stricter test than one look would need.
const FEWEST_SCORED = 250;
const CLEAR_STANDARD_ERRORS = 3;

const note = (colour, ...content) => el('p', { class: `note ${colour}` }, el('span', {}, content));

/** What is wrong, and the reason for a watch. The table of episodes explains any other stage. */
export function notes({ summary, signal }) {
  const warming = summary.state === 'warmingUp';
  return [
    summary.freshness !== 'current' && note(stateColour(summary.freshness), stateExplanation(summary.freshness), freshnessDetail(summary)),
    (summary.message || !isModelled(summary)) && note('accent',
      summary.message ?? stateExplanation(summary.state), warming && meter(summary.bars / summary.window, 'accent')),
    signal.missing.length > 0 && note('orange', `No bar at this time from ${signal.missing.join(', ')}.`),
    ...episodesAndWatch(summary).filter((each) => !each.id).map((watch) => note('orange', episodeBadge(watch), watchText(summary))),
  ];
}

function freshnessDetail(summary) {
  if (summary.freshness === 'loading') return ` It has reached ${closeTime(summary)}.`;
  if (summary.freshness !== 'closed') return ` The figures are those of ${closeTime(summary)}.`;
  return ` It is expected to open at ${moment(summary.reopensAt, summary.interval)} ${zoneName(summary.interval)}.`;
}

function watchText({ bubbleDirection, runUp }) {
  const cause = bubbleDirection === 'up'
    ? `The price has run far${runUp == null ? '' : `, and is ${percent(runUp, runUp < 0.1 ? 1 : 0)} above its recent low`}.`
    : 'The price has fallen far for its volatility.';
  return ` ${cause} No detector has fired, and a watch often ends quietly.`;
}

export function forecastTiles({ summary, forecast }) {
  return forecast && { tiles: [expectedRange(summary, forecast), volatility(summary), surprise(summary), reversal(forecast)] };
}

function expectedRange(summary, forecast) {
  const { quantiles } = forecast.horizons[0];
  const range = { price: forecast.price, expectedLow: quantiles['0.05'], expectedHigh: quantiles['0.95'] };
  const when = summary.reopensAt ? 'the first close after the break' : 'the next close';
  return tile('Expected range', rangeInPercent(range) ?? rangeInPrices(range), `Nine times in ten, ${when} is from ${rangeInPrices(range)}.`);
}

function volatility(summary) {
  return tile('Volatility', volatilityLabel(summary), 'The expected move, as a multiple of this series’ usual one.');
}

function surprise(summary) {
  return tile('Surprise', surpriseLabel(summary), rarity(summary) == null
    ? 'The last close had no forecast.'
    : `The forecast gave a chance of ${chance(Math.min(summary.surprise, 1 - summary.surprise))} to a close this ${summary.surprise < 0.5 ? 'low' : 'high'}.`);
}

function reversal(forecast) {
  const last = forecast.horizons.at(-1);
  if (last.crashProbability == null) {
    return tile('Chance of a reversal', MISSING, 'It is not estimated while the price is within its usual spread. The price can still move far.');
  }
  const direction = crashDirection(forecast);
  return tile(`Chance of a ${reversalName(direction)}`, chance(last.crashProbability),
    `Of closing at or ${direction === 'down' ? 'below' : 'above'} ${price(last.crashLevel)} in ${last.steps} ${last.steps === 1 ? 'bar' : 'bars'}.`
      + (last.touchProbability == null ? '' : ` At least once by then: ${chance(last.touchProbability)}.`));
}

/** A forecast of release 0.1.0 does not name its direction. */
export function crashDirection(forecast) {
  const last = forecast.horizons.at(-1);
  return last.crashLevel == null ? null : last.crashDirection ?? (last.crashLevel < forecast.price ? 'down' : 'up');
}

export function modelTiles({ summary, signal }) {
  if (!isModelled(summary)) return null;
  const { score } = signal;
  const tiles = [
    verdict(signal),
    skillTile('Skill', score?.skill, score?.skillStandardError, score, 'a GARCH random walk, in log score per bar.'),
    skillTile('Model skill', score?.modelSkill, score?.modelSkillStandardError, score, 'the volatility models alone. This is what MAR and ARMA add.'),
  ];
  return { tiles };
}

function verdict({ verdict: found, effectSize }) {
  const [name, meaning] = VERDICTS[found];
  const effect = found === 'nonlinear' && effectSize != null ? ` It explains ${percent(effectSize, 1)} of the variance.` : '';
  return tile('Verdict', el('span', { class: found === 'none' ? 'muted' : null }, name), meaning + effect);
}

function skillTile(name, skill, error, score, against) {
  if (skill == null) return tile(name, MISSING, 'No forecast has been scored yet.');
  const early = score.forecasts < FEWEST_SCORED;
  const clear = !early && Math.abs(skill) > CLEAR_STANDARD_ERRORS * error;
  const reading = !clear ? 'No clear difference from' : skill > 0 ? 'Better than' : 'Worse than';
  return tile(name,
    [el('span', { class: `skill ${!clear ? 'muted' : skill > 0 ? 'teal' : 'rose'}` }, signed(skill, 3)), el('small', {}, ` ± ${fixed(error, 3)}`)],
    early ? `Too early to tell: ${score.forecasts} of the ${FEWEST_SCORED} forecasts that it takes are scored.` : `${reading} ${against}`);
}
