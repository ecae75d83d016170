/** Edges to recover by hand, from easy to hard. In each input it is the first edge of the second feature. */
import type { Vec3 } from '../../../src/geometry/vector.ts';
import type { Step } from '../../../src/overlay/steps.ts';
import { BESIDE_TRIANGLE, bipyramid } from '../course/common.ts';
import { hourglass, type Input, type Point, polygonWithDiagonal, solidWithDiagonal } from '../inputs.ts';
import type { Recording } from '../recording.ts';
import type { Start } from './board.ts';

export interface Puzzle {
  /** Part of links, so it never changes. */
  id: string;
  title: string;
  input: Input;
}

const FROM: Vec3 = [0.12, -1, 0.5];

/** The solid on these vertices and on the two ends of the edge, which are `reach` to each side. */
const spindle = (reach: number, others: Vec3[]): Input => ({
  ...solidWithDiagonal([[-reach, 0, 0], [reach, 0, 0], ...others], FROM),
  room: 0.9,
});

// prettier-ignore
const HEXAGON: Point[] = [[0, 0], [6, -4], [13, -4], [20, 0], [15, 4], [8, 5]];

// prettier-ignore
export const PUZZLES: Puzzle[] = [
  { id: 'hexagon', title: 'A hexagon', input: polygonWithDiagonal(HEXAGON, 0, 3) },
  { id: 'hourglass', title: 'Between curved walls', input: hourglass(3) },
  { id: 'one-face', title: 'One face', input: { ...solidWithDiagonal(bipyramid(8, -8), BESIDE_TRIANGLE), room: 1 } },
  { id: 'three-faces', title: 'Three faces', input: spindle(13, [[-6, -2, 9], [-5, -9, -6], [-1, 10, -4], [5, -3, 8], [8, -6, -5]]) },
  { id: 'reflex', title: 'Edges must go too', input: spindle(12, [[-4, -3, -6], [-4, -2, 7], [1, -9, -2], [-1, 4, -7], [4, 5, 4]]) },
  { id: 'tangle', title: 'A tangle', input: spindle(12, [[-5, 10, -1], [-4, 0, 9], [-2, -1, -9], [3, 8, 4], [5, -6, 7], [6, 1, -7]]) },
];

export function firstWalkOf({ steps }: Recording): Step {
  const walk = steps.find(({ place, facts }) => place.feature === 1 && facts.kind === 'walk');
  if (!walk) throw new Error('The puzzle has no edge to recover.');
  return walk;
}

export const startAt = ({ index, subject }: Step): Start => ({ steps: index, edge: subject[0] });
