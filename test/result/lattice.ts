import fc from 'fast-check';
import { box, tetrahedron } from './support.ts';

const SIDE = 4;

const interval = fc
  .tuple(fc.integer({ min: 0, max: SIDE - 1 }), fc.integer({ min: 1, max: SIDE }))
  .map(([low, length]) => [low, Math.min(SIDE, low + length)]);

/** Boxes as three intervals each. */
export const latticeBoxes = fc.array(fc.tuple(interval, interval, interval), { minLength: 2, maxLength: 5 });

/** Named `f0`, `f1` and so on. */
export const objectsOf = (boxes) =>
  Object.fromEntries(boxes.map(([x, y, z], i) => [`f${i}`, box(x[0], y[0], z[0], x[1], y[1], z[1])]));

const corner = fc.tuple(...Array(3).fill(fc.integer({ min: 0, max: 3 })));

/** Objects, named likewise. */
export const latticeTetrahedra = fc
  .array(fc.array(corner, { minLength: 4, maxLength: 4 }), { minLength: 2, maxLength: 5 })
  .map((all) => Object.fromEntries(all.map((corners, i) => [`f${i}`, tetrahedron(corners)])));

/** The centres of the unit cubes, with a layer of empty ones below and beside. */
export const CENTRES = Array.from({ length: (SIDE + 1) ** 3 }, (_, i) =>
  [1, SIDE + 1, (SIDE + 1) ** 2].map((stride) => (Math.floor(i / stride) % (SIDE + 1)) - 0.5),
);

export const boxesAt = (boxes, point) =>
  [...boxes.keys()].filter((i) => boxes[i].every(([low, high], axis) => low < point[axis] && point[axis] < high));
