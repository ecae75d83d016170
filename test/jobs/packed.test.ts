import { expect, test } from 'vitest';
import { GENERATED, houses } from '../../bench/workloads.ts';
import { objText } from '../../shapes/files.ts';
import { buildModel } from '../../src/driver/arrange.ts';
import { packedShape } from '../../src/features/packed-shape.ts';
import { readLayers } from '../../src/formats/read.ts';
import { ByteReader, ByteWriter } from '../../src/geometry/bytes.ts';
import { divideIntoJobs } from '../../src/jobs/divide.ts';
import { PackedPiece } from '../../src/jobs/packed-piece.ts';
import { runJob } from '../../src/jobs/run-job.ts';

test('numbers come back from bytes, on both sides of every length', () => {
  const numbers = Array.from({ length: 52 }, (_, bits) => [
    2 ** bits - 1,
    2 ** bits,
    -(2 ** bits),
    -(2 ** bits) - 1,
  ]).flat();
  const writer = new ByteWriter();
  const records = [1, 50, 1].map((times) => {
    for (let time = 0; time < times; time++) for (const number of numbers) writer.signed(number);
    writer.double(Math.PI);
    return { times, reader: new ByteReader(writer.store()) };
  });
  for (const { times, reader } of records) {
    for (let time = 0; time < times; time++) expect(numbers.map(() => reader.signed())).toEqual(numbers);
    expect(reader.double()).toBe(Math.PI);
  }
});

test('a packed shape equals its original, also as a copy', () => {
  const faces = [{ rings: [[0, 1, 70_000], [3, 4, 5, 6], []], surface: 'RoofSurface', unclosed: true }, { rings: [] }];
  const shapes = [
    { kind: 'solids', solids: [[faces, []], [], [faces]], composite: true, beside: faces },
    { kind: 'surface', faces, declared: 'multi' },
  ];
  const packed = shapes.map(packedShape);
  expect(packed[1].faces).not.toBe(faces);
  for (const copies of [packed, structuredClone(packed), packed.map((shape) => ({ ...shape }))])
    expect(copies).toEqual(shapes);
});

test.each(Object.keys(GENERATED))('the pieces of %s come back bit for bit, in any order', async (name) => {
  const model = await buildModel(GENERATED[name](3));
  const pieces = [{}, { bbox: [0.1, 0.1, 14, 14] }, { keepCells: true }].flatMap((settings) =>
    divideIntoJobs(model, settings).map((job) => runJob(job)),
  );
  const open = [];
  const pairs = [...pieces, ...pieces, ...pieces].map((piece) => [
    piece,
    new PackedPiece(piece, model.dimension, open),
  ]);
  for (const field of Object.keys(pieces.at(-1))) {
    for (const [piece, packed] of pairs) expect(packed[field]).toEqual(piece[field]);
  }
  expect(open.length).toBeLessThanOrEqual(8);
});

test('an OBJ with many objects, whose faces are packed as it is read, gives each as a file of few does', async () => {
  const meshes = houses(230, 1);
  const featuresOf = async (some) => (await readLayers([{ name: 'a.obj', data: objText(some) }]))[0].features;
  const geometryOf = ({ vertices, shape }) => ({ vertices, shape });
  const [many, few] = [await featuresOf(meshes), await featuresOf(meshes.slice(190))];
  expect(many.slice(190).map(geometryOf)).toEqual(few.map(geometryOf));
});
