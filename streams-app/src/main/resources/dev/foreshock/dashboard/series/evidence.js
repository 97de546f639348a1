import { el, table } from '../../charts/dom.js';
import { fixed, MISSING } from '../../charts/format.js';
import { timePanel } from './time-panel.js';

const THRESHOLD = [{ value: 1, label: 'Threshold' }];
const OTHER_COLOURS = ['violet', 'rose', 'muted'];
const DETECTOR_MEANINGS = {
  rise: 'The largest rise or fall up to this bar, in standard deviations of a random walk.',
  'sup-adf-bootstrap': 'How explosive the prices are, beside random walks with the same volatility.',
};

export function evidencePanels(page) {
  const { history, signal } = page;
  const mar = history.marMargin.map((margin, i) => (margin == null ? null : Math.min(margin, history.marDistance[i])));
  return [
    noncausalComponent(page),
    timePanel(page, {
      title: 'Bubble detectors',
      explanation: 'Each as a multiple of its threshold. MAR needs both its margin and its distance, so the lesser is drawn.',
      lines: [[history.supAdf, 'Sup ADF', 'accent'], [history.clippedSupAdf, 'Clipped sup ADF', 'teal'], [mar, 'MAR', 'orange'],
        ...Object.entries(history.otherDetectors).map(([id, values], i) => [values, id, OTHER_COLOURS[i % OTHER_COLOURS.length]])],
      kind: 'bubble',
      levels: THRESHOLD,
      limits: [-2, 5],
    }),
    timePanel(page, {
      title: 'Predictability tests',
      explanation: 'Each as a multiple of its simulated critical value. Above 1, that kind of dependence shows.',
      lines: [[history.linear, 'Linear', 'accent'], [history.nonlinear, 'Nonlinear', 'orange'], [history.volatility, 'Volatility', 'teal']],
      kind: 'predictability',
      levels: THRESHOLD,
    }),
    (signal.tests || signal.bubble) && {
      title: 'Statistics of the last bar',
      explanation: 'Each against its threshold, and bold where it is past it. The textbook p-values reject too often, so the verdict does not use them.',
      wide: true,
      content: statistics(signal, Object.keys(history.otherDetectors)),
    },
  ];
}

function noncausalComponent(page) {
  const { noncausalComponent: component, marMargin } = page.history;
  return timePanel(page, {
    title: 'Noncausal component',
    explanation: 'The forward-looking part of the price under the MAR model, as fitted at each bar. In a bubble it grows, then collapses. '
      + 'It is in robust deviations from its median, and means little where a backward-looking model fits better.',
    lines: [
      [component, 'Backward-looking model fits better', 'muted'],
      [component.map((value, i) => (marMargin[i] > 0 ? value : null)), 'Forward-looking model fits better', 'orange'],
    ],
    kind: 'bubble',
    wide: true,
    levels: [{ value: 0 }],
  });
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
