/**
 * Takes out the crossings and pinches that snapping leaves, and the pinches that the exact overlay has too. For each
 * flaw, edits are tried until one leaves fewer flaws around it. The count falls with every edit, so this ends.
 */
import { type Complex, OUTSIDE, type SnapTriangle } from './complex.ts';
import { crossing, pinchAt, pinchedVertices } from './flaws.ts';
import { type Move, Moves } from './moves.ts';
import { dissolveThinShells, type ObjectShell } from './shells.ts';

/** A crossing counts as this many pinches: it is the harder to mend. */
const CROSSING = 8;

/** How far edits may go, in sizes. The next is tried when a round mends nothing. */
const REACHES = [1, 2, 4];

/** Real models need a small part of this. It bounds the time where the size is as large as the features themselves. */
const LEAST_TRIES = 20_000;
const TRIES_PER_TRIANGLE = 10;

/** The flaws that these triangles and vertices have a part in, or any number above `most`. */
function flawsOf(complex: Complex, triangles: Set<SnapTriangle>, vertices: Set<number>, most = Infinity): number {
  let count = 0;
  for (const vertex of vertices) count += pinchAt(complex, vertex);
  for (const triangle of triangles) {
    if (count > most) break;
    // Two of the given triangles that cross are found from both.
    for (const other of crossing(complex, triangle))
      count += other !== triangle && triangles.has(other) ? CROSSING / 2 : CROSSING;
  }
  return count;
}

/** Makes the first of the moves that leaves fewer flaws, if any does. Each that is tried is taken from the budget. */
function makeFirstGood(complex: Complex, moves: Iterable<Move>, budget: { tries: number }): boolean {
  if (budget.tries <= 0) return false;
  for (const move of moves) {
    const { removed, added } = complex.tryOut(move, (change) => change);
    const vertices = new Set([...removed, ...added].flatMap(({ corners }) => corners));
    const before = flawsOf(complex, removed, vertices);
    // A try in a tangle takes as long as many others.
    budget.tries -= 1 + before / CROSSING;
    if (budget.tries <= 0) break;
    if (before === 0) continue;
    if (complex.tryOut(move, (change) => flawsOf(complex, change.added, vertices, before)) >= before) continue;
    move();
    return true;
  }
  return false;
}

/**
 * @param isSuspect whether a triangle may cross another
 * @returns the shells as they are in the end
 */
export function mend(
  complex: Complex,
  size: number,
  isSuspect: (triangle: SnapTriangle) => boolean,
  keepPinches = false,
): ObjectShell[] {
  let suspects = [...complex.triangles].filter(isSuspect);
  complex.onAdd = (triangle) => suspects.push(triangle);
  const budget = { tries: LEAST_TRIES + TRIES_PER_TRIANGLE * complex.triangles.size };
  let shells = dissolveThinShells(complex, size);
  for (let level = 0; level < REACHES.length && budget.tries > 0;) {
    const moves = new Moves(complex, size, REACHES[level] * size);
    let [mended, left] = [0, 0];
    const attempt = (candidates: Iterable<Move>) => (makeFirstGood(complex, candidates, budget) ? mended++ : left++);

    const pinches = shells.flatMap((shell) =>
      keepPinches || shell.object === OUTSIDE
        ? []
        : pinchedVertices(complex, shell).map((vertex) => ({ vertex, shell })),
    );
    const crossed: SnapTriangle[] = [];
    for (const triangle of suspects) {
      for (const other of triangle.isLive ? crossing(complex, triangle) : []) {
        if (triangle.isLive && other.isLive) attempt(moves.forCrossing(triangle, other));
        crossed.push(triangle);
      }
    }
    suspects = [...new Set(crossed)];
    if (mended === 0) {
      for (const { vertex, shell } of pinches) {
        if (pinchAt(complex, vertex) > 0) attempt(moves.forPinch(vertex, shell.object));
      }
    }
    if (mended > 0) shells = dissolveThinShells(complex, size);
    else if (left === 0) break;
    else level++;
  }
  complex.onAdd = undefined;
  return shells;
}
