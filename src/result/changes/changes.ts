/**
 * What changed between two layers that are versions of one district: a row for each building.
 * Invariant: in every row, `kept + lost` is the size of its earlier features together, and `kept + gained` that of its
 * later ones. The threshold decides only a row's kind.
 */
import type { Model, ModelFeature } from '../../features/body.ts';
import { InputError } from '../../features/input-error.ts';
import { counted } from '../../features/wording.ts';
import { stillWorking } from '../../features/pulse.ts';
import { boxOf, type Rectangle } from '../../geometry/box.ts';
import { inUnits } from '../../geometry/grid.ts';
import type { Piece } from '../../jobs/piece.ts';
import { worldOf } from '../2d/world.ts';
import { chosenByPiece } from '../boundary.ts';
import { layerNamed } from '../layer-names.ts';
import { largestFirst } from '../rank.ts';
import type { Subdivision } from '../subdivision.ts';
import { depthOf, leastDepthsOfRegions } from './depth.ts';
import { matchVersions, type VersionMatch } from './match.ts';
import type { Change, ChangeKind, ChangeOptions, Changes } from './types.ts';

export const CHANGE_KINDS: readonly ChangeKind[] = ['new', 'gone', 'changed', 'same'];

/** A depth is found by a search, so it is given to so many digits. One that equals the threshold is within it. */
const DEPTH_DIGITS = 4;

/** Indices in `subdivision.regions`. */
type RegionsOfMatch = Record<'gained' | 'lost' | 'kept', number[]>;

/** The indices of the two layers. It needs only the model, so a wrong name can be refused before the overlay runs. */
export function checkComparison(model: Model, { before, after, threshold = 0 }: ChangeOptions): [number, number] {
  const [earlier, later] = [layerNamed(model, before), layerNamed(model, after)];
  if (earlier === later) throw new InputError(`Two layers are needed to compare, and both are "${before}".`);
  if (!(threshold >= 0 && threshold < Infinity)) throw new InputError('The threshold must be a length, 0 or more.');
  return [earlier, later];
}

function regionsOfMatches({ regions }: Subdivision, matches: VersionMatch[]): RegionsOfMatch[] {
  const matchOf = new Map(matches.flatMap(({ before, after }, at) => [...before, ...after].map((one) => [one, at])));
  const found = matches.map((): RegionsOfMatch => ({ gained: [], lost: [], kept: [] }));
  regions.forEach(({ features }, region) => {
    for (const at of new Set(features.flatMap((feature) => matchOf.get(feature) ?? []))) {
      const { before, after } = matches[at];
      const [was, is] = [before, after].map((version) => features.some((feature) => version.includes(feature)));
      found[at][was && is ? 'kept' : was ? 'lost' : 'gained'].push(region);
    }
  });
  return found;
}

/** Makes the function that gives the depth of what a building gained and lost, in the input's units. */
function depthMeter(subdivision: Subdivision): (match: VersionMatch, regions: RegionsOfMatch) => number {
  const { model } = subdivision;
  const leastDepths = new Map<Piece, Float64Array>();
  return ({ before, after }, regions) => {
    const [gained, lost] = [regions.gained, regions.lost].map((own) => chosenByPiece(subdivision, own));
    let depth = 0;
    for (const [piece, own] of [...gained, ...lost]) {
      const least = leastDepths.get(piece) ?? leastDepthsOfRegions(piece);
      leastDepths.set(piece, least);
      for (const region of own) depth = Math.max(depth, least[region]);
    }
    depth = depthOf(model, lost, after, depthOf(model, gained, before, depth));
    return Number(inUnits(model.grid, depth).toPrecision(DEPTH_DIGITS));
  };
}

/** Makes the test of whether a feature reaches out of the rectangle. */
function reachingOut({ grid, features }: Model, bbox: Rectangle): (feature: number) => boolean {
  const world = worldOf(grid);
  return (feature) => {
    const { min, max } = boxOf(features[feature].body?.points ?? []);
    return [0, 1].some((axis) => world(min[axis], axis) < bbox[axis] || world(max[axis], axis) > bbox[axis + 2]);
  };
}

/** Gathers, feature by feature and row by row, what is doubtful about the changes. */
export class ChangeWarnings {
  private readonly layers: number[];
  /** Those of each version that were skipped, and the lines and points of both. */
  private readonly unused = [0, 1, 2].map(() => ({ count: 0, first: '' }));
  private readonly rows = { all: 0, matched: 0, partial: 0 };

  constructor(layers: number[]) {
    this.layers = layers;
  }

  addFeature({ key, layer, status }: Pick<ModelFeature, 'key' | 'layer' | 'status'>, isThin: boolean): void {
    const version = this.layers.indexOf(layer);
    if (version < 0 || (status !== 'skipped' && !isThin)) return;
    const unused = this.unused[isThin ? 2 : version];
    if (unused.count++ === 0) unused.first = key;
  }

  addRow({ kept, partial }: Pick<Change, 'kept' | 'partial'>): void {
    this.rows.all++;
    if (kept > 0) this.rows.matched++;
    if (partial) this.rows.partial++;
  }

  inWords(model: Pick<Model, 'layers'>): string[] {
    const { rows, unused } = this;
    const names = this.layers.map((layer) => model.layers[layer].name);
    const warnings = names.flatMap((name, version) => {
      const { count, first } = unused[version];
      if (count === 0) return [];
      const what = `${counted(count, 'feature')} of ${name} could not be used`;
      return `${what}, such as ${first}, so a building that is listed as ${CHANGE_KINDS[version]} may not be`;
    });
    if (unused[2].count > 0) {
      const what = counted(unused[2].count, 'feature is a line or a point', 'features are lines or points');
      warnings.push(`${what}, such as ${unused[2].first}, and those are not compared`);
    }
    if (rows.all > 0 && rows.matched === 0) {
      const [before, after] = names;
      warnings.push(
        `no feature of ${before} matches one of ${after}: check that they cover the same place and heights`,
      );
    }
    if (rows.partial > 0) {
      const what = counted(rows.partial, 'building reaches', 'buildings reach');
      warnings.push(
        `${what} out of the rectangle: such a row is marked as partial, and compares only what lies inside`,
      );
    }
    return warnings;
  }
}

/** @param bbox the rectangle that the overlay was held to */
export function changesOf(subdivision: Subdivision, options: ChangeOptions, bbox?: Rectangle): Changes {
  const { before, after, threshold = 0 } = options;
  const layers = checkComparison(subdivision.model, options);
  const matches = matchVersions(subdivision, ...layers);
  const measureDepth = depthMeter(subdivision);
  const reachesOut = bbox && reachingOut(subdivision.model, bbox);
  const sizeOf = (regions: number[]) =>
    subdivision.regionSize(regions.reduce((sum, region) => sum + subdivision.regions[region].size, 0));

  const rows = regionsOfMatches(subdivision, matches).map(({ gained, lost, kept }, at): Change => {
    stillWorking();
    const match = matches[at];
    const row = {
      before: subdivision.keysOf(match.before),
      after: subdivision.keysOf(match.after),
      gained: sizeOf(gained),
      lost: sizeOf(lost),
      kept: sizeOf(kept),
      ...(reachesOut && [...match.before, ...match.after].some(reachesOut) && { partial: true as const }),
      regions: { gained, lost },
    };
    if (kept.length === 0) return { kind: match.before.length === 0 ? 'new' : 'gone', ...row };
    const depth = measureDepth(match, { gained, lost, kept });
    const isOneToOne = match.before.length === 1 && match.after.length === 1;
    return { kind: isOneToOne && depth <= threshold ? 'same' : 'changed', ...row, depth };
  });
  largestFirst(rows, ({ gained, lost }) => gained + lost);
  rows.sort((a, b) => CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind));
  const { model } = subdivision;
  const warnings = new ChangeWarnings(layers);
  for (const feature of model.features) warnings.addFeature(feature, feature.body?.faces.length === 0);
  for (const row of rows) warnings.addRow(row);
  return { before, after, threshold, rows, warnings: warnings.inWords(model) };
}
