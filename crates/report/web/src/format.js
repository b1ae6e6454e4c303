// Numbers as a planner reads them.

const MINUTES_A_YEAR = 525600;
const THREE_DIGITS = new Intl.NumberFormat("en", {
  minimumSignificantDigits: 3,
  maximumSignificantDigits: 3,
});
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {number} value */
export function whole(value) {
  return WHOLE.format(value);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun, plural = `${noun}s`) {
  return `${whole(count)} ${count === 1 ? noun : plural}`;
}

/**
 * Rounded down, so that a demand just short of five nines does not show five.
 * @param {number} unavailability
 */
export function nines(unavailability) {
  if (unavailability === 0) return "∞";
  return (Math.floor(1e-8 - 100 * Math.log10(unavailability)) / 100).toFixed(2);
}

/** @param {number} unavailability */
export function minutes(unavailability) {
  const value = unavailability * MINUTES_A_YEAR;
  if (value >= 1000 || value === 0) return whole(value);
  return value >= 0.001 ? THREE_DIGITS.format(value) : value.toExponential(1);
}

/**
 * A percentage with some digits after its nines. It is rounded down, so that it never flatters.
 * @param {number} unavailability
 */
export function availability(unavailability, digits = 2) {
  if (unavailability === 0) return "100%";
  if (unavailability < 1e-12) return `1 − ${probability(unavailability)}`;
  const zeros = Math.max(0, Math.ceil(-Math.log10(100 * unavailability)) - 1);
  const decimals = Math.min(zeros + digits, 12);
  const all = 100 * 10 ** decimals;
  const missing = Math.ceil(unavailability * all * (1 - 1e-10));
  return `${Number(((all - missing) / 10 ** decimals).toFixed(decimals))}%`;
}

/** @param {number} value */
export function probability(value) {
  return value === 0 || value >= 0.01
    ? String(Number(value.toPrecision(3)))
    : value.toExponential(1);
}

/**
 * Whole kilometres, unless the length is short.
 * @param {number} km
 */
export function kilometres(km) {
  return `${km >= 10 ? whole(km) : Number(km.toPrecision(2))} km`;
}

/** @param {number} share */
export function percentage(share) {
  if (share > 0 && share < 0.001) return "<0.1%";
  if (share > 0.99 && share < 1) return ">99%";
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}
