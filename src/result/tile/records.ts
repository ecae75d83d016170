/**
 * What the report of a tile has beyond any other: all that merging needs to give every answer of one run. It is a stored
 * format. Features are named by their numbers in that run, and sizes are in grid steps unless they say otherwise.
 */
import type { Body, ModelFeature, ModelLayer } from '../../features/body.ts';
import type { Tile } from '../../features/tile.ts';
import type { Box } from '../../geometry/box.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import type { Overlap } from '../clashes/find.ts';
import type { FoundGap } from '../gaps/find.ts';
import type { LineTrace } from '../passages.ts';
import type { Report, ReportOptions } from '../report.ts';
import type { FaceSum } from '../surfaces/face-list.ts';
import type { Change, GroupBy, KnownPair, PairMark, RelationKind, SurfaceKind } from '../types.ts';

/** What a tile was asked. Its review has no marks and no pairs: those go with the records of their pairs. */
export interface TileQuestions extends ReportOptions {
  groupBy?: GroupBy;
  regularise?: false;
}

export interface TileHead extends Pick<Tile, 'set' | 'name' | 'index' | 'count' | 'features' | 'grid' | 'bbox'> {
  metres?: number;
  layers: Pick<ModelLayer, 'name' | 'file' | 'droppedHeights' | 'settings'>[];
  /** Those that are true of the whole input. */
  warnings: string[];
  questions: TileQuestions;
  /** With a section: the lowest and the highest of what is selected. */
  heights?: [number, number];
  /** With a selection that is not regularised: this tile's share of its lines, in the input's units, and of its points. */
  besidesArea?: { length: number; points: number };
}

/** A `FaceSum`. Faces are most of a tile's report, so their fields go unnamed. */
export type FaceRecord = [flat: number, way: number, kind: SurfaceKind, surface: string, ...sums: number[]];

type Plain<Value> = { [Name in keyof Value]: Value[Name] extends ArrayBufferView ? number[] : Value[Name] };

/** As much of a body as says where the feature is. */
export type BodyRecord = Plain<
  Pick<Body, 'points' | 'faces' | 'addedFaces' | 'positive' | 'polygons' | 'enclosing'>
> & {
  trimmed?: Plain<NonNullable<Body['trimmed']>>;
  /** It has only the faces near this tile. */
  isPart?: true;
};

export interface FeatureRecord extends Pick<
  ModelFeature,
  'layer' | 'type' | 'attributes' | 'precision' | 'curveError'
> {
  number: number;
  /** It has only lines and points. */
  isThin?: true;
  /** Around all of it. Only if it has a body, and reaches a border or clashes. */
  box?: Box;
  /** It does not lie wholly within the tile. */
  reachesOut?: true;
  size: number;
  /** See `Meetings`. */
  elements: number;
  faces?: FaceRecord[];
  trace?: LineTrace;
  /** Only for a feature that is compared, if what it is matched with may depend on other tiles. */
  body?: BodyRecord;
}

export interface PairRecord {
  /** Ascending. */
  features: [number, number];
  overlap?: Overlap;
  /** In the input's units, as is the gap. */
  contact?: number;
  /** Within some clearance that was asked for. The two may still clash in another tile. */
  gap?: Omit<FoundGap, 'pair'>;
  closeness?: RelationKind;
  /** For each of the two, how many of its elements lie within the other. */
  within?: [number, number];
  /** They are in contact within their files' precision. */
  isFaceToFace?: true;
  marks?: PairMark[];
  /** What the review's baseline says of them. */
  known?: KnownPair[];
}

/** A row that no other tile can alter. Its sizes are in the input's units. */
export interface ChangeRecord {
  /** Those of both versions, ascending. */
  features: number[];
  row: Omit<Change, 'regions'>;
}

export interface TileRecords {
  tile: TileHead;
  /** One for each of the report's `features`. */
  tileFeatures: FeatureRecord[];
  tilePairs: PairRecord[];
  tileChanges: ChangeRecord[];
}

export type TileReport = Report & TileRecords;

export const recordOfFace = ({ flat, way, kind, surface = '', exposure, normal, moment }: FaceSum): FaceRecord => [
  flat,
  way,
  kind,
  surface,
  ...[exposure.free, exposure.shared, exposure.buried, ...normal, ...moment],
];

export const faceOfRecord = ([flat, way, kind, surface, free, shared, buried, ...sums]: FaceRecord): FaceSum => ({
  flat,
  way,
  kind,
  surface: surface || undefined,
  exposure: { free, shared, buried },
  normal: sums.slice(0, 3) as Vec3,
  moment: sums.slice(3, 6) as Vec3,
});
