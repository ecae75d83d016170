/** What the closed outlines of a CAD layer stand for: the areas of a map, the faces of solids, contour lines, or the axes of tubes. */
import { counted } from '../../features/wording.ts';
import { type Box, boxOf } from '../../geometry/box.ts';
import type { InputFile } from '../input/input-file.ts';
import type { LeftOut } from '../input/left-out.ts';
import { type Coordinates, ShapeBuilder } from '../vector/shape-builder.ts';
import type { Part } from './explode.ts';

export const closedRing = (ring: Coordinates): Coordinates => [...ring, ...ring.slice(0, 3)];

const boxOfPart = ({ polygons }: Part): Box => boxOf(polygons.flat(2));
const isLevel = ({ min, max }: Box): boolean => min[2] === max[2];

export function interpretOutlines(file: InputFile, parts: Part[], leftOut: LeftOut): Part[] {
  const byLayer = new Map<string, Part[]>();
  for (const part of parts) if (!byLayer.get(part.layer)?.push(part)) byLayer.set(part.layer, [part]);
  let contours = 0;
  const interpreted = [...byLayer.values()].flatMap((all) => {
    const members = withoutHatchBorders(all);
    leftOut.add('outline that repeats a hatch', 'outlines that repeat a hatch', all.length - members.length);
    const areas = members.filter(({ kind }) => kind === 'area');
    if (areFaces(areas)) return members.map((part): Part => (part.kind === 'area' ? { ...part, kind: 'face' } : part));
    if (file.settings.width !== undefined) return members.map(asLine);
    if (file.settings.height !== undefined) return members;
    if (file.settings.radius !== undefined) return members.map(asLine);
    if (!areContours(members)) return members;
    contours += areas.length;
    return members.map(asLine);
  });
  if (contours > 0) {
    file.warn(`${counted(contours, 'closed polyline')} among others at several heights were read as contour lines`);
  }
  return interpreted;
}

function asLine(part: Part): Part {
  if (part.kind !== 'area') return part;
  return { ...part, kind: 'line', polygons: part.polygons.flat().map((ring) => [closedRing(ring)]) };
}

/** A filled area is usually drawn twice, as a hatch and as its border. Only the hatch knows the holes. */
function withoutHatchBorders(parts: Part[]): Part[] {
  const isHatch = ({ entity }: Part) => entity.type === 'HATCH';
  const keyOf = (ring: Coordinates) => Float64Array.from(ring).sort().join();
  const filled = new Set(parts.filter(isHatch).flatMap(({ polygons }) => polygons.flat().map(keyOf)));
  if (filled.size === 0) return parts;
  return parts.filter((part) => part.kind !== 'area' || isHatch(part) || !filled.has(keyOf(part.polygons[0][0])));
}

/** The same test as for a multi-polygon with heights: there are walls, or no edge is free. */
function areFaces(areas: Part[]): boolean {
  if (areas.every((area) => isLevel(boxOfPart(area)))) return false;
  const builder = new ShapeBuilder();
  for (const { polygons } of areas) for (const rings of polygons) builder.addPolygon(rings.map(closedRing));
  return builder.finish().shape.kind === 'surface';
}

/** Contours are level and at several heights. Unlike footprints, they run off the sheet or lie within each other. */
function areContours(parts: Part[]): boolean {
  const polylines = parts.filter(({ entity, kind }) => entity.type.endsWith('POLYLINE') && kind !== 'mesh');
  const boxes = polylines.map(boxOfPart);
  const heightsOf = (some: Box[]) => new Set(some.map(({ min }) => min[2])).size;
  if (!boxes.every(isLevel) || heightsOf(boxes) < 3) return false;
  if (heightsOf(boxes.filter((_, at) => polylines[at].kind === 'line')) >= 3) return true;
  const sizeOf = ({ min, max }: Box) => (max[0] - min[0]) * (max[1] - min[1]);
  const outer = boxes.reduce((largest, box) => (sizeOf(box) > sizeOf(largest) ? box : largest));
  const isWithin = ({ min, max }: Box) =>
    [0, 1].every((axis) => min[axis] > outer.min[axis] && max[axis] < outer.max[axis]);
  const top = boxes.filter(isWithin).reduce((least, box) => (sizeOf(box) < sizeOf(least) ? box : least), outer);
  const surroundsTop = ({ min, max }: Box) =>
    [0, 1].every((axis) => min[axis] <= top.min[axis] && max[axis] >= top.max[axis]);
  return heightsOf(boxes.filter(surroundsTop)) >= 3;
}
