/**
 * Wavefront OBJ. A feature is an `o` object or, in a file without those, a `g` group. Its lines and points count only if
 * it has no faces, since modellers write a mesh's loose edges as lines.
 */
import type { Face, Feature, Ring, Shape } from '../../features/feature.ts';
import { packedShape } from '../../features/packed-shape.ts';
import { type Content, type InputFile, quote } from '../input/input-file.ts';
import { LARGE_INPUT } from '../input/limits.ts';
import { noSuchVertex, RecordReader } from '../input/records.ts';
import { plainFeature, VertexPicker } from '../input/vertices.ts';
import { type Group, joinPartsOfSolids } from './obj-groups.ts';
import { addPlainVertex, plainFace } from './obj-plain-lines.ts';

/** Notes may have a line such as `v 1.2`. A file of another name must have three vertices to count as OBJ. */
const VERTEX_LINE = /^[ \t]*v([ \t]+[-+.\d]\S*){3}/gm;

class ObjPart implements Group {
  readonly lines: number[][] = [];
  readonly points: number[] = [];
  faceCount = 0;
  private packed?: Shape;
  /** Those after the packed ones. */
  private latest: Face[] = [];

  constructor(readonly name: string) {}

  get faces(): Face[] {
    return this.packed?.kind === 'surface' ? this.packed.faces.concat(this.latest) : this.latest;
  }

  addFace(ring: Ring): void {
    this.latest.push({ rings: [ring] });
    this.faceCount++;
  }

  /** In a large file, when the next part begins. A group that is opened again and again is packed only once. */
  pack(): void {
    if (this.packed) return;
    this.packed = packedShape({ kind: 'surface', faces: this.latest });
    this.latest = [];
  }
}

export function readObj(file: InputFile): Content {
  if (file.extension !== 'obj' && (file.head().match(VERTEX_LINE)?.length ?? 0) < 3) {
    throw file.nearMiss(undefined, 'a line starts with "v", but it is no OBJ');
  }
  const records = new RecordReader(file, true);
  const isLarge = file.whole.length > LARGE_INPUT;
  const coordinates: number[] = [];
  let part = new ObjPart('');
  const parts = [part];
  // A group may be opened again. Every `o` line starts a new feature, whatever its name.
  const groups = new Map([['', part]]);
  let inObject = false;
  // A face may name a vertex that comes later, so the highest number is checked at the end.
  const highest = { vertex: 0, line: 0 };

  const vertexOf = (word: string): number => {
    const slash = word.indexOf('/');
    const number = Number(slash < 0 ? word : word.slice(0, slash));
    if (!Number.isInteger(number) || number === 0) throw records.error(`${quote(word)} is not a vertex number`);
    const vertex = number < 0 ? coordinates.length / 3 + number + 1 : number;
    if (vertex < 1) throw records.error(`vertex ${number} lies before the first vertex`);
    if (vertex > highest.vertex) [highest.vertex, highest.line] = [vertex, records.line];
    return vertex - 1;
  };

  const takesPlain = (line: string): boolean => {
    if (line[0] === 'v') return addPlainVertex(line, coordinates);
    const ring = line[0] === 'f' && plainFace(line, coordinates.length / 3);
    if (ring) part.addFace(ring);
    return !!ring;
  };

  for (let words = records.next(takesPlain); words; words = records.next(takesPlain)) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') {
      if (words.length < 4 && !words[1]?.includes(',')) throw records.error('a vertex needs x, y and z');
      coordinates.push(records.number(words[1]), records.number(words[2]), records.number(words[3]));
    } else if (keyword === 'f') {
      part.addFace(words.slice(1).map(vertexOf));
    } else if (keyword === 'l' && words.length > 1) {
      part.lines.push(words.slice(1).map(vertexOf));
    } else if (keyword === 'p') {
      for (const word of words.slice(1)) part.points.push(vertexOf(word));
    } else if (keyword === 'o' || (keyword === 'g' && !inObject)) {
      const name = records.text
        .slice(1)
        .replace(/\s#\s.*/, '')
        .trim();
      inObject = keyword === 'o';
      const opened = inObject ? undefined : groups.get(name);
      if (isLarge) part.pack();
      part = opened ?? new ObjPart(name);
      if (!opened) parts.push(part);
      groups.set(name, part);
    } else if (keyword === 'surf') {
      file.warn('free-form surfaces were left out; export them as a mesh');
    }
  }

  const picker = new VertexPicker(coordinates);
  if (highest.vertex > picker.count) {
    throw file.error(`line ${highest.line}`, noSuchVertex(highest.vertex, picker.count, 1));
  }
  const filled = parts.filter(({ faceCount }) => faceCount > 0);
  const solids = inObject || filled.length < 2 ? filled : joinPartsOfSolids(filled, Float64Array.from(coordinates));
  if (solids.length < filled.length) file.warn('groups that are the sides of one solid were read as one feature');
  const features: Feature[] = [];
  for (const { name, faces } of solids) {
    for (const face of faces) picker.pickRing(face.rings[0]);
    features.push(plainFeature(name, picker.take(), { kind: 'surface', faces }));
    if (isLarge) file.handOver(features);
  }
  for (const { name, faceCount, lines, points } of file.settings.ground && solids.length > 0 ? [] : parts) {
    if (faceCount > 0 || lines.length + points.length === 0) continue;
    for (const list of [...lines, points]) picker.pickRing(list);
    features.push(plainFeature(name, picker.take(), { kind: 'flat', polygons: [], lines, points, hasHeights: true }));
  }
  if (solids.length + features.length === 0) throw file.error(undefined, 'the file has no faces');
  return { features };
}
