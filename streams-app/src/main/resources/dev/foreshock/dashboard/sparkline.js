const SVG = 'http://www.w3.org/2000/svg';
const WIDTH = 120;
const HEIGHT = 26;

export function sparkline(prices) {
  const low = Math.min(...prices);
  const span = Math.max(...prices) - low;
  const x = (index) => (WIDTH * index) / Math.max(1, prices.length - 1);
  const y = (price) => 2 + (HEIGHT - 4) * (span ? 1 - (price - low) / span : 0.5);
  const line = document.createElementNS(SVG, 'polyline');
  line.setAttribute('points', prices.map((price, index) => `${x(index).toFixed(1)},${y(price).toFixed(1)}`).join(' '));
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('class', 'sparkline');
  svg.setAttribute('viewBox', `0 0 ${WIDTH} ${HEIGHT}`);
  svg.setAttribute('preserveAspectRatio', 'none');
  svg.setAttribute('aria-hidden', 'true');
  svg.append(line);
  return svg;
}
