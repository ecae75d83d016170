/** Follows the links between GML nodes and makes shapes of them. */
import type { Face, Shell } from '../../features/feature.ts';
import { type InputFile, quote } from '../input/input-file.ts';
import { LIMITS } from '../input/limits.ts';
import { composed, isMirror, type Matrix, transformed } from '../input/matrix.ts';
import { type FeatureGeometry, unusable, VertexGatherer } from '../input/vertices.ts';
import { ShapeBuilder } from '../vector/shape-builder.ts';
import { type GmlLeaf, type GmlNode, isLeaf } from './gml-geometry.ts';
import { NOWHERE, placedAt } from './siting.ts';

/** What the nodes above have done to a node. */
interface WalkContext {
  depth: number;
  reversed: boolean;
  matrix?: Matrix;
}

export class GmlShapes {
  /** Where the shapes that are made next stand. */
  siting = NOWHERE;
  /** The targets of links that are not in the file. */
  private readonly missing = new Set<string>();
  /** Those too that only geometry links to which is not used. */
  readonly unresolved = new Set<string>();
  readonly sizes = new Map<string, number>();

  constructor(
    private readonly file: InputFile,
    private readonly byId: Pick<Map<string, GmlNode>, 'get'>,
  ) {}

  /** The points and nodes that a walk would meet. Each link's target is counted only once, so this is always quick. */
  sizeOf(node: GmlNode, depth = 0): number {
    this.checkDepth(depth);
    if (isLeaf(node)) return node.rings.reduce((sum, ring) => sum + ring.length / 3, 1);
    if (node.kind !== 'link') return node.members.reduce((sum, member) => sum + this.sizeOf(member, depth + 1), 1);
    const target = this.byId.get(node.id);
    if (!target) this.unresolved.add(node.id);
    const size = this.sizes.get(node.id) ?? (target ? this.sizeOf(target, depth + 1) : 1);
    this.sizes.set(node.id, size);
    return size;
  }

  /** Visits the node and all below it, for as long as `enter` returns true. */
  walk(
    node: GmlNode,
    enter: (node: GmlNode, context: WalkContext) => boolean,
    context: WalkContext = { depth: 0, reversed: false },
  ): void {
    this.checkDepth(context.depth);
    if (!enter(node, context) || isLeaf(node)) return;
    const below = { ...context, depth: context.depth + 1 };
    if (node.kind === 'link') {
      const target = this.byId.get(node.id);
      if (target) this.walk(target, enter, below);
      else this.missing.add(node.id);
      return;
    }
    if (node.kind === 'group' && node.reversed) below.reversed = !below.reversed;
    if (node.kind === 'instance') {
      below.matrix = context.matrix
        ? composed(context.matrix, placedAt(node.matrix, node.anchor, NOWHERE))
        : placedAt(node.matrix, node.anchor, this.siting);
      if (isMirror(node.matrix)) below.reversed = !below.reversed;
    }
    for (const member of node.members) this.walk(member, enter, below);
  }

  /** @param isOnMap whether polygons with heights are areas on a map, unless they enclose space. Those without always are. */
  geometryOf(nodes: GmlNode[], isOnMap: boolean): FeatureGeometry {
    const leaves: GmlLeaf[] = [];
    let [isInSpace, isPlaced] = [false, false];
    for (const top of nodes) {
      this.walk(top, (node) => {
        if (isLeaf(node)) leaves.push(node);
        isPlaced ||= node.kind === 'instance';
        isInSpace ||= node.kind === 'solid' || (node.kind === 'group' && node.composite === true);
        return true;
      });
    }
    const polygons = leaves.filter(({ kind }) => kind === 'polygon');
    // A point beside a polygon is where its label goes.
    const used = polygons.length > 0 ? polygons : leaves;
    const problem = used.find((leaf) => leaf.problem)?.problem;
    if (problem) return unusable(problem);
    if (used.length > polygons.length) return this.linesAndPoints(nodes);
    const isFlat = used.every(({ hasHeights }) => !hasHeights) || (isOnMap && !isInSpace);
    return isFlat && used.length > 0 && !isPlaced ? onMap(used) : this.inSpace(nodes);
  }

  liesAtZero(nodes: GmlNode[]): boolean {
    let lies = true;
    for (const top of nodes) {
      this.walk(top, (node) => {
        if (isLeaf(node)) lies &&= node.rings.every((ring) => ring.every((value, at) => at % 3 < 2 || value === 0));
        return lies;
      });
    }
    return lies;
  }

  private linesAndPoints(nodes: GmlNode[]): FeatureGeometry {
    const builder = new ShapeBuilder();
    for (const top of nodes) {
      this.walk(top, (node, { matrix }) => {
        if (!isLeaf(node)) return true;
        const points = matrix ? Array.from(transformed(node.rings[0], matrix)) : node.rings[0];
        if (node.kind === 'line') builder.addLine(points, node.hasHeights);
        else builder.addPoints(points, node.hasHeights);
        return true;
      });
    }
    return builder.finish();
  }

  private inSpace(nodes: GmlNode[]): FeatureGeometry {
    const gatherer = new VertexGatherer();
    const solids: Shell[][] = [];
    const composites: GmlNode[] = [];
    const facesOf = (top: GmlNode, above?: WalkContext): Face[] => {
      const faces: Face[] = [];
      const enter = (node: GmlNode, context: WalkContext): boolean => {
        if (node.kind === 'polygon') faces.push(this.faceOf(node, context, gatherer));
        if (node.kind === 'group' && node.composite && !above) composites.push(node);
        if (node.kind !== 'solid') return true;
        solids.push(node.members.map((shell) => facesOf(shell, { ...context, depth: context.depth + 1 })));
        return false;
      };
      this.walk(top, enter, above);
      return faces;
    };

    const faces = nodes.flatMap((node) => facesOf(node));
    const vertices = gatherer.take();
    if (vertices.length === 0) return unusable('its geometry is empty, or is in another file');
    const composite = nodes.length === 1 && composites.length === 1;
    if (solids.length === 0)
      return { vertices, shape: { kind: 'surface', faces, declared: composite ? 'composite' : 'multi' } };
    if (faces.length > 0) return { vertices, shape: { kind: 'solids', solids, beside: faces } };
    return { vertices, shape: composite ? { kind: 'solids', solids, composite } : { kind: 'solids', solids } };
  }

  warnOfMissing(): void {
    const [first] = this.missing;
    if (first)
      this.file.warn(`xlinks to what is not in the file were left out: ${this.missing.size}, such as ${quote(first)}`);
  }

  private checkDepth(depth: number): void {
    if (depth > LIMITS.nesting) throw this.file.error(undefined, 'its xlinks go round in a circle');
  }

  private faceOf({ rings, surface }: GmlLeaf, { matrix, reversed }: WalkContext, gatherer: VertexGatherer): Face {
    const face = gatherer.addPolygon(matrix ? rings.map((ring) => transformed(ring, matrix)) : rings);
    if (reversed) face.rings.forEach((ring) => ring.reverse());
    if (surface) face.surface = surface;
    return face;
  }
}

function onMap(polygons: GmlLeaf[]): FeatureGeometry {
  const builder = new ShapeBuilder();
  for (const { rings } of polygons) builder.addPolygon(rings);
  return builder.finish();
}
