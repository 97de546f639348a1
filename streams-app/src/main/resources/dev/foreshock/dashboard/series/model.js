import { el, table } from '../../charts/dom.js';
import { fixed, number, percent } from '../../charts/format.js';
import { gauge } from '../widgets.js';

const MEMBERS = {
  'range-season': 'A random walk whose volatility follows highs, lows and the time of day',
  garch: 'The baseline: a random walk with clustered volatility',
  mar: 'Prices with lags and leads, which can form bubbles',
  arma: 'Noninvertible ARMA of the returns',
  'mar-garch': 'MAR after dividing out the range-season volatility',
  'arma-garch': 'ARMA after dividing out the range-season volatility',
  marx: 'MAR with regressors',
  var: 'The noncausal model of the whole basket',
};

const PARAMETERS = [
  [/^lag\d/, 'Weight of a past value'],
  [/^lead\d/, 'Weight of a future value'],
  [/^ar\d/, 'Weight of a past return'],
  [/^ma\d/, 'Weight of a future shock'],
  [/^intercept/, 'The constant term'],
  [/^scale$/, 'Size of a typical shock'],
  [/^scale\[/, 'Scale matrix of the shocks'],
  [/^(dof|alpha)$/, 'Lower means heavier tails'],
  [/^beta$/, 'Skew of the shocks'],
];

const GARCH_PARAMETERS = { omega: 'The constant of the variance', alpha: 'Weight of the last move', beta: 'Weight of the last variance' };

export function modelPanels({ model, forecast }) {
  return [
    forecast?.members.length > 0 && {
      title: 'The pool',
      explanation: 'The next bar’s forecast mixes these, each weighted by how well it has forecast lately.',
      content: pool(forecast.members),
    },
    ...(model?.fits ?? []).map(fitPanel),
    ...impulseResponses(model?.impulseResponses ?? []),
  ];
}

function pool(members) {
  const rows = members.map(({ name, weight, effectiveSampleSize }) => [
    [name, el('small', {}, MEMBERS[name], effectiveSampleSize != null && `; sampled, worth ${fixed(effectiveSampleSize, 0)} draws`)],
    gauge(weight, 'accent', percent(weight)),
  ]);
  return table(['Forecaster', 'Weight'], rows, [1]);
}

function fitPanel(fit) {
  const [rival] = fit.rivals;
  const meaning = (name) => (fit.name === 'garch' && GARCH_PARAMETERS[name]) || PARAMETERS.find(([pattern]) => pattern.test(name))?.[1];
  const beside = (value) => (rival ? [el('span', { class: 'muted' }, value)] : []);
  const rows = fit.parameters.map(({ name, value, standardError }) => [
    [name, el('small', { class: 'inline' }, meaning(name))],
    number(value), number(standardError, 2), ...beside(number(rival?.parameters[name])),
  ]);
  rows.push(['Log\u2011likelihood', fixed(fit.logLikelihood, 2), '', ...beside(fixed(rival?.logLikelihood, 2))]);
  const rivalry = !rival || fit.margin == null ? 'No rival maximum is known.'
    : fit.margin >= 0 ? `The rival, the likelihood's next peak, is ${fixed(fit.margin, 1)} lower.`
      : `The rival peak is ${fixed(-fit.margin, 1)} higher, too little to prefer it.`;
  return {
    title: `Fitted model: ${fit.name}`,
    explanation: `${fit.description}; ${fit.refit} fit. ${rivalry}`,
    content: table(['Parameter', 'Estimate', 'Std. error', ...(rival ? ['Rival'] : [])], rows, [1, 2, 3]),
  };
}

function impulseResponses(responses) {
  return [...new Set(responses.map((each) => each.shock))].map((shock) => {
    const own = responses.filter((each) => each.shock === shock);
    return {
      title: `Response to a shock in ${shock}`,
      explanation: 'How each member moves around the shock. Movement before bar 0 anticipates it.',
      chart: {
        axis: 'number',
        xLabel: 'Bars after the shock',
        x: own[0].values.map((_, i) => own[0].firstStep + i),
        layers: own.map(({ response, values }) => ({ kind: 'line', label: response, values })),
        levels: [{ value: 0 }],
        marks: [{ value: 0, label: 'Shock' }],
      },
    };
  });
}
