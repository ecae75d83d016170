import { expect, test } from 'vitest';
import { GENERATED, houses } from '../../bench/workloads.ts';
import { objText } from '../../shapes/files.ts';
import { buildModel } from '../../src/driver/arrange.ts';
import { packedShape } from '../../src/features/packed-shape.ts';
import { LARGE_INPUT } from '../../src/formats/input/limits.ts';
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

test('a large OBJ, whose faces are packed as it is read, gives what a small one does', async () => {
  const featuresOf = async (data) => (await readLayers([{ name: 'a.obj', data }]))[0].features;
  const padding = `# ${'.'.repeat(1000)}\n`.repeat(LARGE_INPUT / 1000);
  const reopened = `${objText(houses(3, 1)).replaceAll(/^o /gm, 'g ').replace(/^g .*/m, 'g first')}g first\nf 1 2 3\n`;
  for (const text of [objText(houses(3, 1)), reopened])
    expect(await featuresOf(text + padding)).toEqual(await featuresOf(text));
});
