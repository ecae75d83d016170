/**
 * The objects and vertices of a large CityJSON document, while the rest of it is read. The vertices may come last, so no
 * feature can be made before the end. Until then boundaries are kept as bytes, and textures and materials not at all.
 */
import { ByteReader, ByteWriter, type Stored } from '../../geometry/bytes.ts';
import type { InputFile } from '../input/input-file.ts';
import { type JsonPart, parsePart, type PartTaker } from '../input/json-parts.ts';
import { isObject, type JsonObject } from '../input/json.ts';
import { VertexList } from './cityjson-vertices.ts';

/** A MultiSolid's boundaries are lists five deep. */
const DEEPEST = 5;

/** No more coordinates get room before they are read. */
const MOST_RESERVED = 2 ** 26;

/**
 * Lists of lists of whole numbers and `null`. A list is 1 + 2 * its length, `null` is 0, and a number is 2 + twice the
 * signed step from the last, since a feature's vertices are near each other in the file's list.
 */
class NestedWriter {
  readonly bytes = new ByteWriter();
  private last = 0;

  /** False if the value is anything else. The reader of CityJSON then gets it as it is, and can say what is wrong. */
  write(value: unknown): boolean {
    this.last = 0;
    return this.add(value, 0);
  }

  private add(value: unknown, depth: number): boolean {
    if (typeof value === 'number') {
      const step = value - this.last;
      this.last = value;
      if ((value | 0) !== value) return false;
      this.bytes.whole(step < 0 ? -4 * step : 4 * step + 2);
      return true;
    }
    if (value === null) this.bytes.whole(0);
    if (!Array.isArray(value) || depth >= DEEPEST) return value === null;
    this.bytes.whole(1 + 2 * value.length);
    for (let at = 0; at < value.length; at++) if (!this.add(value[at], depth + 1)) return false;
    return true;
  }
}

class NestedReader extends ByteReader {
  private last = 0;

  read(): unknown {
    this.last = 0;
    return this.next();
  }

  private next(): unknown {
    const code = this.whole();
    if (code % 2 === 0) return code === 0 ? null : (this.last = (this.last + (code % 4 ? code - 2 : -code) / 4) | 0);
    if (code === 3) return [this.next()];
    if (code === 7) return [this.next(), this.next(), this.next()];
    const list: unknown[] = [];
    for (let left = code >> 1; left > 0; left--) list.push(this.next());
    return list;
  }
}

/** Looks like the geometry that it was made from, as far as a reader looks. */
class PackedGeometry {
  constructor(
    readonly type: unknown,
    readonly lod: unknown,
    private readonly ofBoundaries: Stored,
    private readonly ofSemantics: Stored | undefined,
    private readonly surfaces: JsonObject[],
  ) {}

  get boundaries(): unknown {
    return new NestedReader(this.ofBoundaries).read();
  }

  get semantics(): JsonObject | undefined {
    if (!this.ofSemantics) return undefined;
    const [values, numbers] = new NestedReader(this.ofSemantics).read() as [unknown, number[]];
    return { values, surfaces: numbers.map((number) => this.surfaces[number]) };
  }
}

export class ObjectTaker implements PartTaker {
  /** Without a prototype, since an id may be `__proto__`. */
  private readonly objects: JsonObject = Object.create(null);
  private readonly writer = new NestedWriter();
  /** One semantic surface of each type, and their numbers. */
  private readonly surfaces: JsonObject[] = [];
  private readonly numbers = new Map<unknown, number>();

  constructor(private readonly file: InputFile) {}

  take(part: JsonPart): void {
    for (const [id, entry] of Object.entries(parsePart(this.file, part) as JsonObject)) {
      if (!isObject(entry) || !Array.isArray(entry.geometry)) {
        this.objects[id] = entry;
        continue;
      }
      const { type, attributes, parents, children } = entry;
      const geometry = entry.geometry.map((one) => this.packed(one) ?? one);
      this.objects[id] = { type, attributes, parents, children, geometry };
    }
  }

  value(): JsonObject {
    return this.objects;
  }

  private packed(geometry: unknown): PackedGeometry | undefined {
    if (!isObject(geometry) || geometry.type === 'GeometryInstance') return undefined;
    const { type, lod, boundaries, semantics } = geometry;
    const ofBoundaries = this.stored(boundaries);
    if (!ofBoundaries) return undefined;
    if (!semantics) return new PackedGeometry(type, lod, ofBoundaries, undefined, this.surfaces);
    if (!isObject(semantics) || !Array.isArray(semantics.surfaces)) return undefined;
    const ofSemantics = this.stored([semantics.values ?? null, semantics.surfaces.map((one) => this.numberOf(one))]);
    return ofSemantics && new PackedGeometry(type, lod, ofBoundaries, ofSemantics, this.surfaces);
  }

  private stored(value: unknown): Stored | undefined {
    if (this.writer.write(value)) return this.writer.bytes.store();
    this.writer.bytes.discard();
    return undefined;
  }

  private numberOf(surface: unknown): number {
    const type = isObject(surface) ? surface.type : undefined;
    let number = this.numbers.get(type);
    if (number === undefined) this.numbers.set(type, (number = this.surfaces.push({ type }) - 1));
    return number;
  }
}

/** Keeps the vertices as 32-bit integers, for as long as that is what they are. */
export class VertexTaker implements PartTaker {
  private values: Int32Array | Float64Array = new Int32Array(0);
  private length = 0;
  private firstBad?: number;

  constructor(private readonly file: InputFile) {}

  take(part: JsonPart): void {
    const { values, firstBad } = VertexList.of(parsePart(this.file, part) as unknown[]);
    if (firstBad !== undefined) this.firstBad ??= this.length / 3 + firstBad;
    let areSmall = this.values instanceof Int32Array;
    const wereSmall = areSmall;
    for (let at = 0; areSmall && at < values.length; at++) areSmall = (values[at] | 0) === values[at];
    const needed = this.length + values.length;
    if (needed > this.values.length || areSmall !== wereSmall) {
      // Room that is never written to takes no memory, and a copy does. So a list that goes on gets room for half the file.
      const likely =
        this.length > 0
          ? Math.min(((values.length / part.text.length) * this.file.whole.length) / 2, MOST_RESERVED)
          : 0;
      const larger = new (areSmall ? Int32Array : Float64Array)(Math.ceil(Math.max(likely, 1.5 * needed)));
      larger.set(this.values.subarray(0, this.length));
      this.values = larger;
    }
    this.values.set(values, this.length);
    this.length = needed;
  }

  value(): VertexList {
    return new VertexList(this.values.subarray(0, this.length), this.firstBad);
  }
}
