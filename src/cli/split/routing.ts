/**
 * Gives each feature to the cells that it reaches, within the margin. A large solid brings to each only the faces that
 * lie over or under it, as within one overlay (jobs/tiles.ts). A cell becomes a tile if something reaches the cell itself.
 */
import { type Body, isWound } from '../../features/body.ts';
import { pulse } from '../../features/pulse.ts';
import { ByteReader, ByteWriter } from '../../formats/tile/bytes.ts';
import { headOf, readFeature, type TiledFeature, writeFeature } from '../../formats/tile/feature-record.ts';
import { isLargeSolid, partOf } from '../../jobs/tiles.ts';
import { flatsOf } from '../../result/surfaces/flats.ts';
import { MOST_TILES } from '../split-options.ts';
import type { PreparedInput } from './preparing.ts';
import { Buckets, type Spill } from './spill.ts';
import { type Tiling, tooManyTiles } from './tiling.ts';

/** A shorter record is that of a feature for which its box is a good enough guide. */
const SMALL_RECORD_BYTES = 1000;

/** The bucket of the features that have no body. */
const SKIPPED = -1;
/** So many of those that have no place either go to one tile in a row. */
const SKIPPED_IN_A_ROW = 1000;

export class Router {
  /** The cells that are tiles, ascending. */
  cells: number[] = [];
  /** The large features that cannot be cut, and how many tiles have a copy. */
  readonly copied: { key: string; points: number; copies: number }[] = [];
  private readonly buckets: Buckets;
  private readonly reached = new Set<number>();
  private readonly record = new ByteWriter();

  /** @param margin in grid steps */
  constructor(
    private readonly input: PreparedInput,
    private readonly tiling: Tiling,
    private readonly margin: number,
    to: Spill,
  ) {
    this.buckets = new Buckets(to);
  }

  route(from: Spill): void {
    const { runs } = this.input;
    for (const [index, run] of runs.entries()) {
      pulse('Sorting features into tiles', index / runs.length);
      for (const record of new ByteReader(from.get(run)).blocks()) this.add(record);
      if (this.reached.size > MOST_TILES) throw tooManyTiles();
    }
    this.cells = this.reached.size > 0 ? [...this.reached].sort((a, b) => a - b) : [0];
    let placeless = 0;
    for (const record of this.buckets.records(SKIPPED)) {
      const home = this.homeOf(readFeature(record, this.input.head.layers));
      this.buckets.add(home ?? this.cells[Math.floor(placeless++ / SKIPPED_IN_A_ROW) % this.cells.length], record);
    }
  }

  /** In the order of their numbers. */
  recordsOf(cell: number): Uint8Array[] {
    const numbered = Array.from(this.buckets.records(cell), (record) => ({ record, number: headOf(record).number }));
    return numbered.sort((a, b) => a.number - b.number).map(({ record }) => record);
  }

  private add(record: Uint8Array): void {
    const { box } = headOf(record);
    if (!box) return this.buckets.add(SKIPPED, record);
    const [{ min, max }, { dimension, layers }] = [box, this.input.head];
    const cells: number[] = [];
    this.cellsNear(min[0], min[1], max[0], max[1], (cell) => cells.push(cell), record.length <= SMALL_RECORD_BYTES);
    const feature = cells.length > 1 && record.length > SMALL_RECORD_BYTES ? readFeature(record, layers) : undefined;
    const body = feature?.body;
    // The inside of an area in plan may be far from all its edges.
    if (!feature || !body || (dimension === 2 && body.faces.length > 0)) {
      this.cellsNear(min[0], min[1], max[0], max[1], (cell) => this.buckets.add(cell, record));
      if (feature) this.noteCopies(feature, cells.length);
      return;
    }

    const facesOf = this.facesByCell(body);
    const isCut = isLargeSolid(body, dimension) && isWound(body) && !body.lines?.length && !body.dots?.length;
    const flats = isCut ? flatsOf(body) : undefined;
    for (const [cell, faces] of facesOf) {
      const isWhole = !flats || faces.length === body.faces.length / 3;
      this.buckets.add(cell, isWhole ? record : this.partOf(feature, body, Uint32Array.from(faces), flats));
    }
    if (!isCut) this.noteCopies(feature, facesOf.size);
  }

  /** Visits the cells within the margin of this box, and notes those that it reaches. A cell does not own its high sides. */
  private cellsNear(
    minX: number,
    minY: number,
    maxX: number,
    maxY: number,
    visit: (cell: number) => void,
    isTrue = true,
  ) {
    const { tiling, margin, reached } = this;
    tiling.cellsMeeting(minX - margin, minY - margin, maxX + margin, maxY + margin, (cell) => {
      visit(cell);
      if (!isTrue || reached.has(cell)) return;
      const [west, south, east, north] = tiling.rectangleOf(cell);
      if (minX < east && maxX >= west && minY < north && maxY >= south) reached.add(cell);
    });
  }

  /** All of a solid lies over one of its faces. A cell that only its lines or points reach has an empty list. */
  private facesByCell({ points, faces, lines, dots }: Body): Map<number, number[]> {
    const byCell = new Map<number, number[]>();
    const visit = (corners: number[], face?: number) => {
      const [xs, ys] = [0, 1].map((axis) => corners.map((point) => points[3 * point + axis]));
      this.cellsNear(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys), (cell) => {
        let list = byCell.get(cell);
        if (!list) byCell.set(cell, (list = []));
        if (face !== undefined) list.push(face);
      });
    };
    for (let at = 0; at < faces.length; at += 3) visit([faces[at], faces[at + 1], faces[at + 2]], at / 3);
    for (let at = 0; lines && at < lines.length; at += 2) visit([lines[at], lines[at + 1]]);
    for (const dot of dots ?? []) visit([dot]);
    return byCell;
  }

  private partOf(feature: TiledFeature, body: Body, faces: Uint32Array, flats: Int32Array): Uint8Array {
    const part = { ...partOf(body, faces), surfaceNames: body.surfaceNames };
    const inTile = { ...feature.inTile, whole: false, flats: Int32Array.from(faces, (face) => flats[face]) };
    writeFeature(this.record.clear(), { ...feature, body: part, inTile });
    return this.record.bytes;
  }

  private noteCopies({ key, body }: TiledFeature, copies: number): void {
    const points = (body?.points.length ?? 0) / 3;
    if (copies > 10 && points * copies > 1e6) this.copied.push({ key, points, copies });
  }

  /** The tile in which one of the feature's issues lies. */
  private homeOf({ issues }: TiledFeature): number | undefined {
    const { origin, step } = this.input.head.grid;
    const at = issues.find((issue) => issue.at)?.at;
    let home: number | undefined;
    const [x, y] = [0, 1].map((axis) => ((at?.[axis] ?? NaN) - origin[axis]) / step);
    const { min, max } = this.input.box;
    if (!(x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1])) return undefined;
    this.tiling.cellsMeeting(x, y, x, y, (cell) => (home = this.reached.has(cell) ? cell : home));
    return home;
  }
}
