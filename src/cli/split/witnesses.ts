/**
 * A layer is arranged by what holds for all of it: whether some footprint has a height, where its centre is, how many
 * decimals it needs. Its _witnesses_ are a few of its features for which all that comes out the same. So a batch that is
 * arranged together with them comes out as it would within the whole layer, by the very code that arranges whole layers.
 */
import type { Feature, Layer, LayerSettings, Shape } from '../../features/feature.ts';
import { isNoData } from '../../features/layer-lengths.ts';
import { lengthOf } from '../../features/lengths.ts';
import { hasOwnHeights, liesAtZero } from '../../features/lines-in-space.ts';
import { isFootprint } from '../../features/shapes.ts';
import { Tags } from '../../features/tags.ts';
import { boxOf } from '../../geometry/box.ts';
import { decimalsOf, MAX_DECIMALS } from '../../geometry/decimal.ts';
import { pointAt, type Vec3 } from '../../geometry/vector.ts';

/** A feature as it was read, and its index in its layer. */
export interface Witness {
  position: number;
  feature: Feature;
}

/** Extrusion looks these up without being told to. */
const USUAL_LENGTHS = [
  ...['height', 'base', 'min_height'],
  ...['building:levels', 'building_levels', 'building:l', 'building_l', 'building:min_level', 'building_min_level'],
];

const lengthsNamedIn = ({ height, base, top, minHeight, radius, width }: LayerSettings): string[] =>
  [height, base, top, minHeight, radius, width].filter((choice) => typeof choice === 'string');

class Extremes {
  /** The least x, y and z, and then the greatest, negated. */
  readonly values = Array<number>(6).fill(Infinity);
  readonly witnesses: Witness[] = [];
  decimals = 0;
}

export class Witnesses {
  /** The first feature with each trait. */
  private readonly firsts = new Map<string, Witness>();
  /** By stage, and then by the feature's own system. */
  private readonly extremes = new Map<string, Map<string | undefined, Extremes>>();
  private readonly lengths: string[];

  constructor(private readonly settings: LayerSettings) {
    this.lengths = [...new Set([...USUAL_LENGTHS, ...lengthsNamedIn(settings)])];
  }

  /** In the order of the layer. */
  get all(): Witness[] {
    const extreme = [...this.extremes.values()].flatMap((stage) => [...stage.values()].flatMap((one) => one.witnesses));
    const byPosition = new Map([...this.firsts.values(), ...extreme].map((witness) => [witness.position, witness]));
    return [...byPosition.values()].sort((a, b) => a.position - b.position);
  }

  /** Layers with the same traits have the same bearing on others. */
  get traits(): string[] {
    return [...this.firsts.keys()].filter((trait) => !/ decimals \d+$/.test(trait)).sort();
  }

  /** Takes the features in their order. */
  consider(witness: Witness, offset: Vec3): void {
    const { feature } = witness;
    const { shape, lod, type, crs, vertices } = feature;
    this.note(`${shape.kind} ${lod === undefined} ${vertices.length === 0} ${crs}`, witness);
    if (this.settings.types) this.note(`type ${type}`, witness);
    if (shape.kind === 'flat') for (const trait of this.traitsOfFlat(feature, offset)) this.note(trait, witness);
    this.measure('read', witness, feature);
  }

  /** @param outcome what the witness has become at this stage of being arranged */
  considerAs(stage: string, witness: Witness, outcome: Feature): void {
    this.note(`${stage} ${outcome.shape.kind}`, witness);
    this.measure(stage, witness, outcome);
  }

  private note(trait: string, witness: Witness): void {
    if (!this.firsts.has(trait)) this.firsts.set(trait, witness);
  }

  private traitsOfFlat(feature: Feature, offset: Vec3): string[] {
    const kind = `${isFootprint(feature)} ${hasOwnHeights(feature)} ${liesAtZero(feature, { offset } as Layer)}`;
    const tags = new Tags(feature);
    const isOwn = ([name, value]: [string, unknown]) => /^height$/i.test(name) && value !== null && value !== '';
    const traits = [`${kind} ${tags.isOsm} ${Object.entries(feature.attributes).some(isOwn)}`];
    for (const name of this.lengths) {
      const given = tags.get(name);
      if (given === undefined) continue;
      const length = lengthOf(given, this.settings.decimal);
      traits.push(`${kind} ${name} ${length && Math.sign(length.value)} ${!length?.metres} ${isNoData(tags, name)}`);
    }
    return traits;
  }

  private measure(stage: string, witness: Witness, { vertices, crs }: Feature): void {
    let systems = this.extremes.get(stage);
    if (!systems) this.extremes.set(stage, (systems = new Map()));
    let extremes = systems.get(crs);
    if (!extremes) systems.set(crs, (extremes = new Extremes()));
    const { min, max } = boxOf(vertices);
    for (let at = 0; at < 6; at++) {
      const value = at < 3 ? min[at] : -max[at - 3];
      if (!(value < extremes.values[at])) continue;
      extremes.values[at] = value;
      extremes.witnesses[at] = witness;
    }
    const decimals = decimalsOf(vertices, extremes.decimals, MAX_DECIMALS);
    if (decimals > extremes.decimals) this.note(`${stage} ${crs} decimals ${decimals}`, witness);
    extremes.decimals = decimals;
  }
}

/** A witness with more vertices is too costly to be arranged again with every batch of another layer. */
const MOST_VERTICES = 64;

/** Counter-clockwise in plan, and then down and up. */
const DIRECTIONS: Vec3[] = [
  ...[1, 1, 0, -1, -1, -1, 0, 1].map((x, at, all): Vec3 => [x, all[(at + 6) % 8], 0]),
  [0, 0, -1],
  [0, 0, 1],
];

function farthest(vertices: Float64Array, [x, y, z]: Vec3): number {
  let [best, most] = [0, -Infinity];
  for (let at = 0; at < vertices.length; at += 3) {
    const along = x * vertices[at] + y * vertices[at + 1] + z * vertices[at + 2];
    if (along > most) [best, most] = [at / 3, along];
  }
  return best;
}

/** A small feature of the same kind, with the same box and attributes. */
export function miniatureOf(feature: Feature): Feature {
  const { vertices, shape } = feature;
  if (vertices.length <= 3 * MOST_VERTICES) return feature;
  const extremes = DIRECTIONS.map((direction) => farthest(vertices, direction));
  const ring = [...new Set(extremes.slice(0, 8))].map((_, at) => at);
  const faces = ring.slice(2).map((corner) => ({ rings: [[0, corner - 1, corner]] }));
  const shapeOf = (): Shape => {
    if (shape.kind === 'surface') return { kind: 'surface', faces };
    if (shape.kind === 'solids') return { kind: 'solids', solids: [[faces]] };
    if (shape.kind === 'lines') return { kind: 'lines', lines: [ring], points: [] };
    if (shape.kind !== 'flat') return shape;
    const [polygons, lines] = isFootprint(feature) ? [[[ring]], []] : [[], [ring]];
    return { kind: 'flat', polygons, lines, points: [], hasHeights: shape.hasHeights };
  };
  const corners = [...new Set(extremes)].flatMap((vertex) => pointAt(vertices, vertex));
  return { ...feature, vertices: Float64Array.from(corners), shape: shapeOf() };
}
