/** Computed coordinates are rounded to decimals, so that they land on the overlay's decimal grid. */

export function roundTo(value: number, decimals: number): number {
  const perUnit = 10 ** decimals;
  const steps = Math.round(value * perUnit);
  // Adding 0 turns -0 into 0.
  return Number.isSafeInteger(steps) ? steps / perUnit + 0 : value;
}

/** The shortest decimal that a 32-bit float stands for: 0.1 rather than 0.10000000149. */
export function decimalOfFloat(value: number): number {
  for (let decimals = 0; decimals <= 12; decimals++) {
    const decimal = roundTo(value, decimals);
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}
