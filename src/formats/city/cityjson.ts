/** CityJSON 1.0 to 2.0 and CityJSONSeq. The file's `translate` becomes the offset, and is never added to a vertex. */
import type { Ring } from '../../features/feature.ts';
import { roundTo } from '../../geometry/decimal.ts';
import { pointAt, subtract, type Vec3 } from '../../geometry/vector.ts';
import { swapAxes } from '../../model/crs/rescale.ts';
import { CopyBudget } from '../input/copy-budget.ts';
import { type Content, type InputFile, quote } from '../input/input-file.ts';
import { type Fail, isNumbers, isObject, type JsonDocument, type JsonObject } from '../input/json.ts';
import { isMirror, type Matrix, transformed } from '../input/matrix.ts';
import { type FeatureGeometry, VertexGatherer, VertexPicker } from '../input/vertices.ts';
import { CityFeatures, type CityObject, inBatches, isGroup, type Representation } from './city-objects.ts';
import { checkRing, describeGeometry, shapeOf } from './cityjson-geometry.ts';
import { VertexList } from './cityjson-vertices.ts';
import { NOWHERE, placedAt, type Siting, sitingOf } from './siting.ts';

interface JsonRepresentation extends Representation {
  /** For an instance, its template. */
  geometry: JsonObject;
  instance?: JsonObject;
}

/** What the first line of a sequence says for all the lines after it. */
interface Header {
  scale: Vec3;
  translate: Vec3;
  templates: unknown[];
  templateVertices: VertexList;
  crs?: string;
  /** Known once there is a vertex to judge by. */
  siting?: Siting;
}

export async function readCityJson(file: InputFile, documents: Iterable<JsonDocument>): Promise<Content> {
  const reader = new CityJsonReader(file);
  for (const document of documents) await reader.read(document);
  return { ...reader.features.content(), offset: reader.offset, crs: reader.crs };
}

class CityJsonReader {
  readonly features: CityFeatures;
  offset?: Vec3;
  crs?: string;
  private header?: Header;
  private place?: string;
  private readonly copies: CopyBudget;

  constructor(private readonly file: InputFile) {
    this.features = new CityFeatures(file.settings);
    this.copies = new CopyBudget(file);
  }

  async read({ value, place }: JsonDocument): Promise<void> {
    this.place = place;
    if (!isObject(value) || !isObject(value.CityObjects)) throw this.error('"CityObjects" is missing');
    if (value.type !== 'CityJSONFeature') this.header = this.readHeader(value);
    const { header } = this;
    if (!header) throw this.error('a CityJSONSeq must open with a CityJSON line that gives the transform');
    const vertices = this.readVertices(value.vertices, 'vertices');
    if (!header.siting && vertices.count > 0) {
      const point = header.translate.map((start, axis) => start + vertices.values[axis] * header.scale[axis]) as Vec3;
      // Most writers put east first whatever the system says, but one that converts from GML keeps that file's order.
      header.siting = await sitingOf(this.file, header.crs ?? this.crs, point, false);
    }
    const siting = header.siting ?? NOWHERE;
    const exchanged = ([x, y, z]: Vec3): Vec3 => (siting.needsSwap ? [y, x, z] : [x, y, z]);
    if (header.siting) this.offset ??= exchanged(header.translate);

    // Tiles that were joined end to end each bring their own translate, and may bring their own system.
    const offset = exchanged(this.offset ?? header.translate);
    vertices.scale = header.scale;
    vertices.shift = subtract(header.translate, offset).map((part) => roundTo(part, 9)) as Vec3;
    const position = (matrix: Matrix, anchor: Vec3) => placedAt(matrix, anchor, siting, offset);
    const picker = new VertexPicker(vertices.values);
    const build = (representations: JsonRepresentation[], { id }: { id: string }): FeatureGeometry => {
      const fail = (cause: string) => this.error(cause, id);
      if (representations.some(({ instance }) => instance))
        return this.instantiate(representations, header, vertices, position, fail);
      const pickRing = (ring: Ring) => {
        checkRing(ring, picker.count, fail);
        return picker.pickRing(ring);
      };
      const shape = shapeOf(
        representations.map(({ geometry }) => geometry),
        pickRing,
        fail,
      );
      return { vertices: vertices.scaled(picker.take()), shape };
    };
    const { features } = this.features;
    const batches = inBatches(this.readObjects(value.CityObjects, header)).reverse();
    for (let objects = batches.pop(); objects; objects = batches.pop()) {
      const before = features.length;
      this.features.add(objects, build);
      if (siting.needsSwap) swapAxes(features.slice(before));
      if ((header.crs ?? this.crs) !== this.crs) for (const feature of features.slice(before)) feature.crs = header.crs;
      this.file.handOver(features, this.offset);
    }
  }

  private readHeader(root: JsonObject): Header {
    const { scale, translate } = isObject(root.transform) ? root.transform : { scale: [1, 1, 1], translate: [0, 0, 0] };
    if (!isNumbers(scale, 3) || !isNumbers(translate, 3) || scale.includes(0)) {
      throw this.error('"transform" needs a "scale" (not 0) and a "translate" of three numbers each');
    }
    const system = isObject(root.metadata) ? root.metadata.referenceSystem : undefined;
    const crs =
      typeof system === 'string' && system ? system : typeof system === 'number' ? `EPSG:${system}` : undefined;
    this.crs ??= crs;
    const library = isObject(root['geometry-templates']) ? root['geometry-templates'] : {};
    return {
      crs,
      scale: pointAt(scale, 0),
      translate: pointAt(translate, 0),
      templates: Array.isArray(library.templates) ? library.templates : [],
      templateVertices: this.readVertices(library['vertices-templates'] ?? [], 'vertices-templates'),
    };
  }

  private readVertices(given: unknown, name: string): VertexList {
    const list = Array.isArray(given) ? VertexList.of(given) : given;
    if (!(list instanceof VertexList)) throw this.error(`"${name}" is missing`);
    if (list.firstBad !== undefined) throw this.error(`number ${list.firstBad} of "${name}" is not three numbers`);
    return list;
  }

  private readObjects(entries: JsonObject, header: Header): CityObject<JsonRepresentation>[] {
    const objects = new Map<unknown, CityObject<JsonRepresentation>>();
    const links: [parent: unknown, child: unknown][] = [];
    for (const id of Object.keys(entries)) {
      const entry = entries[id];
      // What has been read is let go, since a large document is held until its last object is a feature.
      entries[id] = undefined;
      if (!isObject(entry)) throw this.error('it is not a JSON object', id);
      const geometries = entry.geometry ?? [];
      if (!Array.isArray(geometries)) throw this.error('"geometry" is not a list', id);
      const type = typeof entry.type === 'string' ? entry.type : undefined;
      if (isGroup({ type }) && geometries.length === 0) continue;
      const representations = geometries.map((geometry) =>
        representationOf(geometry, header, (cause) => this.error(cause, id)),
      );
      objects.set(id, { id, type, attributes: isObject(entry.attributes) ? entry.attributes : {}, representations });
      if (Array.isArray(entry.parents)) for (const parent of entry.parents) links.push([parent, id]);
      if (Array.isArray(entry.children)) for (const child of entry.children) links.push([id, child]);
    }
    for (const [parentId, childId] of links) {
      const [parent, child] = [objects.get(parentId), objects.get(childId)];
      if (child && parent && !isGroup(parent)) child.parent ??= parent;
    }
    return [...objects.values()];
  }

  /** Builds an object of which some geometries are placed templates. */
  private instantiate(
    representations: JsonRepresentation[],
    header: Header,
    vertices: VertexList,
    position: (matrix: Matrix, anchor: Vec3) => Matrix,
    fail: Fail,
  ): FeatureGeometry {
    const instances = representations.map(({ instance }) => instance && instanceOf(instance, vertices, fail));
    const matrices = instances.map((instance) => instance && position(instance.matrix, instance.anchor));
    const gatherer = new VertexGatherer();
    const pickRing = (ring: Ring, at: number) => {
      const [instance, matrix] = [instances[at], matrices[at]];
      const source = matrix ? header.templateVertices : vertices;
      checkRing(ring, source.count, fail);
      this.copies.spend(ring.length);
      const points = ring.flatMap((vertex) => source.at(vertex));
      const placed = gatherer.addAll(matrix ? transformed(points, matrix) : points);
      return instance && isMirror(instance.matrix) ? placed.reverse() : placed;
    };
    const shape = shapeOf(
      representations.map(({ geometry }) => geometry),
      pickRing,
      fail,
      true,
    );
    return { vertices: gatherer.take(), shape };
  }

  private error(cause: string, id?: string): Error {
    const places = [this.place, id === undefined ? undefined : `object ${quote(id)}`];
    return this.file.error(places.filter(Boolean).join(', '), cause);
  }
}

function representationOf(geometry: unknown, { templates }: Header, fail: Fail): JsonRepresentation {
  if (!isObject(geometry)) throw fail('a geometry is not a JSON object');
  if (geometry.type !== 'GeometryInstance') return { ...describeGeometry(geometry, fail), geometry };
  const template = typeof geometry.template === 'number' ? templates[geometry.template] : undefined;
  if (!isObject(template)) throw fail(`there is no geometry template ${quote(geometry.template)}`);
  return { ...describeGeometry(template, fail), geometry: template, instance: geometry };
}

function instanceOf({ boundaries, transformationMatrix }: JsonObject, vertices: VertexList, fail: Fail) {
  if (!isNumbers(transformationMatrix, 16)) throw fail('"transformationMatrix" is not 16 numbers');
  if (!isNumbers(boundaries, 1)) throw fail('the instance has no reference point');
  checkRing(boundaries, vertices.count, fail);
  return { matrix: transformationMatrix, anchor: vertices.at(boundaries[0]) };
}
