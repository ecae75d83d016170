/**
 * The changes of all tiles. A tile settles the buildings that lie within it. For one that reaches over a border, and for all
 * that may be matched with such a one, the tiles give the bodies, and those are overlaid and compared here, a few at a time.
 */
import type { Body, Model } from '../../features/body.ts';
import { boxAround, boxOf } from '../../geometry/box.ts';
import { divideIntoJobs } from '../../jobs/divide.ts';
import { runJob } from '../../jobs/run-job.ts';
import { CHANGE_KINDS, changesOf, ChangeWarnings, checkComparison } from '../changes/changes.ts';
import { canMatch } from '../changes/match.ts';
import { rankOf } from '../rank.ts';
import { Subdivision } from '../subdivision.ts';
import type { BodyRecord, ChangeRecord } from '../tile/records.ts';
import type { ChangeOptions } from '../types.ts';
import type { MergedFeature, MergedFeatures } from './features.ts';
import type { Gathering } from './gathering.ts';
import { batchesOf, Sorter } from './long-lists.ts';

const typed = ({ points, faces }: Pick<BodyRecord, 'points' | 'faces'>) => ({
  points: Float64Array.from(points),
  faces: Uint32Array.from(faces),
});

/** A solid from the parts that its tiles have. A triangle counts as often as the part that has it most often. */
function bodyOfParts(parts: BodyRecord[]): Body {
  const [points, faces]: number[][] = [[], []];
  const [numbers, counts] = [new Map<string, number>(), new Map<string, number>()];
  const numberOf = (point: number[]): number => {
    if (!numbers.has(String(point))) numbers.set(String(point), points.push(...point) / 3 - 1);
    return numbers.get(String(point)) as number;
  };
  for (const part of parts) {
    const own = new Map<string, number>();
    for (const corners of batchesOf(part.faces, 3)) {
      const triangle = corners.map((corner) => numberOf(part.points.slice(3 * corner, 3 * corner + 3)));
      const name = String(triangle);
      const count = (own.get(name) ?? 0) + 1;
      own.set(name, count);
      if (count <= (counts.get(name) ?? 0)) continue;
      counts.set(name, count);
      faces.push(...triangle);
    }
  }
  return { ...typed({ points, faces }), positive: parts[0].positive };
}

function bodyOf(parts: BodyRecord[]): Body {
  const [{ isPart, trimmed, ...whole }] = parts;
  return isPart ? bodyOfParts(parts) : { ...whole, ...typed(whole), trimmed: trimmed && typed(trimmed) };
}

export class MergedChanges {
  private readonly gathering: Gathering;
  private readonly compare: ChangeOptions;
  private readonly layers: number[];
  /** For a feature that may be matched with one of a lower number, that one or another of their set. */
  private readonly parents = new Map<number, number>();

  constructor(gathering: Gathering, compare: ChangeOptions) {
    this.gathering = gathering;
    this.compare = compare;
    this.layers = checkComparison(gathering.frame, compare);
  }

  /** @param size what the two share, in grid steps */
  noteOverlap([a, b]: MergedFeature[], size: number): void {
    if (!a.isUnsettled || !b.isUnsettled || a.layer === b.layer || !canMatch(size, [a.size, b.size])) return;
    const roots = [a, b].map(({ number }) => this.rootOf(number));
    if (roots[0] !== roots[1]) this.parents.set(Math.max(...roots), Math.min(...roots));
  }

  /** When every overlap has been noted. The rows are in the order of their table. */
  finish(features: MergedFeatures, isPartial: boolean): { rows: Iterable<ChangeRecord>; warnings: string[] } {
    const { scratch, frame, changes } = this.gathering;
    const rows = new Sorter<ChangeRecord>(scratch);
    const warnings = new ChangeWarnings(this.layers);
    const add = (record: ChangeRecord) => {
      const { kind, gained, lost } = record.row;
      rows.add([CHANGE_KINDS.indexOf(kind), -rankOf(gained + lost), record.features[0]], record);
      warnings.addRow(record.row);
    };
    for (const record of changes) add(record);

    const sets = new Sorter<{ number: number; parts: BodyRecord[] }>(scratch);
    const unclosed: string[] = [];
    for (const own of features.bodies) {
      if (isPartial && own.parts[0].isPart) unclosed.push(features.all.get(own.number).entry.key);
      else sets.add([this.rootOf(own.number)], own);
    }
    for (const batch of batchesOf(sets.groups(), 32)) {
      const bodies = new Map(batch.flat().map(({ number, parts }) => [number, bodyOf(parts)]));
      for (const record of this.rowsAmong(features, bodies)) {
        // Its other version may lie in a tile that is missing.
        if (isPartial) record.row.partial = true;
        add(record);
      }
    }
    for (const { entry, layer, isThin } of features.all) warnings.addFeature({ ...entry, layer }, !!isThin);
    const leftOut = `large solids that may reach into a missing tile are not compared, such as ${unclosed[0]}`;
    return { rows, warnings: [...warnings.inWords(frame), ...(unclosed.length > 0 ? [leftOut] : [])] };
  }

  private rootOf(number: number): number {
    let root = number;
    for (let parent; (parent = this.parents.get(root)) !== undefined;) root = parent;
    if (root !== number) this.parents.set(number, root);
    return root;
  }

  private rowsAmong(features: MergedFeatures, bodies: Map<number, Body>): ChangeRecord[] {
    const excerpt = features.excerptOf(bodies.keys());
    const model: Model = {
      ...excerpt.model,
      box: boxAround([...bodies.values()].map(({ points }) => boxOf(points))),
      features: excerpt.model.features.map((own, at) => ({ ...own, body: bodies.get(excerpt.features[at].number) })),
    };
    const pieces = divideIntoJobs(model).map((job) => runJob(job));
    return changesOf(new Subdivision({ model, pieces, faults: [] }), this.compare).rows.map(
      ({ regions: _, ...row }) => ({
        features: [...row.before, ...row.after].map((key) => excerpt.numberOf(key)).sort((a, b) => a - b),
        row,
      }),
    );
  }
}
