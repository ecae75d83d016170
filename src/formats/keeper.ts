/**
 * Keeps features in little memory as a reader hands them over: their faces are packed, and those far from where geometry
 * is wanted lose theirs. It also counts what is kept, so that a caller can stop a reading that will not fit.
 */
import type { Feature, LayerSettings, Shape } from '../features/feature.ts';
import { packedShape } from '../features/packed-shape.ts';
import { boxOf, meetsInPlan, type Rectangle } from '../geometry/box.ts';
import { decimalsOf, MAX_DECIMALS, roundTo } from '../geometry/decimal.ts';
import { add, type Vec3 } from '../geometry/vector.ts';
import type { Content, FeatureTaker, InputFile, Keeping } from './input/input-file.ts';
import { LARGE_INPUT, LIMITS } from './input/limits.ts';

const NO_SOLIDS: Shape = { kind: 'solids', solids: [] };
const NO_FACES: Shape = { kind: 'surface', faces: [] };

/** The settings that leave a solid's vertices as they are, or only shift them all. With any other, nothing is dropped. */
// prettier-ignore
const HARMLESS = new Set<string>([
  'name', 'lod', 'types', 'crs', 'encoding', 'columns', 'decimal', 'placement', 'oneLayer',
  'height', 'base', 'top', 'minHeight', 'levelHeight', 'radius', 'sides', 'spatial',
]);

const leavesVertices = (settings: LayerSettings): boolean =>
  Object.entries(settings).every(([name, value]) => value === undefined || HARMLESS.has(name)) &&
  !settings.placement?.turn.some(Boolean);

/** The corners of the box, and a vertex with the most decimals if they have fewer. The grid is chosen from those. */
function standInFor(vertices: Float64Array, corners: number[]): Float64Array {
  let decimals = decimalsOf(corners, 0, MAX_DECIMALS);
  let finest: Iterable<number> = [];
  for (let at = 0; at < vertices.length && decimals < MAX_DECIMALS; at++) {
    if (roundTo(vertices[at], decimals) === vertices[at]) continue;
    decimals = decimalsOf([vertices[at]], decimals, MAX_DECIMALS);
    finest = vertices.subarray(at - (at % 3), at - (at % 3) + 3);
  }
  return Float64Array.of(...corners, ...finest);
}

export class Keeper implements FeatureTaker {
  private readonly taken = new Map<InputFile, Feature[]>();

  constructor(private readonly keeping: Keeping = {}) {}

  take(file: InputFile, features: Feature[], offset?: Vec3): void {
    const kept = this.taken.get(file) ?? [];
    this.taken.set(file, kept);
    const { settings } = file;
    const shift = add(offset ?? [0, 0, 0], settings.placement?.move ?? [0, 0, 0]);
    const within = this.keeping.within && leavesVertices(settings) ? this.keeping.within(file) : undefined;
    const isPacked = this.keeping.isLarge || file.whole.length > LARGE_INPUT;
    for (const feature of features) {
      if (!(within && dropped(feature, shift, within)) && isPacked) feature.shape = packedShape(feature.shape);
      kept.push(feature);
    }
    this.keeping.onKept?.(features, file);
  }

  forget(file: InputFile): void {
    this.taken.delete(file);
    this.keeping.onForgotten?.(file);
  }

  /** What a reader has returned, with the features that it handed over before. */
  completed(file: InputFile, content: Content): Content {
    const { features, offset, precision, up } = content;
    // Squaring up moves vertices, and looks at every face many times.
    if (precision || up) this.keeping.onKept?.(features, file);
    else this.take(file, features, offset);
    const all = [...(this.taken.get(file) ?? []), ...(precision || up ? features : [])];
    this.taken.delete(file);
    return { ...content, features: all };
  }
}

/** Makes a stand-in of the feature if it is a solid or a surface that meets no rectangle. */
function dropped(feature: Feature, shift: Vec3, rectangles: Rectangle[]): boolean {
  const { shape, vertices } = feature;
  if ((shape.kind !== 'solids' && shape.kind !== 'surface') || vertices.length === 0 || feature.crs) return false;
  const { min, max } = boxOf(vertices);
  if (meetsInPlan({ min, max }, rectangles, shift)) return false;
  // What cannot be a coordinate is still refused, wherever it is.
  for (let at = 0; at < vertices.length; at++) if (!(Math.abs(vertices[at]) <= LIMITS.coordinate)) return false;
  feature.vertices = feature.standIn = standInFor(vertices, [...min, ...max]);
  feature.shape = shape.kind === 'solids' ? NO_SOLIDS : NO_FACES;
  return true;
}
