/** Small pieces of English that messages and captions share. */

/** Made when first used, since the first number format of a process takes tens of milliseconds to load. */
export function lazyFormat(options?: Intl.NumberFormatOptions): (value: number) => string {
  let format: Intl.NumberFormat | undefined;
  return (value) => (format ??= new Intl.NumberFormat('en', options)).format(value);
}

const withFraction = lazyFormat();

/** With commas between the thousands. */
const grouped = (count: number): string =>
  Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : withFraction(count);

/** Such as `1 cell` and `2,000 cells`. */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** A reader's warning that holds only if the raster is then used as a terrain. */
export const PALETTE_AS_HEIGHTS = 'it has a table of colours, whose numbers were taken as heights';
