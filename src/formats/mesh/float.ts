/** Binary meshes hold 32-bit floats. Read as the decimals they were written from, they land on a coarse grid. */
import { roundTo } from '../../geometry/decimal.ts';

/** The shortest decimal that a 32-bit float stands for: 0.1 rather than 0.10000000149. */
export function decimalOfFloat(value: number): number {
  for (let decimals = 0; decimals <= 12; decimals++) {
    const decimal = roundTo(value, decimals);
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}
