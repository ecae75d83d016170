/** GML geometry elements as compact nodes. Links stay links, since they may point to what comes later in the file. */
import { pointAt } from '../../geometry/vector.ts';
import type { InputFile } from '../input/input-file.ts';
import { IDENTITY, type Matrix, movedBy } from '../input/matrix.ts';
import { notANumber, parseNumber } from '../input/records.ts';
import { detached, type XmlElement } from './xml-members.ts';

export type GmlNode =
  /** Rings are flat x, y, z arrays. */
  | { kind: 'polygon'; rings: number[][]; surface?: string }
  | { kind: 'link'; id: string }
  /** The members of a solid are its shells. */
  | { kind: 'solid'; members: GmlNode[] }
  | { kind: 'group'; members: GmlNode[]; reversed?: boolean; composite?: boolean; matrix?: Matrix };

const POLYGONS = new Set(['Polygon', 'PolygonPatch', 'Triangle', 'Rectangle']);
const COMPOSITE = /^(CompositeSolid|CompositeSurface|TriangulatedSurface|Tin)$/;
const OUTER = new Set(['exterior', 'outerBoundaryIs']);
const INNER = new Set(['interior', 'innerBoundaryIs']);
const GEOMETRY =
  /^((Multi|Composite)?(Solid|Surface|Polygon|Geometry)|(Triangulated|Polyhedral|Orientable)Surface|Tin|Shell)$/;

export const isGeometry = ({ name }: XmlElement): boolean => GEOMETRY.test(name);

export function linkOf({ attributes }: XmlElement): string | undefined {
  const target = attributes.get('href')?.trim();
  return target && detached(target.replace(/^#/, ''));
}

export class GmlGeometry {
  readonly byId = new Map<string, GmlNode>();

  constructor(private readonly file: InputFile) {}

  nodeOf(element: XmlElement): GmlNode {
    const node = this.convert(element);
    const id = element.attributes.get('id');
    if (id) this.byId.set(detached(id), node);
    return node;
  }

  private convert(element: XmlElement): GmlNode {
    const { name, children, attributes } = element;
    const link = children.length === 0 && linkOf(element);
    if (link) return { kind: 'link', id: link };
    const boundaries = () => [OUTER, INNER].flatMap((names) => children.filter((child) => names.has(child.name)));
    if (POLYGONS.has(name)) return { kind: 'polygon', rings: boundaries().map((ring) => this.pointsOf(ring)) };
    if (name === 'Solid') return { kind: 'solid', members: boundaries().map((shell) => this.nodeOf(shell)) };
    if (name === 'ImplicitGeometry') return this.implicit(element);

    const members = children.map((child) => this.nodeOf(child));
    if (COMPOSITE.test(name)) return { kind: 'group', members, composite: true };
    if (attributes.get('orientation') === '-') return { kind: 'group', members, reversed: true };
    return members.length === 1 ? members[0] : { kind: 'group', members };
  }

  private implicit({ children, line }: XmlElement): GmlNode {
    const child = (pattern: RegExp) => children.filter(({ name }) => pattern.test(name));
    const [matrix = IDENTITY] = child(/^transformationMatrix$/).map((element) => this.numbersOf(element));
    const [point] = child(/^referencePoint$/).map((element) => this.pointsOf(element));
    if (matrix.length !== 16 || !point?.length) {
      throw this.file.error(`line ${line}`, 'an implicit geometry needs a reference point, and a matrix of 16 numbers');
    }
    const members = child(/^relative(GML)?Geometry$/).map((element) => this.nodeOf(element));
    return { kind: 'group', members, matrix: movedBy(matrix, pointAt(point, 0)) };
  }

  /** All positions within the element, in order. */
  private pointsOf(element: XmlElement, points: number[] = []): number[] {
    const { name, children } = element;
    if (name !== 'pos' && name !== 'posList' && name !== 'coordinates') {
      // Each curve of a ring starts on the point where the last one ended.
      if (name === 'curveMember') points.length = Math.max(0, points.length - 3);
      for (const child of children) this.pointsOf(child, points);
      return points;
    }
    const numbers = this.numbersOf(element);
    const dimension =
      name === 'posList' ? dimensionOf(element) : name === 'pos' ? numbers.length : tupleSizeOf(element);
    if (numbers.length > 0 && ((dimension !== 2 && dimension !== 3) || numbers.length % dimension !== 0)) {
      throw this.file.error(`line ${element.line}`, `${numbers.length} numbers do not make whole points`);
    }
    for (let i = 0; i < numbers.length; i += dimension)
      points.push(numbers[i], numbers[i + 1], dimension === 3 ? numbers[i + 2] : 0);
    return points;
  }

  private numbersOf({ name, text, line }: XmlElement): number[] {
    return (text.match(name === 'coordinates' ? /[^\s,]+/g : /\S+/g) ?? []).map((word) => {
      const value = parseNumber(word);
      if (Number.isNaN(value)) throw this.file.error(`line ${line}`, notANumber(word));
      return value;
    });
  }
}

function dimensionOf(element: XmlElement | undefined): number {
  return element ? Number(element.attributes.get('srsDimension') ?? dimensionOf(element.parent)) : 3;
}

const tupleSizeOf = ({ text }: XmlElement): number =>
  text.trim().replace(/,\s+/g, ',').split(/\s/, 1)[0].split(',').length;
