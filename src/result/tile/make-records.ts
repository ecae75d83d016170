/** Works out the records that the report of a tile carries for merging. */
import type { Body, ModelFeature } from '../../features/body.ts';
import type { Tile } from '../../features/tile.ts';
import { widened } from '../../geometry/box.ts';
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { checkComparison } from '../changes/changes.ts';
import { canMatch } from '../changes/match.ts';
import { carriedOver } from '../clashes/carry-over.ts';
import type { Overlap } from '../clashes/find.ts';
import { nameOfPair } from '../clashes/marks.ts';
import { doubtsOfQuestions } from '../doubts.ts';
import { isInPart } from '../gaps/outlines.ts';
import type { Pairs } from '../pairs.ts';
import { type LineTrace, tracesOf } from '../passages.ts';
import type { Meetings } from '../relations.ts';
import { pairsOf, type Result, subdivisionOf } from '../result.ts';
import { heightsOf } from '../section/section.ts';
import type { Subdivision } from '../subdivision.ts';
import { sumFaces } from '../surfaces/face-list.ts';
import type { ChangeOptions } from '../types.ts';
import { boxHolds } from '../window.ts';
import { besidesAreaInTile, meetingsInTile } from './border.ts';
import { type AskedOfTile, checkMargin, gapQuestionsOf, questionsOfTile } from './questions.ts';
// prettier-ignore
import {
  type BodyRecord, type ChangeRecord, type FeatureRecord, type PairRecord, recordOfFace, type TileHead, type TileRecords,
} from './records.ts';

const numberOf = ({ model }: Subdivision, feature: number): number => model.features[feature].inTile?.number as number;

const reachesOut = ({ window }: Subdivision, { inTile }: ModelFeature): boolean =>
  inTile?.box !== undefined && !boxHolds(window, widened(inTile.box, 1));

/** JSON has no infinity. A lump that one feature's faces alone surround has that for its mean. */
const withFiniteMeans = (overlap: Overlap): Overlap => ({
  ...overlap,
  penetrations: overlap.penetrations.map((one) => ({ ...one, mean: Math.min(one.mean, Number.MAX_VALUE) })),
});

function pairRecordsOf(subdivision: Subdivision, pairs: Pairs, meetings: Meetings, options: AskedOfTile): PairRecord[] {
  const { model } = subdivision;
  const records = new Map<number, PairRecord>();
  const recordOf = (pair: number): PairRecord => {
    const features = subdivision.featuresOfPair(pair).map((feature) => numberOf(subdivision, feature));
    const record = records.get(pair) ?? { features: features as [number, number] };
    records.set(pair, record);
    return record;
  };
  for (const [pair, overlap] of pairs.shared) recordOf(pair).overlap = withFiniteMeans(overlap);
  for (const [pair, steps] of pairs.contactsWithin(options.tolerance).pairs)
    recordOf(pair).contact = subdivision.borderSize(steps);
  if (pairs.toleranceInUse() > 0)
    for (const pair of pairs.contactsWithin().pairs.keys()) recordOf(pair).isFaceToFace = true;
  for (const question of gapQuestionsOf(model, options))
    for (const { pair, ...gap } of pairs.gapsWithin(question)) recordOf(pair).gap ??= gap;
  for (const [pair, closeness] of meetings.closeness) {
    const [a, b] = subdivision.featuresOfPair(pair);
    const within: [number, number] = [meetings.within(a, b), meetings.within(b, a)];
    Object.assign(recordOf(pair), { closeness }, within.some(Boolean) && { within });
  }
  if (options.review) {
    const { marks = [], baseline } = carriedOver(options.review, model);
    const named = new Map([...records].map(([pair, record]) => [nameOfPair(subdivision.keysOfPair(pair)), record]));
    const recordNamed = (features: string[]): Partial<PairRecord> => named.get(nameOfPair(features)) ?? {};
    for (const mark of marks) (recordNamed(mark.features).marks ??= []).push(mark);
    for (const known of baseline?.pairs ?? []) (recordNamed(known.features).known ??= []).push(known);
  }
  return [...records].sort(([a], [b]) => a - b).map(([, record]) => record);
}

/** The compared features whose rows may depend on other tiles: those that reach out, and all that may be matched with them. */
function unsettledOf(subdivision: Subdivision, pairs: Pairs, compare: ChangeOptions): Set<number> {
  const { model, featureSizes } = subdivision;
  const layers = checkComparison(model, compare);
  const versionOf = (feature: number) => layers.indexOf(model.features[feature].layer);
  const joined = new DisjointSets(model.features.length);
  for (const [pair, { size }] of pairs.shared) {
    const [a, b] = subdivision.featuresOfPair(pair);
    const areVersions = versionOf(a) >= 0 && versionOf(b) === 1 - versionOf(a);
    if (areVersions && canMatch(size, [featureSizes[a], featureSizes[b]])) joined.join(a, b);
  }
  const isOpen = (feature: number) => versionOf(feature) >= 0 && reachesOut(subdivision, model.features[feature]);
  return new Set(joined.sets().flatMap((set) => (set.some(isOpen) ? set : [])));
}

function recordOfBody(body: Body, isPart: boolean): BodyRecord {
  const { addedFaces, positive, polygons, enclosing, trimmed } = body;
  const plain = ({ points, faces }: Pick<Body, 'points' | 'faces'>) => ({ points: [...points], faces: [...faces] });
  return {
    ...plain(body),
    ...{ addedFaces, positive, polygons, enclosing },
    ...(trimmed && { trimmed: plain(trimmed) }),
    ...(isPart && { isPart }),
  };
}

function renumbered(subdivision: Subdivision, trace: LineTrace): LineTrace {
  const withNumbers = <Item extends { solids: number[] }>(item: Item): Item => ({
    ...item,
    solids: item.solids.map((solid) => numberOf(subdivision, solid)),
  });
  return { ...trace, sections: trace.sections.map(withNumbers), sites: trace.sites.map(withNumbers) };
}

function featureRecordsOf(
  subdivision: Subdivision,
  pairs: Pairs,
  { elements }: Meetings,
  unsettled: Set<number>,
  { tolerance }: AskedOfTile,
): FeatureRecord[] {
  const { model, featureSizes } = subdivision;
  const faces = model.dimension === 3 ? sumFaces(subdivision, pairs.contactsWithin(tolerance)) : [];
  const traces = tracesOf(subdivision);
  const clashing = new Set([...pairs.shared.keys()].flatMap((pair) => subdivision.featuresOfPair(pair)));
  return model.features.map((own, feature): FeatureRecord => {
    const { layer, type, attributes, precision, curveError, body, inTile } = own;
    const [isOut, trace, size] = [reachesOut(subdivision, own), traces.get(feature), featureSizes[feature]];
    const isCompared = unsettled.has(feature) && (size > 0 || isInPart(own));
    return {
      number: numberOf(subdivision, feature),
      ...{ layer, type, attributes, precision, curveError },
      ...(body?.faces.length === 0 && { isThin: true }),
      ...((isOut || clashing.has(feature)) && { box: inTile?.box }),
      ...(isOut && { reachesOut: true }),
      size,
      elements: elements[feature],
      ...(faces[feature]?.length > 0 && { faces: faces[feature].map(recordOfFace) }),
      ...(trace && { trace: renumbered(subdivision, trace) }),
      ...(isCompared && body && { body: recordOfBody(body, isInPart(own)) }),
    };
  });
}

function changeRecordsOf(result: Result, unsettled: Set<number>, compare: ChangeOptions): ChangeRecord[] {
  const subdivision = subdivisionOf(result);
  return result.changes(compare).rows.flatMap(({ regions: _, ...row }) => {
    const features = [...row.before, ...row.after].map((key) => subdivision.featureWithKey(key)).sort((a, b) => a - b);
    if (features.some((feature) => unsettled.has(feature))) return [];
    return { features: features.map((feature) => numberOf(subdivision, feature)), row };
  });
}

function headOf(result: Result, tile: Tile, options: AskedOfTile): TileHead {
  const subdivision = subdivisionOf(result);
  const { model } = subdivision;
  const { set, name, index, count, features, grid, bbox } = tile;
  const { section, select, regularise } = options;
  const selected = () => (select === undefined ? undefined : result.select(select).regions);
  const hasLines = select !== undefined && regularise === false && model.dimension === 2;
  return {
    ...{ set, name, index, count, features, grid, bbox },
    metres: model.metres,
    layers: model.layers.map(({ name, file, droppedHeights, settings: { ground, stand } = {} }) => ({
      name,
      file,
      droppedHeights,
      settings: { ground, stand },
    })),
    warnings: [...model.warnings, ...doubtsOfQuestions(model, options)],
    questions: questionsOfTile(model, options),
    ...(section !== undefined && { heights: heightsOf(subdivision, selected()) }),
    ...(hasLines && { besidesArea: besidesAreaInTile(subdivision, select) }),
  };
}

/** Nothing if the result is not that of a tile, or was held to another rectangle than the tile's own. */
export function tileRecordsOf(result: Result, options: AskedOfTile): TileRecords | undefined {
  const [subdivision, pairs] = [subdivisionOf(result), pairsOf(result)];
  const { tile } = subdivision.model;
  if (!tile || String(tile.bbox) !== String(result.bbox)) return undefined;
  checkMargin(subdivision.model, options);
  const { compare } = options;
  const meetings = meetingsInTile(subdivision);
  const unsettled = compare ? unsettledOf(subdivision, pairs, compare) : new Set<number>();
  return {
    tile: headOf(result, tile, options),
    tileFeatures: featureRecordsOf(subdivision, pairs, meetings, unsettled, options),
    tilePairs: pairRecordsOf(subdivision, pairs, meetings, options),
    tileChanges: compare ? changeRecordsOf(result, unsettled, compare) : [],
  };
}
