import { Chart } from '../charts/chart.js';

for (const holder of document.querySelectorAll('[data-chart]')) {
  const spec = JSON.parse(holder.dataset.chart);
  const chart = new Chart(spec.title, spec.wide ? 300 : 220);
  holder.append(chart.node);
  chart.show(spec);
}
