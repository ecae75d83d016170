import { overlay } from '../../src/index.ts';

export const random = (seed) => () => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 8) / 2 ** 24;

/** The points of a regular grid from the origin, with so many along each axis. */
export const lattice = (counts, step = 1) =>
  counts.reduce(
    (points, count) => points.flatMap((point) => Array.from({ length: count }, (_, i) => [...point, i * step])),
    [[]],
  );

export const table = (rows, header) => [...(header ? [header] : []), ...rows.map((row) => row.join())].join('\n');

export const geoJson = (features) =>
  JSON.stringify({ type: 'FeatureCollection', features: features.map((one) => ({ type: 'Feature', ...one })) });

export const sum = (items) => items.reduce((total, { size }) => total + size, 0);

export async function run(inputs, options = {}) {
  const result = await overlay(inputs, options);
  if (result.faults.length > 0) throw new Error(result.faults[0].message);
  return result;
}
