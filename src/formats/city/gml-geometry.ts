/** GML geometry elements as compact nodes. Links stay links, since they may point to what comes later in the file. */
import { pointAt, type Vec3 } from '../../geometry/vector.ts';
import type { InputFile } from '../input/input-file.ts';
import { IDENTITY, type Matrix } from '../input/matrix.ts';
import { GmlPoints } from './gml-points.ts';
import { detached, inherited, linkOf, type XmlElement } from './xml-members.ts';

/** Rings are flat x, y, z arrays. A line or a point has one. */
export interface GmlLeaf {
  kind: 'polygon' | 'line' | 'point';
  rings: number[][];
  hasHeights: boolean;
  /** Why it cannot be used. */
  problem?: string;
  surface?: string;
  /** The name of its system, if it or a geometry around it gives one. */
  srs?: string;
}

export type GmlNode =
  | GmlLeaf
  | { kind: 'link'; id: string }
  /** The members of a solid are its shells. */
  | { kind: 'solid'; members: GmlNode[] }
  /** The members are a template, which is in no system. */
  | { kind: 'instance'; members: GmlNode[]; matrix: Matrix; anchor: Vec3; srs?: string }
  | { kind: 'group'; members: GmlNode[]; reversed?: boolean; composite?: boolean };

/** A file with more has one for each object, and does not share them. */
const MOST_TEMPLATES = 1000;

const POLYGONS = new Set(['Polygon', 'PolygonPatch', 'Triangle', 'Rectangle']);
const LINES = /^(LineString|(Composite|Orientable)?Curve)$/;
const COMPOSITE = /^(CompositeSolid|CompositeSurface|TriangulatedSurface|Tin)$/;
const OUTER = new Set(['exterior', 'outerBoundaryIs']);
const INNER = new Set(['interior', 'innerBoundaryIs']);
const GEOMETRY =
  /^((Multi|Composite)?(Solid|Surface|Polygon|Geometry)|(Triangulated|Polyhedral|Orientable)Surface|Tin|Shell)$/;

/** Whether it is a surface or a solid. */
export const isGeometry = ({ name }: XmlElement): boolean => GEOMETRY.test(name);

export const isLineOrPoint = ({ name }: XmlElement): boolean =>
  LINES.test(name) || /^(Point|Multi(Point|Curve|LineString))$/.test(name);

export const isLeaf = (node: GmlNode): node is GmlLeaf => 'rings' in node;

export class GmlGeometry {
  readonly byId = new Map<string, GmlNode>();
  /** The names of systems that geometries give, each kept once. */
  readonly systems = new Map<string, string>();
  /** The ids of implicit geometries' templates, which many members link to. */
  readonly templates = new Set<string>();
  /** How many polygons, lines and points have been read. */
  leaves = 0;
  private readonly points: GmlPoints;

  constructor(private readonly file: InputFile) {
    this.points = new GmlPoints(file);
  }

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
    if (POLYGONS.has(name)) return this.leaf('polygon', element, boundaries());
    if (name === 'Solid') return { kind: 'solid', members: boundaries().map((shell) => this.nodeOf(shell)) };
    if (name === 'ImplicitGeometry') return this.implicit(element);
    if (name === 'Point' || LINES.test(name)) return this.leaf(name === 'Point' ? 'point' : 'line', element, [element]);

    const members = children.map((child) => this.nodeOf(child));
    if (COMPOSITE.test(name)) return { kind: 'group', members, composite: true };
    if (attributes.get('orientation') === '-') return { kind: 'group', members, reversed: true };
    return members.length === 1 ? members[0] : { kind: 'group', members };
  }

  private leaf(kind: GmlLeaf['kind'], element: XmlElement, rings: XmlElement[]): GmlLeaf {
    this.leaves++;
    const read = rings.map((ring) => this.points.of(ring));
    return {
      kind,
      rings: read.map(({ values }) => values),
      hasHeights: read.some(({ hasHeights }) => hasHeights),
      problem: read.find(({ problem }) => problem)?.problem,
      srs: this.systemOf(element),
    };
  }

  /** The name may be on any geometry around the element, or on its first list of positions. */
  private systemOf(element: XmlElement): string | undefined {
    let innermost = element;
    while (innermost.children.length > 0) innermost = innermost.children[0];
    const name = inherited(innermost, 'srsName');
    if (name && !this.systems.has(name)) this.systems.set(detached(name), detached(name));
    return name && this.systems.get(name);
  }

  private implicit({ children, line }: XmlElement): GmlNode {
    const child = (pattern: RegExp) => children.filter(({ name }) => pattern.test(name));
    const [matrix = IDENTITY] = child(/^transformationMatrix$/).map((element) => this.points.numbersOf(element));
    const [reference] = child(/^referencePoint$/);
    const point = reference ? this.points.of(reference).values : [];
    if (matrix.length !== 16 || point.length === 0) {
      throw this.file.error(`line ${line}`, 'an implicit geometry needs a reference point, and a matrix of 16 numbers');
    }
    const templates = child(/^relative(GML)?Geometry$/);
    const members = templates.map((element) => this.nodeOf(element));
    for (const { attributes } of templates.flatMap((template) => template.children)) {
      const id = attributes.get('id');
      if (id && this.templates.size < MOST_TEMPLATES) this.templates.add(detached(id));
    }
    return { kind: 'instance', members, matrix, anchor: pointAt(point, 0), srs: this.systemOf(reference) };
  }
}
