/**
 * What distances are measured to: each feature's faces, lines and points, in trees that are made when first needed.
 * Invariant: every face of an outline has the feature on one side at least, and the faces wind around just the feature.
 */
import { type Body, isWound, type ModelFeature } from '../../features/body.ts';
import { type Box, boxOf, widened } from '../../geometry/box.ts';
import { pointAt } from '../../geometry/vector.ts';
import { jobOf } from '../../jobs/divide.ts';
import type { Piece } from '../../jobs/piece.ts';
import { runJob } from '../../jobs/run-job.ts';
import { isLargeSolid } from '../../jobs/tiles.ts';
import { faceCount, featuresOfPart, polygonOfFace, tileFacesOf, without } from '../faces.ts';
import { piecesIn } from '../strips.ts';
import type { Subdivision } from '../subdivision.ts';
import { boxHolds } from '../window.ts';
import { SimplexTree } from './simplex-tree.ts';
import type { Corners } from './simplices-meet.ts';

export interface FeatureOutline {
  faces: SimplexTree;
  /** The lines and the lone points. */
  thin: SimplexTree;
  /** It has corners where faces cross, which are not on the grid and had to be rounded. */
  isRounded: boolean;
  /** Another overlay may have other faces for it: they come from a network, or a tile may have only some of them. */
  mayVary?: boolean;
  /** For a tile's part of it: where its faces are all there, so that they tell what is inside. */
  known?: Box;
}

/** Whether a tile has only some of the feature's faces. */
export const isInPart = ({ inTile }: ModelFeature): boolean => inTile?.whole === false;

function simplicesOf(points: ArrayLike<number>, numbers: ArrayLike<number> = [], size: number): Corners[] {
  const corners = Array.from(numbers, (point) => pointAt(points, point));
  return Array.from({ length: corners.length / size }, (_, i) => corners.slice(size * i, size * (i + 1)));
}

/** Visits each face once, also one on the border between two tiles, with the features that are really on its sides. */
function visitFaces(
  pieces: Piece[],
  visit: (piece: Piece, face: number, back: number[], front: number[]) => void,
): void {
  for (const piece of pieces) {
    const tileFaces = tileFacesOf(piece);
    for (let face = 0; face < faceCount(piece); face++) {
      const { beyond, owned = true } = tileFaces.get(face) ?? {};
      const back = featuresOfPart(piece, piece.faceParts[2 * face]);
      if (owned) visit(piece, face, back, beyond ?? featuresOfPart(piece, piece.faceParts[2 * face + 1]));
    }
  }
}

/** The features that have a face with the feature on neither side of it: an overhang, a flap or a spike. */
function withStrayFaces(pieces: Piece[]): Set<number> {
  const features = new Set<number>();
  visitFaces(pieces, ({ marks, faceMarks, facets }, face, back, front) => {
    for (const facet of marks[faceMarks[face]]) {
      const [feature, isLine] = [facets[2 * facet], facets[2 * facet + 1] < 0];
      if (!isLine && !back.includes(feature) && !front.includes(feature)) features.add(feature);
    }
  });
  return features;
}

/** The faces at which each of the wanted features ends, pointing out of it. */
function boundariesOf(
  pieces: Piece[],
  dimension: number,
  isWanted: (feature: number) => boolean,
): Map<number, Corners[]> {
  const boundaries = new Map<number, Corners[]>();
  visitFaces(pieces, (piece, face, back, front) => {
    for (const feature of [...without(back, front), ...without(front, back)].filter(isWanted)) {
      const corners = polygonOfFace(piece, dimension, face).slice(0, dimension);
      if (front.includes(feature)) corners.reverse();
      if (!boundaries.get(feature)?.push(corners)) boundaries.set(feature, [corners]);
    }
  });
  return boundaries;
}

export class Outlines {
  private readonly subdivision: Subdivision;
  private readonly window: Box;
  private readonly stray: Set<number>;
  private boundaries?: Map<number, Corners[]>;
  private readonly made = new Map<number, FeatureOutline>();

  constructor(subdivision: Subdivision, window: Box) {
    this.subdivision = subdivision;
    this.window = window;
    this.stray = withStrayFaces(subdivision.pieces);
  }

  of(feature: number): FeatureOutline {
    const outline = this.made.get(feature) ?? this.make(feature);
    this.made.set(feature, outline);
    return outline;
  }

  /** Frees one that will not be asked for again. */
  forget(feature: number): void {
    this.made.delete(feature);
  }

  private make(feature: number): FeatureOutline {
    const { dimension, features } = this.subdivision.model;
    const body = features[feature].body as Body;
    const { points, lines, dots } = body;
    const thin = new SimplexTree([...simplicesOf(points, lines, 2), ...simplicesOf(points, dots, 1)]);
    const isSeenWhole = boxHolds(this.window, widened(boxOf(points), 1));
    const isPart = isInPart(features[feature]);
    // Beyond the rectangle, where the overlay has not seen it, a ring may have a spike, and a repaired solid a flap.
    const isSure = isSeenWhole || (dimension === 3 && features[feature].status === 'ok');
    const isPlain = body.faces.length === 0 || (this.isItsFaces(feature) && isSure);
    const found = isPlain ? undefined : this.boundaryOf(feature, body, isSeenWhole);
    return {
      faces: new SimplexTree(found ?? simplicesOf(points, body.faces, dimension)),
      thin,
      isRounded: !!found && !found.flat(2).every(Number.isInteger),
      mayVary: isPart || found !== undefined || isLargeSolid(body, dimension),
      known: isPart ? this.window : undefined,
    };
  }

  /** Whether the body's own faces serve. They are fewer than the network's, and have no rounded corners. */
  private isItsFaces(feature: number): boolean {
    const body = this.subdivision.model.features[feature].body as Body;
    return isWound(body) && !body.positive && !this.stray.has(feature);
  }

  /**
   * From the overlay, or for a feature that reaches out of its rectangle, from a network that has that feature alone.
   * Nothing if that shows that its own faces serve.
   */
  private boundaryOf(feature: number, body: Body, isSeenWhole: boolean): Corners[] | undefined {
    const { model, pieces } = this.subdivision;
    if (isSeenWhole) {
      this.boundaries ??= boundariesOf(pieces, model.dimension, (one) => !this.isItsFaces(one));
      return this.boundaries.get(feature) ?? [];
    }
    const { min, max } = widened(this.window, Math.floor((model.tile?.margin ?? 0) / model.grid.step));
    const alone = isInPart(model.features[feature])
      ? piecesIn(model, [min[0], min[1], max[0], max[1]], [feature])
      : [runJob(jobOf(model, [{ member: { feature, body }, box: boxOf(body.points) }], {}))];
    if (this.isItsFaces(feature) && !withStrayFaces(alone).has(feature)) return undefined;
    return boundariesOf(alone, model.dimension, () => true).get(feature) ?? [];
  }
}
