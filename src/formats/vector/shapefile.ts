/** ESRI Shapefiles: points, lines and polygons, with or without heights, and multipatches. */
import type { Feature } from '../../features/feature.ts';
import type { Content, InputFile } from '../input/input-file.ts';
import { readDbf } from './dbf.ts';
import { nestRings } from './nest-rings.ts';
import { type Coordinates, ShapeBuilder } from './shape-builder.ts';

const HEADER_BYTES = 100;
/** Adding 10 gives the type with heights, and adding 20 the type with measures. */
const [NOTHING, POINT, LINE, POLYGON, POINTS, MULTIPATCH] = [0, 1, 3, 5, 8, 31];
const [STRIP, FAN, INNER_RING, FIRST_RING, RING] = [0, 1, 3, 4, 5];

export async function readShapefile(file: InputFile): Promise<Content> {
  const { view, bytes } = file;
  if (bytes.length < HEADER_BYTES || view.getInt32(0) !== 9994) throw file.error(undefined, 'this is not a Shapefile');
  const table = file.companion('dbf');
  if (!table) file.warn('its .dbf file was not given, so the features have no attributes');
  const rows = table ? await readDbf(table, file) : [];

  const starts = recordStarts(file);
  if (table && rows.length !== starts.length) {
    const counts = `it has ${starts.length} shapes, but ${table.name} has ${rows.length} rows`;
    file.warn(`${counts}, so the attributes may be those of other shapes`);
  }
  const features: Feature[] = [];
  starts.forEach((at, row) => {
    const attributes = row < rows.length ? rows[row] : {};
    if (!attributes) return;
    const fail = (cause: string) => file.error(`shape ${row + 1}`, cause);
    if (endOfRecord(file, at) > bytes.length) throw fail('the file is cut off');
    const builder = new ShapeBuilder();
    addShape(builder, new DataView(bytes.buffer, bytes.byteOffset + at + 8, endOfRecord(file, at) - at - 8), fail);
    features.push({ id: String(row + 1), attributes, ...builder.finish() });
    file.handOver(features);
  });
  return { features };
}

const endOfRecord = ({ view }: InputFile, at: number): number =>
  at + 8 <= view.byteLength ? at + 8 + 2 * view.getUint32(at + 4) : Infinity;

/**
 * Where each shape's record lies. Editing a Shapefile in place leaves old records behind and adds the new ones at the
 * end. The `.shx` lists those that count. Without it, a record replaces an earlier one with its number.
 */
function recordStarts(file: InputFile): number[] {
  const { view } = file;
  const index = file.companion('shx')?.view;
  const count = index ? Math.max(0, Math.floor((index.byteLength - HEADER_BYTES) / 8)) : 0;
  const listed = Array.from({ length: count }, (_, row) => 2 * (index?.getUint32(HEADER_BYTES + 8 * row) ?? 0));
  const numberAt = (at: number) => (at >= HEADER_BYTES && at + 8 <= view.byteLength ? view.getUint32(at) : NaN);
  const isWhole = index && count > 0 && 2 * index.getUint32(24) === index.byteLength;
  const isOwn = isWhole && listed.every((at, row) => numberAt(at) === row + 1);

  const inOrder: number[] = [];
  for (let at = HEADER_BYTES; at < 2 * view.getUint32(24); at = endOfRecord(file, at)) inOrder.push(at);
  // Records that simply count up were never edited, and an index that lists fewer of them is out of date.
  if (inOrder.every((at, row) => numberAt(at) === row + 1) && inOrder.length >= count) return inOrder;
  if (isOwn) return listed;
  const latest = new Map(inOrder.map((at) => [numberAt(at), at]));
  const isEdited = latest.size > 1 && [...latest.keys()].every((number, row) => number === row + 1);
  return isEdited ? [...latest.values()] : inOrder;
}

function addShape(builder: ShapeBuilder, record: DataView, fail: (cause: string) => Error): void {
  const need = (bytes: number) => {
    if (bytes > record.byteLength) throw fail('the record is shorter than its counts say');
  };
  const integer = (at: number) => {
    need(at + 4);
    return record.getUint32(at, true);
  };
  const pointsAt = (planAt: number, heightsAt: number | undefined, count: number): Coordinates => {
    need(heightsAt ? heightsAt + 8 * count : planAt + 16 * count);
    const points: Coordinates = [];
    for (let i = 0; i < count; i++) {
      const z = heightsAt ? record.getFloat64(heightsAt + 8 * i, true) : 0;
      points.push(record.getFloat64(planAt + 16 * i, true), record.getFloat64(planAt + 16 * i + 8, true), z);
    }
    if (!points.every(Number.isFinite)) throw fail('a coordinate is not a number');
    return points;
  };

  const code = integer(0);
  const type = code < 30 ? code % 10 : code;
  const hasHeights = code === MULTIPATCH || (code > 10 && code < 20);
  // Heights follow the plan coordinates, after their own least and greatest.
  const allPoints = (at: number, count: number) => pointsAt(at, hasHeights ? at + 16 * count + 16 : undefined, count);
  if (code === NOTHING) return;
  if (type === POINT) return builder.addPoints(pointsAt(4, hasHeights ? 20 : undefined, 1), hasHeights);
  if (type === POINTS) return builder.addPoints(allPoints(40, integer(36)), hasHeights);
  if (![LINE, POLYGON, MULTIPATCH].includes(type)) throw fail(`${code} is not a shape type`);

  const [partCount, pointCount] = [integer(36), integer(40)];
  const points = allPoints(44 + partCount * (type === MULTIPATCH ? 8 : 4), pointCount);
  const parts = Array.from({ length: partCount }, (_, part) => {
    const [start, end] = [integer(44 + 4 * part), part + 1 < partCount ? integer(48 + 4 * part) : pointCount];
    if (start > end || end > pointCount) throw fail('its parts are out of order');
    return points.slice(3 * start, 3 * end);
  });
  if (type === LINE) parts.forEach((part) => builder.addLine(part, hasHeights));
  else if (type === POLYGON) nestRings(parts).forEach((rings) => builder.addPolygon(rings));
  else facesOfPatches(parts, (part) => integer(44 + 4 * (partCount + part))).forEach((rings) => builder.addFace(rings));
}

/** Patches run clockwise from outside, so every ring is reversed. */
function facesOfPatches(parts: Coordinates[], kindOf: (part: number) => number): Coordinates[][] {
  const faces: Coordinates[][] = [];
  let holeKind = -1;
  parts.forEach((points, part) => {
    const kind = kindOf(part);
    const count = points.length / 3;
    const ringOf = (corners: number[]) =>
      corners.reverse().flatMap((corner) => points.slice(3 * corner, 3 * corner + 3));
    if (kind === STRIP || kind === FAN) {
      for (let last = 2; last < count; last++) {
        const [a, b] = kind === FAN ? [0, last - 1] : last % 2 === 0 ? [last - 2, last - 1] : [last - 1, last - 2];
        faces.push([ringOf([a, b, last, a])]);
      }
      holeKind = -1;
    } else if (kind === holeKind) {
      faces[faces.length - 1].push(ringOf([...new Array(count).keys()]));
    } else {
      faces.push([ringOf([...new Array(count).keys()])]);
      holeKind = kind === FIRST_RING ? RING : kind === RING ? -1 : INNER_RING;
    }
  });
  return faces;
}
