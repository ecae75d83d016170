/**
 * Features on the disk, a few hundred at a time. Each is its numbers as bytes, with JSON for the rest: the platform's
 * own serialiser takes several times as long over the many small objects of a solid's faces.
 */
import { deserialize, serialize } from 'node:v8';
import type { Face, Feature, Shell } from '../../features/feature.ts';
import { ByteReader, ByteWriter } from '../../formats/tile/bytes.ts';
import { jsonOf } from '../../formats/tile/feature-record.ts';
import type { Extent, Spill } from './spill.ts';

/** A batch is full at this weight. It is small, so that its objects die young. */
export const BATCH_WEIGHT = 4000;

/** What a feature takes beside its geometry, as a number of vertices. */
export const FEATURE_WEIGHT = 12;

export const weightOf = ({ vertices, shape }: Feature): number =>
  FEATURE_WEIGHT + (shape.kind === 'raster' ? shape.heights.length : vertices.length / 3);

/** How a feature's shape is kept. */
const [IN_JSON, SOLIDS, SURFACE, SERIALISED] = [0, 1, 2, 3];

const out = new ByteWriter();

function writeShell(shell: Shell, names: Map<string | undefined, number>): void {
  out.count(shell.length);
  for (const { rings, surface, unclosed } of shell) {
    let name = names.get(surface);
    if (name === undefined) names.set(surface, (name = names.size));
    out.count(2 * name + (unclosed ? 1 : 0));
    out.count(rings.length);
    for (const ring of rings) {
      out.count(ring.length);
      for (let at = 0; at < ring.length; at++) out.count(ring[at]);
    }
  }
}

function listOf<Item>(from: ByteReader, read: () => Item): Item[] {
  const items: Item[] = [];
  for (let left = from.count(); left > 0; left--) items.push(read());
  return items;
}

function shellReader(from: ByteReader, names: (string | null)[]): () => Shell {
  const vertex = () => from.count();
  const ring = () => listOf(from, vertex);
  const face = (): Face => {
    const head = from.count();
    const [rings, surface] = [listOf(from, ring), names[head >> 1]];
    const made: Face = surface === null ? { rings } : { rings, surface };
    if (head & 1) made.unclosed = true;
    return made;
  };
  return () => listOf(from, face);
}

export function putFeatures(spill: Spill, features: Feature[]): Extent {
  const names = new Map<string | undefined, number>();
  out.clear();
  const rest = features.map((feature) => {
    const { vertices, shape } = feature;
    out.block(new Uint8Array(vertices.buffer, vertices.byteOffset, vertices.byteLength));
    let kept: object | undefined = shape;
    if (shape.kind === 'raster' || ('packed' in shape && shape.packed)) {
      out.count(SERIALISED);
      out.block(serialize(shape));
      kept = undefined;
    } else if (shape.kind === 'solids') {
      const { solids, ...others } = shape;
      out.count(SOLIDS);
      out.count(solids.length);
      for (const shells of solids) {
        out.count(shells.length);
        for (const shell of shells) writeShell(shell, names);
      }
      kept = others;
    } else if (shape.kind === 'surface') {
      const { faces, ...others } = shape;
      out.count(SURFACE);
      writeShell(faces, names);
      kept = others;
    } else out.count(IN_JSON);
    return { ...feature, vertices: 0, shape: kept };
  });
  const json = Buffer.from(jsonOf([rest, [...names.keys()]], features));
  const length = new Uint8Array(Uint32Array.of(json.length).buffer);
  return spill.put(Buffer.concat([length, json, out.bytes]));
}

export function getFeatures(spill: Spill, extent: Extent): Feature[] {
  const bytes = spill.get(extent);
  const end = 4 + new Uint32Array(bytes.buffer, 0, 1)[0];
  const [features, names]: [Feature[], (string | null)[]] = JSON.parse(bytes.toString('utf8', 4, end));
  const from = new ByteReader(new Uint8Array(bytes.buffer, end));
  const shell = shellReader(from, names);
  const solid = () => listOf(from, shell);
  for (const feature of features) {
    feature.vertices = new Float64Array(from.block().slice().buffer);
    const how = from.count();
    if (how === SERIALISED) feature.shape = deserialize(from.block());
    else if (how === SOLIDS) Object.assign(feature.shape, { solids: listOf(from, solid) });
    else if (how === SURFACE) Object.assign(feature.shape, { faces: shell() });
  }
  return features;
}

/** Joins runs of features, or cuts them, into batches of about this weight. */
export function* inBatches(runs: Iterable<Feature[]>, most = BATCH_WEIGHT): Generator<Feature[]> {
  let [batch, weight] = [[] as Feature[], 0];
  for (const run of runs) {
    for (const feature of run) {
      batch.push(feature);
      if ((weight += weightOf(feature)) < most) continue;
      yield batch;
      [batch, weight] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}
