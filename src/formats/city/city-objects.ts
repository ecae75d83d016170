/**
 * Which objects of a city model become features, and with which geometry. CityJSON and CityGML share these rules.
 * Invariant: a building counts once, whether it is drawn in several ways, or both as a whole and in parts.
 */
import type { Feature, LayerSettings } from '../../features/feature.ts';
import { packedShape } from '../../features/packed-shape.ts';
import { stillWorking } from '../../features/pulse.ts';
import type { Content } from '../input/input-file.ts';
import { LIMITS } from '../input/limits.ts';
import { isWantedType } from '../input/types.ts';
import { type FeatureGeometry, unusable } from '../input/vertices.ts';
import { combineGeometry } from './combine-geometry.ts';
import { partsWithin } from './whole-and-parts.ts';

/** At one LoD, the earliest kind that an object has is used whole. Of the later ones, only what they add is. */
const KINDS = ['solid', 'boundary', 'surface', 'other'] as const;

/** One of the ways in which a file gives an object's geometry, such as a solid at LoD 2 or a footprint at LoD 0. */
export interface Representation {
  lod?: string;
  /** `boundary` is a surface that has semantics; `other` is points and lines. */
  kind: (typeof KINDS)[number];
}

export interface CityObject<D extends Representation> {
  id: string;
  type?: string;
  attributes: Record<string, unknown>;
  parent?: CityObject<D>;
  representations: D[];
}

/** The members of a group are not its parts, and a group is a feature only if it has geometry of its own. */
export const isGroup = ({ type }: { type?: string }): boolean => type === 'CityObjectGroup';

/** Lines and points count only where there is nothing else. */
export function preferred<D extends Representation>(representations: D[]): D[] {
  const withFaces = representations.filter(({ kind }) => kind !== 'other');
  return withFaces.length > 0 ? withFaces : representations;
}

/** Of more objects at once, as when a file lists all parts after all buildings, the faces are packed as they are made. */
const MOST_UNPACKED = 3000;

const levelOf = (lod: string | undefined): number => Number.parseFloat(lod ?? '') || 0;

export class CityFeatures {
  readonly features: Feature[] = [];
  private readonly lods = new Set<string>();
  private readonly types = new Set<string>();
  private readonly lod: string | undefined;

  constructor(private readonly settings: LayerSettings) {
    this.lod = settings.lod?.replace(/^lod\s*/i, '');
  }

  /** Takes objects together with all their parents and parts. */
  add<D extends Representation>(
    objects: CityObject<D>[],
    build: (representations: D[], object: CityObject<D>) => FeatureGeometry,
  ): void {
    const withFaces = (object: CityObject<D>) => object.representations.filter(({ kind }) => kind !== 'other');
    const chosen = new Map(objects.map((object) => [object, this.choose(withFaces(object))]));
    const hasParts = new Set(objects.map((object) => object.parent));
    const hasDrawnParts = new Set<CityObject<D>>();
    for (const [object, representations] of chosen) {
      if (representations.length > 0 && !isFootprint(representations[0]))
        ancestorsOf(object).forEach((one) => hasDrawnParts.add(one));
    }

    const features = new Map<CityObject<D>, Feature>();
    for (const [object, representations] of chosen) {
      stillWorking();
      if (object.type) this.types.add(object.type);
      for (const { lod } of object.representations) if (lod) this.lods.add(lod);
      const ancestors = ancestorsOf(object);
      if (![object, ...ancestors].some(({ type }) => isWantedType(type, this.settings))) continue;
      const isDrawnByOthers =
        representations.length === 0
          ? hasParts.has(object) || ancestors.some((one) => chosen.get(one)?.length)
          : isFootprint(representations[0]) && hasDrawnParts.has(object);
      if (isDrawnByOthers) continue;

      const isThin = representations.length === 0 && !this.settings.ground && withFaces(object).length === 0;
      const used = isThin ? this.choose(object.representations) : representations;
      const built = byKind(used).map((ofKind) => build(ofKind, object));
      const geometry = built.length > 0 ? built.reduce(combineGeometry) : unusable(this.whyNot(object.representations));
      const { vertices, shape } = this.wantsFootprints(object) ? inPlan(geometry) : geometry;
      features.set(object, {
        id: object.id,
        type: object.type,
        lod: used[0]?.lod,
        attributes: ancestors.reduce((own, { attributes }) => ({ ...attributes, ...own }), object.attributes),
        vertices,
        shape: objects.length > MOST_UNPACKED ? packedShape(shape) : shape,
      });
    }
    dropRepeats(features);
    for (const feature of features.values()) this.features.push(feature);
  }

  content(): Content {
    const lods = [...this.lods].sort((a, b) => levelOf(a) - levelOf(b));
    return { features: this.features, offers: { lods, types: [...this.types].sort() } };
  }

  /**
   * The representations at the highest LoD that fits the settings. LoD `2` takes `2.2` too. A footprint and the edge of
   * the roof are two ways to draw the same plan, so of those only the best kind is taken.
   */
  private choose<D extends Representation>(representations: D[]): D[] {
    const { lod } = this;
    if (lod === undefined && representations.length < 2) return representations;
    let fitting = [...representations];
    if (lod !== undefined) {
      const exact = fitting.filter(
        (representation) => representation.lod === lod || Number(representation.lod) === Number(lod),
      );
      fitting =
        exact.length > 0 ? exact : fitting.filter((representation) => representation.lod?.startsWith(`${lod}.`));
    }
    const compare = (a: D, b: D) => levelOf(b.lod) - levelOf(a.lod) || KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind);
    fitting.sort(compare);
    const [best] = fitting;
    return fitting.filter(
      (one) => levelOf(one.lod) === levelOf(best.lod) && (one.kind === best.kind || !isFootprint(one)),
    );
  }

  private whyNot(representations: Representation[]): string {
    if (representations.length === 0) return 'it has no geometry';
    const usable = preferred(representations);
    if (this.settings.ground && usable[0].kind === 'other') return 'it has only points or lines';
    const lods = new Set(usable.map(({ lod }) => lod ?? 'unstated'));
    return `it has no geometry at LoD ${this.lod}, only at ${[...lods].join(', ')}`;
  }

  private wantsFootprints({ type }: CityObject<Representation>): boolean {
    return this.lod !== undefined && levelOf(this.lod) < 1 && !this.settings.ground && !type?.includes('Relief');
  }
}

/**
 * Where a building is drawn both as a whole and in parts, keeps the parts if they make up all of it in at least as much
 * detail. Otherwise it keeps the whole, and the parts that lie beside it. Rooms and installations are not parts.
 */
function dropRepeats<D extends Representation>(features: Map<CityObject<D>, Feature>): void {
  const partsOf = new Map<CityObject<D>, CityObject<D>[]>();
  for (const object of features.keys()) {
    let part = object;
    for (const whole of ancestorsOf(object)) {
      if (!part.type?.endsWith('Part')) break;
      if (features.has(whole) && !partsOf.get(whole)?.push(object)) partsOf.set(whole, [object]);
      part = whole;
    }
  }
  const innerFirst = [...partsOf].sort(([a], [b]) => ancestorsOf(b).length - ancestorsOf(a).length);
  for (const [object, all] of innerFirst) {
    const whole = features.get(object);
    if (!whole) continue;
    const parts = all.flatMap((part) => {
      const feature = features.get(part);
      return feature ? { ...feature, part } : [];
    });
    const { within, areAll } = partsWithin(whole, parts);
    if (areAll && within.some(({ lod }) => levelOf(lod) >= levelOf(whole.lod))) features.delete(object);
    else for (const { part } of within) features.delete(part);
  }
}

/** In the order of `KINDS`, and without the kinds that none has. */
function byKind<D extends Representation>(representations: D[]): D[][] {
  if (representations.length === 1) return [representations];
  return KINDS.map((kind) => representations.filter((one) => one.kind === kind)).filter((some) => some.length > 0);
}

const isFootprint = ({ lod, kind }: Representation): boolean =>
  kind !== 'solid' && lod !== undefined && levelOf(lod) < 1;

function inPlan({ vertices, shape }: FeatureGeometry): FeatureGeometry {
  if (shape.kind !== 'surface') return { vertices, shape };
  return { vertices, shape: { kind: 'flat', polygons: shape.faces.map(({ rings }) => rings), lines: [], points: [] } };
}

/** A batch has at least this many objects, if there are so many. Its faces are then garbage while they are young. */
const BATCH = 32;

/** The objects in their order, cut only where no part is on one side and its parent on the other. */
export function inBatches<D extends Representation>(objects: CityObject<D>[]): CityObject<D>[][] {
  if (objects.length <= BATCH) return [objects];
  const places = new Map(objects.map((object, at) => [object, at]));
  // For each object, the last that must be in its batch.
  const reach = Int32Array.from(objects.keys());
  objects.forEach(({ parent }, at) => {
    const other = (parent && places.get(parent)) ?? at;
    reach[Math.min(at, other)] = Math.max(reach[Math.min(at, other)], at, other);
  });
  const batches: CityObject<D>[][] = [];
  for (let at = 0, start = 0, last = 0; at < objects.length; at++) {
    last = Math.max(last, reach[at]);
    if (at === last && (at + 1 - start >= BATCH || at + 1 === objects.length))
      batches.push(objects.slice(start, (start = at + 1)));
  }
  return batches;
}

/** Nearest first. A file may make parents of one another; the walk stops where it comes round. */
function ancestorsOf<D extends Representation>(object: CityObject<D>): CityObject<D>[] {
  const ancestors: CityObject<D>[] = [];
  for (let next = object.parent; next && ancestors.length < LIMITS.nesting; next = next.parent) {
    if (next === object || ancestors.includes(next)) break;
    ancestors.push(next);
  }
  return ancestors;
}
