/**
 * A shape whose faces are kept as bytes. As objects, a triangle takes some 170 bytes, and here it takes six. The faces
 * are made again whenever they are asked for, so a packed shape is used like any other, but must not be changed in place.
 */
import { ByteReader, ByteWriter, type Stored } from '../geometry/bytes.ts';
import type { Face, Ring, Shape, Shell } from './feature.ts';

/** A file has few shapes that are larger, and code that works on those may ask for their faces many times. */
const MOST_FACES = 4096;

/** The names of surfaces that get a number. A shape that has another stays as it is. */
const MOST_NAMES = 1000;

const STORED = Symbol('stored');
type Packed = { [STORED]: Stored };

const writer = new ByteWriter();
const names: (string | undefined)[] = [undefined];
const numbersOfNames = new Map<string | undefined, number>([[undefined, 0]]);

function writeShell(shell: Shell): boolean {
  writer.whole(shell.length);
  for (const { rings, surface, unclosed } of shell) {
    let name = numbersOfNames.get(surface);
    if (name === undefined) {
      if (names.length >= MOST_NAMES) return false;
      numbersOfNames.set(surface, (name = names.push(surface) - 1));
    }
    writer.whole(2 * name + (unclosed ? 1 : 0));
    writer.whole(rings.length);
    for (const ring of rings) {
      writer.whole(ring.length);
      for (let at = 0; at < ring.length; at++) writer.whole(ring[at]);
    }
  }
  return true;
}

function writeSolid(shells: Shell[]): boolean {
  writer.whole(shells.length);
  return shells.every(writeShell);
}

function listOf<Item>(reader: ByteReader, read: (reader: ByteReader) => Item): Item[] {
  const items: Item[] = [];
  for (let left = reader.whole(); left > 0; left--) items.push(read(reader));
  return items;
}

function readRing(reader: ByteReader): Ring {
  const length = reader.whole();
  if (length === 3) return [reader.whole(), reader.whole(), reader.whole()];
  const ring: Ring = [];
  while (ring.length < length) ring.push(reader.whole());
  return ring;
}

function readFace(reader: ByteReader): Face {
  const [head, count] = [reader.whole(), reader.whole()];
  const rings = count > 0 ? [readRing(reader)] : [];
  while (rings.length < count) rings.push(readRing(reader));
  const face: Face = head > 1 ? { rings, surface: names[head >> 1] } : { rings };
  if (head & 1) face.unclosed = true;
  return face;
}

const readShell = (reader: ByteReader): Shell => listOf(reader, readFace);
const readSolid = (reader: ByteReader): Shell[] => listOf(reader, readShell);

/** The shape that was asked for last. Most code asks several times before it goes on to the next. */
let latest: { stored: Stored; solids: Shell[][] } | undefined;

function solidsOf({ [STORED]: stored }: Packed): Shell[][] {
  if (latest?.stored !== stored) latest = { stored, solids: listOf(new ByteReader(stored), readSolid) };
  return latest.solids;
}

// They are a shape's own properties, and not a class's, so that a copy by `...` or for a worker has the faces too.
const SOLIDS = {
  enumerable: true,
  get(this: Packed) {
    return solidsOf(this);
  },
};
const FACES = {
  enumerable: true,
  get(this: Packed) {
    return solidsOf(this)[0][0];
  },
};

/** The same shape in less memory. One that has no faces in space, or very many, is returned as it is. */
export function packedShape(shape: Shape): Shape {
  if ((shape.kind !== 'solids' && shape.kind !== 'surface') || shape.packed || STORED in shape) return shape;
  const solids = shape.kind === 'solids' ? shape.solids : [[shape.faces]];
  let count = 0;
  for (const shells of solids) for (const shell of shells) count += shell.length;
  if (count > MOST_FACES) return shape;
  writer.whole(solids.length);
  if (!solids.every(writeSolid)) {
    writer.discard();
    return shape;
  }
  const [name, getter] = shape.kind === 'solids' ? ['solids', SOLIDS] : ['faces', FACES];
  const packed: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(shape)) if (key !== name) packed[key] = value;
  Object.defineProperty(packed, STORED, { value: writer.store() });
  return Object.defineProperty(packed, name, getter) as Shape;
}
