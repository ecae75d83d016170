/** Every answer that one overlay holds. Each is worked out when first asked for, and none runs the overlay again. */
import { BOOLEAN, check, checked, either, isRecord, NUMBER } from '../features/expect.ts';
import type { Transformation } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import type { Rectangle } from '../geometry/box.ts';
import type { Overlaid } from '../jobs/piece.ts';
import type { Stats } from '../overlay/job.ts';
import { figuresOf } from './2d/figures.ts';
import { planeMapOf } from './2d/plane-map.ts';
import { planeSubdivisionOf } from './2d/plane-subdivision.ts';
import type { FigureOptions, Figures, PlaneMap, PlaneSubdivision } from './2d/types.ts';
import { warningsOfSlivers } from './cell-slivers.ts';
import { type Answers, answersOf } from './answers.ts';
import * as must from './arguments.ts';
import { boundaryOf } from './boundary.ts';
import { cellsOf } from './cells.ts';
import { indexedMeshOf } from './indexed-mesh.ts';
import { makeReport } from './make-report.ts';
import { passagesIn } from './passages.ts';
import { featuresAt } from './point-query.ts';
import { type Report, type ReportOptions, sumStats } from './report.ts';
import { solidsOf } from './solids/solids.ts';
import type { Subdivision } from './subdivision.ts';
// prettier-ignore
import type {
  Boundary, Cells, ChangeOptions, Changes, CheckOptions, CheckOutcome, ClashFilter, ClashTable,
  Contact, ContactOptions, ContactShape, Failure, FeatureInfo, FeaturesAtPoint, GapFilter, GapTable,
  IndexedMesh, LineLog, Passage, Region, Relation, RelationKind, Review, Section,
  Selection, Sides, Solids, Surface, SurfaceFace, Totals,
} from './types.ts';

const allAnswers = new WeakMap<Result, Answers>();

/** For our own writers and the viewer. They are not part of the library. */
export const subdivisionOf = (result: Result): Subdivision => (allAnswers.get(result) as Answers).subdivision;
export const pairsOf = (result: Result): Answers['pairs'] => (allAnswers.get(result) as Answers).pairs;

export class Result {
  readonly dimension: 2 | 3;
  /** The coordinate system of every answer, if it is known. */
  readonly crs?: string;
  /** The input was in longitude and latitude, and `crs` is the projection chosen for it. */
  readonly lonLat: boolean;
  /** How each layer in another system was brought to `crs`, and how well. */
  readonly transformations: Transformation[];
  /** The rectangle in plan that the overlay was held to, if any. */
  readonly bbox?: Rectangle;
  readonly layers: string[];
  readonly warnings: string[];
  readonly faults: Failure[];
  readonly #subdivision: Subdivision;
  readonly #answers: Answers;

  constructor(overlaid: Overlaid, bbox?: Rectangle) {
    const { model, faults } = overlaid;
    this.#answers = answersOf(overlaid, bbox);
    this.#subdivision = this.#answers.subdivision;
    allAnswers.set(this, this.#answers);
    this.dimension = model.dimension;
    this.crs = model.crs;
    this.lonLat = model.lonLat ?? false;
    this.transformations = model.transformations ?? [];
    this.bbox = bbox;
    this.layers = model.layers.map(({ name }) => name);
    this.warnings = [...model.warnings, ...warningsOfSlivers(this.#subdivision)];
    this.faults = faults.map((fault) => ({ ...fault, features: this.#subdivision.keysOf(fault.features) }));
  }

  /**
   * Every feature of every layer, also those that were skipped.
   *
   * @example
   * const skipped = result.features().filter(({ status }) => status === 'skipped');
   */
  features(): FeatureInfo[] {
    return this.#subdivision.model.features.map((_, feature) => this.#answers.feature(feature));
  }

  /**
   * One feature, by its key.
   *
   * @example
   * const { size, attributes } = result.feature('houses/17');
   */
  feature(key: string): FeatureInfo {
    check('key', key, must.KEY);
    return this.#answers.feature(this.#subdivision.featureWithKey(key));
  }

  /**
   * One for each set of features that shares any space. A region is referred to by its place in this list.
   *
   * @example
   * const shared = result.regions().filter(({ features }) => features.length > 1);
   */
  regions(): Region[] {
    const subdivision = this.#subdivision;
    return subdivision.regions.map(({ features, size }) => ({
      features: subdivision.keysOf(features),
      size: subdivision.regionSize(size),
    }));
  }

  /**
   * The regions that a Boolean expression over layers and features picks. Throws a `SelectionError`.
   *
   * @example
   * const { size, regions } = result.select('houses - zoning');
   */
  select(expression: string): Selection {
    check('expression', expression, must.EXPRESSION);
    return this.#answers.selection(expression);
  }

  /**
   * The pairs that lie on opposite sides of a common boundary, or face each other within the tolerance.
   *
   * @example
   * for (const { features, size } of result.contacts({ tolerance: 0.02 })) console.log(features, size);
   */
  contacts(options: ContactOptions = {}): Contact[] {
    return this.#answers.pairs.contacts(checked('options', options, must.CONTACT_OPTIONS));
  }

  /**
   * The contacts, each with where it is: polygons, or in 2D lines.
   *
   * @example
   * const [{ features, polygons }] = result.contactShapes({ tolerance: 0.02 });
   */
  contactShapes(options: ContactOptions = {}): ContactShape[] {
    return this.#answers.contactShapes(checked('options', options, must.CONTACT_OPTIONS));
  }

  /**
   * Each feature's boundary by what lies beyond it, in the order of `features()`.
   *
   * @example
   * const exposed = result.surfaces().reduce((sum, { free }) => sum + free, 0);
   */
  surfaces(options: { tolerance?: number } = {}): Surface[] {
    return this.#answers.surfaces(checked('options', options, { tolerance: NUMBER }).tolerance);
  }

  /**
   * The flat faces of every solid, each with its kind, area, slope and direction. With `shapes`, its polygons too.
   *
   * @example
   * const roofs = result.faces().filter(({ kind }) => kind === 'roof');
   */
  faces(options: { tolerance?: number; shapes?: boolean } = {}): SurfaceFace[] {
    const { tolerance, shapes } = checked('options', options, { tolerance: NUMBER, shapes: BOOLEAN });
    return this.#answers.faces(tolerance, shapes);
  }

  /**
   * The pairs that share space, largest first.
   *
   * @example
   * const { clashes, hidden } = result.clashes({ minThickness: 0.01 });
   */
  clashes(filter: ClashFilter = {}): ClashTable {
    return this.#answers.pairs.clashes(checked('filter', filter, must.CLASH_FILTER));
  }

  /**
   * The pairs that share no space and are at most the clearance apart, nearest first.
   *
   * @example
   * const { gaps } = result.gaps({ between: 'pipes', and: 'trays', clearance: 0.2 });
   */
  gaps(filter: GapFilter = {}): GapTable {
    return this.#answers.pairs.gaps(checked('filter', filter, must.GAP_FILTER));
  }

  /**
   * The clashes and gaps as a coordinator sees them, with rooms and assemblies set aside, for each check.
   *
   * @example
   * const passes = result.checks({ review }).every(({ open }) => open === 0);
   */
  checks(options: CheckOptions = {}): CheckOutcome[] {
    return this.#answers.pairs.checks(checked('options', options, must.CHECK_OPTIONS));
  }

  /**
   * The review to keep for the next version of the model: its checks and marks, with this result as the baseline.
   *
   * @example
   * const { clashes, gone } = later.clashes({ review: earlier.review() });
   */
  review(options: CheckOptions = {}): Review {
    return this.#answers.pairs.review(checked('options', options, must.CHECK_OPTIONS));
  }

  /**
   * Every pair that is not disjoint.
   *
   * @example
   * const nested = result.relations().filter(({ kind }) => kind === 'contains' || kind === 'inside');
   */
  relations(sides: Sides = {}): Relation[] {
    return this.#answers.pairs.relations(checked('sides', sides, must.SIDES));
  }

  /**
   * How the first feature lies to the second.
   *
   * @example
   * const fits = result.relation('houses/17', 'zoning/3') === 'inside';
   */
  relation(first: string, second: string): RelationKind {
    check('first', first, must.KEY);
    check('second', second, must.KEY);
    const [a, b] = [first, second].map((key) => this.#subdivision.featureWithKey(key));
    return this.#answers.pairs.relation(a, b);
  }

  /**
   * Sums the selection, or everything, by attributes. Space in two features of one layer counts once.
   *
   * @example
   * const { rows } = result.totals({ by: ['houses.use', 'parcels.owner'], select: 'houses & parcels' });
   */
  totals(options: { by: string[]; select?: string }): Totals {
    const { by, select } = checked('options', options, { by: must.GROUPINGS, select: must.EXPRESSION });
    check('options.by', by, must.GROUPINGS);
    return this.#answers.totals(by, select);
  }

  /**
   * A level cut through the regions, or those of a selection. It shows what lies just above `z`. 3D only.
   *
   * @example
   * const { area, regions } = result.section(3, { select: 'houses' });
   */
  section(z: number, options: { select?: string } = {}): Section {
    check('z', z, must.HEIGHT);
    return this.#answers.section(z, checked('options', options, { select: must.EXPRESSION }).select);
  }

  /**
   * What changed between two layers: a row for each building, matched by the space they share and not by id.
   *
   * @example
   * const { rows } = result.changes({ before: 'houses', after: 'later', threshold: 0.1 });
   */
  changes(options: ChangeOptions): Changes {
    check('options', options, must.COMPARISON);
    return this.#answers.changes({ before: options.before, after: options.after, threshold: options.threshold ?? 0 });
  }

  /**
   * For each line or point with heights, how much of it lies in each set of solids. A solid includes its boundary.
   *
   * @example
   * for (const { key, features, length } of result.passages()) console.log(key, features, length);
   */
  passages(): Passage[] {
    return passagesIn(this.lineLogs());
  }

  /**
   * What each line meets, in order, as in a borehole's log; and the solids that hold each lone point. None in 2D.
   *
   * @example
   * const [{ stretches }] = result.lineLogs();
   */
  lineLogs(): LineLog[] {
    return this.#answers.lineLogs();
  }

  /**
   * Exact for the decimals that the coordinates are written with. In 2D, z is ignored.
   *
   * @example
   * const { inside, boundary } = result.featuresAt([85012.5, 446020, 3]);
   */
  featuresAt(point: readonly [x: number, y: number, z?: number]): FeaturesAtPoint {
    check('point', point, must.POINT);
    return featuresAt(this.#subdivision, [point[0], point[1], point[2] ?? 0]);
  }

  /**
   * The regions, or the connected lumps of a selection, as closed solids with merged faces. 3D only. With `snap`,
   * they have no film, needle or edge up to that size, and `snapping` says what that changed.
   *
   * @example
   * const { origin, step, groups } = result.solids({ select: 'houses & tunnel' });
   */
  solids(options: { select?: string; snap?: number } = {}): Solids {
    const { select, snap } = checked('options', options, { select: must.EXPRESSION, snap: must.SNAP });
    if (this.dimension !== 3) throw new InputError('A 2D overlay has no solids.');
    return solidsOf(this.#subdivision, this.#answers.selected(select), snap);
  }

  /**
   * The regions, or a selection, as minimal polygons, lines and points. 2D only.
   *
   * @example
   * const { figures } = result.figures({ select: 'roads & zones', regularise: false });
   */
  figures(options: FigureOptions = {}): Figures {
    if (this.dimension !== 2) throw new InputError('A 3D overlay has solids, not figures.');
    return figuresOf(this.#subdivision, checked('options', options, must.FIGURE_OPTIONS));
  }

  /**
   * Every vertex, edge and face, with the features that support it. With `enclose`, lines bound faces too, and the map
   * covers the whole plane and can be selected from, simplified and searched. That inserts the features again. 2D only.
   *
   * @example
   * const { vertices, edges, faces } = result.planeMap();
   * const union = result.planeMap({ enclose: true }).select('a | b').simplify();
   */
  planeMap(options: { enclose: true }): PlaneSubdivision;
  planeMap(options?: { enclose?: false }): PlaneMap;
  planeMap(options: { enclose?: boolean } = {}): PlaneMap | PlaneSubdivision {
    const { enclose } = checked('options', options, { enclose: BOOLEAN });
    if (this.dimension !== 2) throw new InputError('A 3D overlay has no plane map.');
    return enclose ? planeSubdivisionOf(this.#subdivision, this.bbox) : planeMapOf(this.#subdivision);
  }

  /**
   * The unmerged sides around these regions taken together, for drawing.
   *
   * @example
   * const { origin, positions } = result.boundary(result.select('a & b').regions);
   */
  boundary(regions: Iterable<number>): Boundary {
    check('regions', regions, must.REGIONS);
    return boundaryOf(this.#subdivision, regions);
  }

  /**
   * An expression, a selection or some regions as indexed triangles: a closed surface without inner walls, or in 2D
   * the area. The default is all regions.
   *
   * @example
   * const { origin, positions, indices } = result.mesh('a - b');
   * geometry.setAttribute('position', new BufferAttribute(positions, 3)).setIndex(new BufferAttribute(indices, 1));
   * new Mesh(geometry, material).position.set(...origin);
   */
  mesh(chosen: string | Selection | Iterable<number> = this.#subdivision.regions.keys()): IndexedMesh {
    const given: unknown = typeof chosen === 'string' ? this.select(chosen) : chosen;
    const regions = isRecord(given) && 'regions' in given ? given.regions : given;
    check('chosen', regions, { ...must.REGIONS, what: either(must.EXPRESSION, must.REGIONS).what });
    return indexedMeshOf(this.#subdivision, [...(regions as Iterable<number>)], this.bbox);
  }

  /**
   * The cells that lie in features. Needs an overlay that was run with `keepCells`.
   *
   * @example
   * const { points, corners } = (await overlay(inputs, { keepCells: true })).cells();
   */
  cells(): Cells {
    return cellsOf(this.#subdivision);
  }

  /**
   * Counts of what the engine made and did.
   *
   * @example
   * const tetrahedra = result.stats().cells;
   */
  stats(): Stats {
    return sumStats(this.#subdivision.pieces.map(({ stats }) => stats));
  }

  /**
   * The command's report. A 2D selection that is not regularised has the `length` of its lines and the number of its
   * `points` too.
   *
   * @example
   * const json = JSON.stringify(result.report({ select: 'a & b', tolerance: 0.02 }));
   */
  report(options: ReportOptions & FigureOptions = {}): Report {
    return makeReport(this, this.#subdivision, checked('options', options, must.REPORT_OPTIONS));
  }
}
