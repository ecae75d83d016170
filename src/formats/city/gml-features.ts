/**
 * Makes features of a GML file's objects. Each member of the file is read in its own system: the one that its geometry
 * names, or else its envelope, or else the file's envelope, or else the first one in the file.
 */
import { pointAt, type Vec3 } from '../../geometry/vector.ts';
import { followsRegister } from '../../model/crs/axis-order.ts';
import { LOCAL, normaliseCrs } from '../../model/crs/codes.ts';
import { swapAxes } from '../../model/crs/rescale.ts';
import { findSystem } from '../../model/crs/system.ts';
import type { Content, InputFile } from '../input/input-file.ts';
import { type FeatureGeometry, unusable } from '../input/vertices.ts';
import { CityFeatures, type CityObject, preferred, type Representation } from './city-objects.ts';
import { type GmlNode, isLeaf } from './gml-geometry.ts';
import type { GmlShapes } from './gml-shapes.ts';
import { NOWHERE, type Siting, sitingOf } from './siting.ts';

export interface GmlRepresentation extends Representation {
  node: GmlNode;
  /** The semantic surface that it draws. */
  surface?: string;
}

export type GmlObject = CityObject<GmlRepresentation>;

/** An object at the top of the file, and all its parts. `srs` is its envelope's. */
export interface GmlMember {
  objects: GmlObject[];
  srs?: string;
}

/** What is known of the file so far. */
export interface GmlDocument {
  /** The system of a member that names none. */
  usual?: string;
  /** The systems that its geometries name. */
  names: string[];
  isCity: boolean;
}

/** A system that the file defines for itself is an engineering one. */
const crsOf = (name: string | undefined): string | undefined => (name?.startsWith('#') ? LOCAL : name);

export class GmlFeatures {
  /** The systems that members without one of their own were read in. */
  readonly presumed = new Set<string | undefined>();
  private readonly features: CityFeatures;
  private readonly sitings = new Map<string | undefined, Siting>();
  private readonly plans = new Map<string | undefined, string | undefined>();
  private crs?: string;

  constructor(
    private readonly file: InputFile,
    private readonly shapes: GmlShapes,
  ) {
    this.features = new CityFeatures(file.settings);
  }

  async add(members: GmlMember[], document: GmlDocument): Promise<void> {
    const { file, shapes, features, sitings, plans } = this;
    const { names, usual } = document;
    for (const name of names.length > 1 ? names.filter((one) => !plans.has(one)) : [])
      plans.set(name, (await findSystem(normaliseCrs(name)))?.planCrs ?? name);

    for (const { objects, srs: envelope } of members) {
      const representations = preferred(objects.flatMap((object) => object.representations));
      const named = names.length > 0 ? find(shapes, representations, (one) => one.srs !== undefined) : undefined;
      const srs = named?.srs ?? envelope ?? usual;
      if ((named ?? envelope) === undefined && representations.length > 0) this.presumed.add(usual);
      const anywhere = sitings.has(srs) ? undefined : find(shapes, representations, () => true);
      if (anywhere) {
        const claimsOrder = followsRegister(srs ?? file.settings.crs ?? '');
        sitings.set(srs, await sitingOf(file, crsOf(srs), anywhere.point, claimsOrder));
        this.crs ??= srs;
      }
      shapes.siting = sitings.get(srs) ?? NOWHERE;
      const before = features.features.length;
      features.add(objects, (chosen, object) => this.build(chosen, object, srs, document));
      const added = features.features.slice(before);
      if (shapes.siting.needsSwap) swapAxes(added);
      if (this.crs !== undefined && srs !== this.crs) for (const feature of added) feature.crs = crsOf(srs);
      file.handOver(features.features);
    }
  }

  content({ usual }: GmlDocument): Content {
    this.shapes.warnOfMissing();
    return { ...this.features.content(), crs: crsOf(this.crs ?? usual) };
  }

  private build(
    representations: GmlRepresentation[],
    { type }: GmlObject,
    srs: string | undefined,
    { names, isCity }: GmlDocument,
  ): FeatureGeometry {
    const { shapes, plans } = this;
    const { settings } = this.file;
    const stray =
      names.length > 1 &&
      settings.crs === undefined &&
      find(shapes, representations, (one) => one.srs !== undefined && plans.get(one.srs) !== plans.get(srs));
    if (stray) return unusable(`its geometry is partly in ${srs} and partly in ${stray.srs}`);
    const [{ lod, kind }] = representations;
    const isFootprint = settings.height !== undefined && !(Number(lod) >= 1);
    // CityGML must have a z, so zoning and land use are published at height 0.
    const isAtZero = () => kind === 'surface' && shapes.liesAtZero(representations.map(({ node }) => node));
    const isOnMap =
      !settings.ground && (isFootprint || (type !== undefined && ((!isCity && lod === undefined) || isAtZero())));
    return shapes.geometryOf(
      representations.map(({ node }) => node),
      isOnMap,
    );
  }
}

interface GmlPosition {
  point: Vec3;
  srs?: string;
}

/** The first position on the map that passes the test. A template counts by its anchor. */
function find(
  shapes: GmlShapes,
  representations: GmlRepresentation[],
  test: (position: GmlPosition) => boolean,
): GmlPosition | undefined {
  let found: GmlPosition | undefined;
  for (const representation of representations) {
    shapes.walk(representation.node, (node) => {
      if (found) return false;
      if (node.kind !== 'instance' && !isLeaf(node)) return true;
      const numbers = isLeaf(node) ? node.rings[0] : node.anchor;
      const position = numbers?.length ? { point: pointAt(numbers, 0), srs: node.srs } : undefined;
      if (position && test(position)) found = position;
      return false;
    });
  }
  return found;
}
