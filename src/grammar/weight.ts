/** How weights are compared and written. */

/** What a file loses when it is read without `--weights` and printed. */
export const PROBABILITIES = "the probabilities";

/** The last digits of a computed weight are noise. */
const DIGITS = 12;

/** Equal for weights that print alike. */
export const weightKey = (weight: number) => Number(weight.toPrecision(DIGITS));

export function isSameWeight(a: number | undefined, b: number | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && Math.abs(a - b) <= 10 ** (1 - DIGITS) * Math.max(a, b));
}

/** `0.1` and `1.0`, and never with an exponent, which NLTK does not read. */
export function weightText(weight: number): string {
  const [mantissa, exponent] = weightKey(weight).toExponential().split("e");
  const [digits, point] = [mantissa.replace(".", ""), Number(exponent) + 1];
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}`;
}
