/** The weight of a word, with its exponent kept apart, since a long word weighs less than any float. */
export interface Amount {
  readonly digits: number;
  /** A power of ten. */
  readonly exponent: number;
}

export const NOTHING: Amount = { digits: 0, exponent: 0 };

export function amount(value: number, power = 0): Amount {
  if (value === 0) return NOTHING;
  let [digits, exponent] = [value, power];
  for (; digits > 0 && digits < 1e-50; exponent -= 100) digits *= 1e100;
  for (; digits > 1e50 && digits < Infinity; exponent += 100) digits /= 1e100;
  return { digits, exponent };
}

export const product = (a: Amount, b: Amount) => amount(a.digits * b.digits, a.exponent + b.exponent);

/** As a float, in units of a power of ten. */
export const inUnits = ({ digits, exponent }: Amount, power: number) =>
  digits === 0 || exponent === power ? digits : digits * 10 ** (exponent - power);

export function added(a: Amount, b: Amount): Amount {
  if (a.digits === 0 || b.digits === 0) return a.digits === 0 ? b : a;
  const power = Math.max(a.exponent, b.exponent);
  return amount(inUnits(a, power) + inUnits(b, power), power);
}

export const ratio = (a: Amount, b: Amount) => inUnits(a, b.exponent) / b.digits;

/** `0.25`, `0` or `1e-2000`. Rounding adds up over a long word, so the far smaller weights show fewer digits. */
export function amountText({ digits, exponent }: Amount): string {
  const precision = Math.min(12, 14 - String(Math.abs(exponent)).length);
  if (exponent === 0) return String(Number(digits.toPrecision(precision)));
  const [mantissa, own] = digits.toExponential(precision - 1).split("e");
  const power = Number(own) + exponent;
  return `${Number(mantissa)}e${power > 0 ? "+" : ""}${power}`;
}
