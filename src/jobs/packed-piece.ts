/**
 * A piece whose arrays are kept as bytes, in about a quarter of the memory. A large overlay keeps a piece for every
 * building, and most answers read each piece once, so only the few that were read last are held unpacked.
 * Invariant: every number comes back bit for bit.
 */
import { ByteReader, ByteWriter, type Stored } from '../geometry/bytes.ts';
import type { Piece, PieceRegion } from './piece.ts';

// prettier-ignore
type Arrays = Pick<
  Piece, 'points' | 'partRegions' | 'partSizes' | 'faces' | 'faceParts' | 'faceMarks' | 'faceSizes' | 'marks' | 'facets'
>;

const writer = new ByteWriter();

/** Each number as its difference from the one `stride` places earlier, which is mostly small. */
function writeIntegers(values: Int32Array, stride: number): void {
  writer.whole(values.length);
  for (let at = 0; at < values.length; at++) writer.signed(values[at] - (at < stride ? 0 : values[at - stride]));
}

function readIntegers(reader: ByteReader, stride: number): Int32Array {
  const values = new Int32Array(reader.whole());
  for (let at = 0; at < values.length; at++) values[at] = reader.signed() + (at < stride ? 0 : values[at - stride]);
  return values;
}

/** A coordinate that is a whole number below this is written as a difference. Twice that must be under 2^52. */
const LARGEST_WHOLE = 2 ** 49;

/** An even number is twice the step from the last whole coordinate on its axis. After a 1 comes a double. */
function writePoints(points: Float64Array): void {
  writer.whole(points.length);
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis, last = 0; at < points.length; at += 3) {
      const value = points[at];
      if (Number.isInteger(value) && Math.abs(value) < LARGEST_WHOLE && !Object.is(value, -0)) {
        writer.signed(2 * (value - last));
        last = value;
      } else {
        writer.signed(1);
        writer.double(value);
      }
    }
  }
}

function readPoints(reader: ByteReader): Float64Array {
  const points = new Float64Array(reader.whole());
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis, last = 0; at < points.length; at += 3) {
      const step = reader.signed();
      points[at] = step === 1 ? reader.double() : (last += step / 2);
    }
  }
  return points;
}

/** The size of a face by its rounded corners. The true size differs from it only in the last bits, if at all. */
function roughSize(points: Float64Array, faces: Int32Array, dimension: number, face: number): number {
  const a = 3 * faces[dimension * face];
  const b = 3 * faces[dimension * face + 1];
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  if (dimension === 2) return Math.sqrt(ux * ux + uy * uy);
  const c = 3 * faces[3 * face + 2];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

/** Doubles near the rough size are whole multiples of this: it is a power of two, half the rough size's last bit. */
const bits = new DataView(new ArrayBuffer(8));
function unitNear(rough: number): number {
  bits.setFloat64(0, rough);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return bits.getFloat64(0) * 2 ** -53;
}

/** An even number is twice the units that the size is above the rough one. After a 1 comes a double. */
function writeSizes({ points, faces, faceSizes }: Arrays, dimension: number): void {
  for (let face = 0; face < faceSizes.length; face++) {
    const rough = roughSize(points, faces, dimension, face);
    const unit = unitNear(rough);
    const units = Math.round((faceSizes[face] - rough) / unit);
    if (Math.abs(units) < LARGEST_WHOLE && rough + units * unit === faceSizes[face]) writer.signed(2 * units);
    else {
      writer.signed(1);
      writer.double(faceSizes[face]);
    }
  }
}

function readSizes(reader: ByteReader, points: Float64Array, faces: Int32Array, dimension: number): Float64Array {
  const sizes = new Float64Array(faces.length / dimension);
  for (let face = 0; face < sizes.length; face++) {
    const code = reader.signed();
    const rough = roughSize(points, faces, dimension, face);
    sizes[face] = code === 1 ? reader.double() : code === 0 ? rough : rough + (code / 2) * unitNear(rough);
  }
  return sizes;
}

function writeMarks(marks: Arrays['marks']): void {
  let last = 0;
  writer.whole(marks.length);
  for (const facets of marks) {
    writer.whole(facets.length);
    for (const facet of facets) {
      writer.signed(facet - last);
      last = facet;
    }
  }
}

function readMarks(reader: ByteReader): Arrays['marks'] {
  const marks: number[][] = [];
  for (let left = reader.whole(), last = 0; left > 0; left--) {
    const count = reader.whole();
    const facets = count > 0 ? [(last += reader.signed())] : [];
    while (facets.length < count) facets.push((last += reader.signed()));
    marks.push(facets);
  }
  return marks;
}

function pack(arrays: Arrays, dimension: number): Stored {
  writer.whole(dimension);
  writePoints(arrays.points);
  writeIntegers(arrays.faces, 1);
  writeSizes(arrays, dimension);
  writeIntegers(arrays.faceParts, 2);
  writeIntegers(arrays.faceMarks, 1);
  writeMarks(arrays.marks);
  writeIntegers(arrays.facets, 2);
  writeIntegers(arrays.partRegions, 1);
  for (const size of arrays.partSizes) writer.double(size);
  return writer.store();
}

function unpack(stored: Stored): Arrays {
  const reader = new ByteReader(stored);
  const dimension = reader.whole();
  const points = readPoints(reader);
  const faces = readIntegers(reader, 1);
  const faceSizes = readSizes(reader, points, faces, dimension);
  const faceParts = readIntegers(reader, 2);
  const faceMarks = readIntegers(reader, 1);
  const marks = readMarks(reader);
  const facets = readIntegers(reader, 2);
  const partRegions = readIntegers(reader, 1);
  const partSizes = new Float64Array(partRegions.length).map(() => reader.double());
  return { points, faces, faceSizes, faceParts, faceMarks, marks, facets, partRegions, partSizes };
}

/** So many pieces are held unpacked: enough for one and its neighbours. Few enough, so that they die young. */
const MOST_OPEN = 8;

/** A piece that has been unpacked this often stays so. That bounds the time of code that jumps from piece to piece. */
const MOST_OPENINGS = 24;

const OUTSIDE: PieceRegion = { features: [], size: 0 };
const NO_DOTS: Piece['dots'] = [];

/** The pieces of one overlay that are unpacked, the earliest first. */
export type OpenPieces = PackedPiece[];

export class PackedPiece implements Piece {
  readonly regions: Piece['regions'];
  readonly dots: Piece['dots'];
  readonly stats: Piece['stats'];
  readonly steps: number;
  readonly #stored: Stored;
  readonly #open: OpenPieces;
  #arrays?: Arrays;
  #openings = 0;

  constructor(piece: Piece, dimension: 2 | 3, open: OpenPieces) {
    // prettier-ignore
    const {
      points, partRegions, partSizes, faces, faceParts, faceMarks, faceSizes, marks, facets,
      regions, dots, stats, steps, ...optional
    } = piece;
    const arrays = { points, partRegions, partSizes, faces, faceParts, faceMarks, faceSizes, marks, facets };
    this.#stored = pack(arrays, dimension);
    this.#open = open;
    // A list that grew item by item has room for many more, and its copy has not.
    this.regions = regions.map(({ features, size }) =>
      features.length === 0 && size === 0 ? OUTSIDE : { features: features.slice(), size },
    );
    this.dots = dots.length > 0 ? dots : NO_DOTS;
    this.stats = stats;
    this.steps = steps;
    Object.assign(this, optional);
  }

  get points(): Float64Array {
    return (this.#arrays ?? this.#unpack()).points;
  }

  get partRegions(): Int32Array {
    return (this.#arrays ?? this.#unpack()).partRegions;
  }

  get partSizes(): Float64Array {
    return (this.#arrays ?? this.#unpack()).partSizes;
  }

  get faces(): Int32Array {
    return (this.#arrays ?? this.#unpack()).faces;
  }

  get faceParts(): Int32Array {
    return (this.#arrays ?? this.#unpack()).faceParts;
  }

  get faceMarks(): Int32Array {
    return (this.#arrays ?? this.#unpack()).faceMarks;
  }

  get faceSizes(): Float64Array {
    return (this.#arrays ?? this.#unpack()).faceSizes;
  }

  get marks(): Piece['marks'] {
    return (this.#arrays ?? this.#unpack()).marks;
  }

  get facets(): Int32Array {
    return (this.#arrays ?? this.#unpack()).facets;
  }

  #unpack(): Arrays {
    if (++this.#openings < MOST_OPENINGS && this.#open.push(this) > MOST_OPEN) {
      (this.#open.shift() as PackedPiece).#arrays = undefined;
    }
    return (this.#arrays = unpack(this.#stored));
  }
}
