import { el, table } from '../../charts/dom.js';
import { fixed, MISSING, percent } from '../../charts/format.js';
import { EXPLANATIONS } from '../labels.js';
import { shades } from './forecast.js';

const THRESHOLD = [{ value: 1, label: 'Threshold' }];
const OTHER_COLOURS = ['violet', 'rose', 'muted'];
const DETECTOR_MEANINGS = {
  rise: 'The largest rise or fall up to this bar, in standard deviations of a random walk.',
  'sup-adf-bootstrap': 'How explosive the prices are, beside random walks with the same volatility.',
};

export function evidencePanels({ history, signal, episodes }) {
  const overTime = (title, explanation, lines, kind, rest) => {
    const layers = lines.map(([values, label, colour]) => ({ kind: 'line', label, colour, values }))
      .filter((layer) => layer.values.some((value) => value != null));
    const shaded = shades(episodes.filter((episode) => episode.kind === kind));
    return signal.status === 'live' || layers.length
      ? { title, explanation, chart: { axis: 'time', x: history.time, layers, shades: shaded, ...rest } }
      : null;
  };
  const mar = history.marMargin.map((margin, i) => (margin == null ? null : Math.min(margin, history.marDistance[i])));
  const crash = overTime('Crash risk over time', `${EXPLANATIONS.crash} Blank near the median.`,
    [[history.crashProbability, 'Crash risk', 'rose']], 'bubble', { unit: 'percent', levels: [{ value: 0 }] });
  return [
    crash && (crash.chart.layers.length ? crash : {
      title: 'Crash risk',
      explanation: EXPLANATIONS.crash,
      content: el('p', { class: 'blank' }, 'The price has stayed near its median, where this does not apply.'),
    }),
    overTime('Bubble detectors', 'Each as a multiple of its threshold. MAR needs both its margin and its distance, so the lesser is drawn.',
      [[history.supAdf, 'Sup ADF', 'accent'], [history.clippedSupAdf, 'Clipped sup ADF', 'teal'], [mar, 'MAR', 'orange'],
        ...Object.entries(history.otherDetectors).map(([id, values], i) => [values, id, OTHER_COLOURS[i % OTHER_COLOURS.length]])],
      'bubble', { levels: THRESHOLD, limits: [-2, 5] }),
    overTime('Predictability tests', 'Each as a multiple of its simulated critical value. Above 1, that kind of dependence shows.',
      [[history.linear, 'Linear', 'accent'], [history.nonlinear, 'Nonlinear', 'orange'], [history.volatility, 'Volatility', 'teal']],
      'predictability', { levels: THRESHOLD }),
    signal.score && calibration(signal.score),
    (signal.tests || signal.bubble) && {
      title: 'Statistics of the last bar',
      explanation: 'Each against its threshold, and bold where it is past it. The textbook p-values reject too often, so the verdict does not use them.',
      wide: true,
      content: statistics(signal, Object.keys(history.otherDetectors)),
    },
  ];
}

function calibration({ calibration: shares, coverage50, coverage90, forecasts }) {
  return {
    title: 'Calibration',
    explanation: `Where closes fell in their forecasts; level is ideal. The 50% interval held ${percent(coverage50)} and `
      + `the 90% interval ${percent(coverage90)} (${fixed(forecasts, 0)} scored, recent ones counting most).`,
    chart: {
      axis: 'category',
      unit: 'percent',
      x: shares.map((_, i) => `${10 * i}–${10 * (i + 1)}`),
      layers: [{ kind: 'bars', label: 'Share of closes, by percentile of the forecast', values: shares }],
      levels: [{ value: 0.1, label: 'Ideal' }],
    },
  };
}

function statistics({ tests, bubble, detectors, failedTests }, otherDetectors) {
  // A test or a detector that failed on this bar has no row. The signal's message says why.
  const ran = (name) => (failedTests.includes(name) ? null : tests?.[name]);
  const working = detectors.filter((detector) => detector.statistic != null);
  const hasSupAdf = detectors.length === 0 || working.some(({ name }) => name === 'sup-adf');
  const against = (name, evidence, meaning) => evidence && [name,
    el(evidence.statistic > evidence.threshold ? 'strong' : 'span', {}, fixed(evidence.statistic, 2)),
    fixed(evidence.threshold, 2), meaning];
  const p = (value) => (value == null ? MISSING : value < 0.001 ? 'p < 0.001' : `p = ${fixed(value, 3)}`);
  const textbook = (name, test, meaning) => (test ? [
    [`${name}, likelihood ratio`, fixed(test.likelihoodRatio, 2), p(test.likelihoodRatioP), meaning],
    [`${name}, Wald`, fixed(test.wald, 2), p(test.waldP), 'The same question, from the standard errors.'],
  ] : []);
  const rows = [
    against('Sup ADF', hasSupAdf && bubble?.supAdf, 'How explosive the recent path is, with each return divided by its volatility.'),
    against('Clipped sup ADF', bubble?.clippedSupAdf, 'The same with large returns cut short, so that only a long run counts.'),
    against('MAR margin', bubble?.marMargin, 'By how much log-likelihood a forward-looking model beats a backward-looking one.'),
    against('MAR distance', bubble?.marDistance, 'How far the bubble component is from its centre, in robust deviations.'),
    ...working.filter(({ name }) => otherDetectors.includes(name))
      .map((detector) => against(detector.name, detector, DETECTOR_MEANINGS[detector.name] ?? 'A further bubble detector.')),
    against('Linear', ran('linear'), 'Whether past returns are correlated with the next one.'),
    against('Nonlinear', ran('nonlinear'), 'Whether uncorrelated returns still depend on their past.'),
    against('Volatility', ran('volatility'), 'Whether large moves follow large moves.'),
    ran('nonlinear') && ['All-pass against GARCH', fixed(tests.garchMargin, 2), MISSING, 'In log-likelihood. Below zero, volatility explains the dependence better.'],
    ...textbook('All-pass', ran('allPass'), 'Large when returns are autocorrelated.'),
    ...textbook('Independence', ran('iid'), 'Large when an all-pass model beats independent returns.'),
  ];
  const node = table(['Statistic', 'Value', 'Against', 'What it measures'], rows.filter(Boolean), [1, 2]);
  node.classList.add('statistics');
  return node;
}
