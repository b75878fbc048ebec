// Numbers and times as text, the same in every browser's language and time zone.

const amountFormat = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 });
const smallFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

/** @param {number} value */
export function amount(value) {
  return (Math.abs(value) < 1 ? smallFormat : amountFormat).format(value);
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${amount(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {number} share */
export function percent(share, decimals = 0) {
  return `${(100 * share).toFixed(decimals)}%`;
}

/**
 * A share of an area. Only nothing is 0%, and only the whole is 100%.
 * @param {number} share
 */
export function portion(share) {
  return share > 0 && share < 0.001 ? "<0.1%"
    : share > 0.999 && share < 1 ? ">99.9%"
    : percent(share, 1).replace(".0", "");
}

/** @param {number} km2 */
export function surface(km2) {
  return `${amount(km2 < 100 ? km2 : Math.round(km2))} km²`;
}

/** @param {number[]} values */
export function sumOf(values) {
  return values.reduce((sum, value) => sum + value, 0);
}

/**
 * How far the profit lies below the bound, as a share of the bound.
 * @param {{profit: number, upperBound?: number | null}} standing
 */
export function gap({ profit, upperBound }) {
  if (typeof upperBound !== "number") {
    return "–";
  }

  return profit >= upperBound ? "0%" : percent(1 - profit / upperBound, 2);
}

/** @param {number} angle */
export function degrees(angle) {
  return `${angle.toFixed(1).replace("-0.0", "0.0")}°`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 120) {
    return `${amount(Number(seconds.toFixed(seconds < 1 ? 2 : 1)))} s`;
  }

  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/**
 * As 2026-04-14 09:30:00.
 * @param {Date} instant
 */
export function utc(instant) {
  return instant.toISOString().slice(0, 19).replace("T", " ");
}

/**
 * @param {string} word Such as "time-limit".
 */
export function spoken(word) {
  return word.replaceAll("-", " ");
}
