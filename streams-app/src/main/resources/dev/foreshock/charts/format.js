export const MISSING = '–';

const formats = new Map();

// Making a NumberFormat costs far more than using one.
function formatted(value, options) {
  const key = JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat('en-US', options));
  return formats.get(key).format(value).replace('-', '−');
}

export function fixed(value, decimals) {
  if (value == null) return MISSING;
  return formatted(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: 'negative' });
}

/** Rounds to significant digits, but never within the whole part. */
export function number(value, digits = 4) {
  if (value == null) return MISSING;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-6 || size >= 1e12)) return value.toExponential(2).replace(/^-/, '−');
  if (size >= 10 ** digits) return fixed(value, 0);
  return formatted(value, { maximumSignificantDigits: digits, signDisplay: 'negative' });
}

/**
 * At least two decimals and five significant digits, which covers shares, currency pairs and tiny coins.
 * Prices that stand together take their decimals from one of them, `like`.
 */
export function price(value, like = value) {
  if (value == null) return MISSING;
  const size = Math.abs(like);
  if (size === 0 || Math.abs(value) >= 1e12) return number(value);
  return fixed(value, Math.min(14, Math.max(2, (size < 10 ? 5 : 4) - Math.floor(Math.log10(size)))));
}

export function percent(share, decimals = 0) {
  return share == null ? MISSING : `${fixed(100 * share, decimals)}%`;
}

/** A forecast is never certain, so rounding must not make it look so. */
export function chance(probability) {
  if (probability == null) return MISSING;
  if (probability < 0.01) return '<1%';
  return probability > 0.99 ? '>99%' : percent(probability);
}

export function signed(value, decimals) {
  const text = fixed(value, decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** A change as a percentage with its sign, with fewer decimals the larger it is. */
export function signedPercent(share) {
  const size = Math.abs(share);
  return `${signed(100 * share, size >= 1 ? 0 : size >= 0.1 ? 1 : size >= 0.0001 || size === 0 ? 2 : 3)}%`;
}

/** Returns the time whose UTC fields are those of the browser's clock if `local` is set, and otherwise the time itself. */
export function wallTime(time, local) {
  const date = new Date(time);
  return date.getTime() - (local ? 60000 * date.getTimezoneOffset() : 0);
}

/** A large count in short, such as 1.2M. */
export function compact(value) {
  return formatted(value, { notation: 'compact', maximumSignificantDigits: 3 });
}

/** A UTC time, without the parts that are zero. */
export function timestamp(time) {
  if (time == null) return MISSING;
  return new Date(time).toISOString().slice(0, 19).replace('T', ' ').replace(/ 00:00:00$|:00$/, '');
}
