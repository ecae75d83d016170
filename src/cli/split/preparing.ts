/** Puts every arranged feature on the one grid, repairs it, and spills it as the record that a tile will hold. */
import type { Hash } from 'node:crypto';
import type { ModelFeature } from '../../features/body.ts';
import type { Feature, Layer, Shape } from '../../features/feature.ts';
import { ByteWriter } from '../../formats/tile/bytes.ts';
import { writeFeature } from '../../formats/tile/feature-record.ts';
import type { TileHead } from '../../formats/tile/tile-file.ts';
import { type Box, boxAround, boxOf, isEmptyBox } from '../../geometry/box.ts';
import { boxOfLayer, type Frame, gridOf } from '../../model/frame.ts';
import { heightsApart } from '../../model/heights-apart.ts';
import { dimensionOf, doubtsAbout, modelInFrame, modelLayerOf } from '../../model/model.ts';
import type { Arranged } from './arranging.ts';
import { inBatches } from './batches.ts';
import type { Extent, Spill } from './spill.ts';
import { WorkSample } from './work-sample.ts';

export interface PreparedInput {
  head: Omit<TileHead, 'tile'>;
  /** Each is a run of records, in the order of their numbers. */
  runs: Extent[];
  /** Around all bodies, in grid steps. */
  box: Box;
  work: WorkSample;
  precision?: number;
  count: number;
  repaired: number;
  skipped: number;
  /** The first few that were skipped. */
  examples: Pick<ModelFeature, 'key' | 'issues'>[];
}

const EXAMPLES = 10;

/** The model's head, as far as it is known before any feature is prepared. */
export function headOf({ arrangement }: Arranged, frame: Frame): PreparedInput['head'] {
  const { layers, ...rest } = arrangement;
  const dimension = dimensionOf(layers);
  return { ...rest, dimension, grid: gridOf(frame), layers: layers.map((layer) => modelLayerOf(layer, dimension)) };
}

/** Two features without faces, which give a batch the box of its whole layer and the dimension of the whole overlay. */
function markersOf(layer: Layer, dimension: 2 | 3): Feature[] {
  const box = boxOfLayer(layer);
  const marker = (shape: Shape, corners: number[]) => ({
    id: '',
    attributes: {},
    vertices: Float64Array.from(corners),
    shape,
  });
  return [
    marker({ kind: 'unusable', reason: '' }, isEmptyBox(box) ? [] : [...box.min, ...box.max]),
    marker(
      dimension === 3 ? { kind: 'surface', faces: [] } : { kind: 'flat', polygons: [], lines: [], points: [] },
      [],
    ),
  ];
}

export function prepareAll(
  arranged: Arranged,
  frame: Frame,
  spill: Spill,
  hash: Hash,
  onBatch: (features: ModelFeature[], share: number) => void,
): PreparedInput {
  const { layers } = arranged.arrangement;
  const head = headOf(arranged, frame);
  const totals = { count: 0, repaired: 0, skipped: 0 };
  const input: PreparedInput = { head, runs: [], box: boxOf([]), work: new WorkSample(), ...totals, examples: [] };
  const [run, record] = [new ByteWriter(), new ByteWriter()];
  const doubts: string[] = [];

  const extents = layers.map((layer, number) => {
    const markers = markersOf(layer, head.dimension);
    const doubtful: ModelFeature[] = [];
    let extent = boxOf([]);
    for (const batch of inBatches(arranged.runsOf(number))) {
      const part = { layers: [{ ...layer, features: [...markers, ...batch] }], warnings: [] };
      const model = modelInFrame(part, frame);
      run.clear();
      const features = model.features.slice(markers.length);
      for (const feature of features) {
        const { key, body, status, issues, precision } = feature;
        const inTile = { number: input.count++, box: body && boxOf(body.points), whole: true };
        writeFeature(record.clear(), Object.assign(feature, { layer: number, inTile }));
        run.block(record.bytes);
        if (body) input.work.add(body.points);
        if (precision) input.precision = Math.max(precision, input.precision ?? 0);
        if (feature.doubts) doubtful.push({ key, doubts: feature.doubts } as ModelFeature);
        if (status !== 'ok') input[status]++;
        if (status === 'skipped' && input.examples.length < EXAMPLES) input.examples.push({ key, issues });
      }
      extent = boxAround([extent, model.box]);
      hash.update(run.bytes);
      input.runs.push(spill.put(run.bytes));
      onBatch(features, input.count / arranged.count);
    }
    doubts.push(...doubtsAbout(layer, doubtful));
    return extent;
  });
  input.box = boxAround(extents);
  head.warnings = [
    ...head.warnings,
    ...(head.dimension === 3 ? heightsApart(layers, extents, head.grid) : []),
    ...doubts,
  ];
  return input;
}
