/** glTF 2 and GLB. Each node with a mesh is a feature, placed by the nodes above it. Nothing is ever fetched. */
import { type GLTF, Logger, type Node, Primitive, WebIO } from '@gltf-transform/core';
import type { Feature } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { roundTo } from '../../geometry/decimal.ts';
import { localPathOf } from '../companions.ts';
import { CopyBudget } from '../input/copy-budget.ts';
import { decodeText } from '../input/decode.ts';
import { baseNameOf, type Content, type InputFile, quote } from '../input/input-file.ts';
import { isObject, type JsonObject, parseJson } from '../input/json.ts';
import { LIMITS } from '../input/limits.ts';
import { composed, fromColumns, IDENTITY, isMirror, type Matrix, transformed } from '../input/matrix.ts';
import { noSuchVertex } from '../input/records.ts';
import { unusable, VertexGatherer } from '../input/vertices.ts';
import { decimalOfFloat } from './float.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** Extensions without which the positions cannot be known. Those for looks do not matter. */
const UNREADABLE = /draco|meshopt|gpu_instancing/i;

export function readGlb(file: InputFile): Promise<Content> {
  const { view, bytes } = file;
  if (!file.startsWith('glTF') || bytes.length < 20) throw file.error(undefined, 'this is not a GLB file');
  if (view.getUint32(4, true) !== 2) throw file.error(undefined, 'only version 2 of glTF is read');
  const jsonEnd = 20 + view.getUint32(12, true);
  if (Math.max(jsonEnd, view.getUint32(8, true)) > bytes.length) throw file.error(undefined, 'the file is cut off');
  const json = parseJson(file, decodeText(bytes.subarray(20, jsonEnd)).replace(/\0+$/, ''));
  return readGltf(file, isObject(json) ? json : {}, bytes.subarray(jsonEnd + 8));
}

export async function readGltf(file: InputFile, root: JsonObject, binary?: Uint8Array): Promise<Content> {
  try {
    const json = geometryOnly(file, root as unknown as GLTF.IGLTF);
    const resources: Record<string, Bytes> = {};
    json.buffers?.forEach((buffer, at) => {
      if (buffer.uri?.startsWith('data:')) return;
      // A copy starts on a boundary that suits every typed array.
      resources[`buffer${at}`] = new Uint8Array(buffer.uri === undefined ? (binary ?? []) : bufferOf(file, buffer.uri));
      buffer.uri = `buffer${at}`;
    });
    const size = Object.values(resources).reduce((sum, { length }) => sum + length, file.bytes.length);
    // An accessor needs no data to claim any number of zeros.
    new CopyBudget(file, size).spend(json.accessors?.reduce((sum, { count }) => sum + count, 0) ?? 0);
    const copies = new CopyBudget(file, size);
    const model = (
      await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).readJSON({ json, resources })
    ).getRoot();
    const scene = model.getDefaultScene() ?? model.listScenes().at(0);
    const tops = scene?.listChildren() ?? model.listNodes().filter((node) => !node.getParentNode());

    const visit = (node: Node, above: Matrix, depth: number): Feature[] => {
      if (depth > LIMITS.nesting) throw file.error(undefined, `nodes are nested more than ${LIMITS.nesting} deep`);
      const matrix = composed(above, matrixOf(node));
      const below = node.listChildren().flatMap((child) => visit(child, matrix, depth + 1));
      return node.getMesh() ? [featureOf(file, node, matrix, copies), ...below] : below;
    };
    return { features: tops.flatMap((node) => visit(node, IDENTITY, 0)), up: 'y' };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw file.error(undefined, `the glTF is damaged (${(error as Error).message})`);
  }
}

/** Leaves out all that only affects looks, so that a missing texture does no harm. */
function geometryOnly(file: InputFile, json: GLTF.IGLTF): GLTF.IGLTF {
  const needed = [
    ...(json.extensionsRequired ?? []),
    ...(json.extensionsUsed?.filter((name) => /instancing/.test(name)) ?? []),
  ];
  const unreadable = needed.find((name) => UNREADABLE.test(name));
  if (unreadable)
    throw file.error(undefined, `it needs the extension ${unreadable}; export it without compression or instancing`);
  const { asset, scene, scenes, buffers, bufferViews, accessors } = json;
  const nodes = json.nodes?.map((node) => ({ ...node, camera: undefined, skin: undefined, extras: { node } }));
  const meshes = json.meshes?.map(({ name, primitives }) => ({
    name,
    primitives: primitives.map(({ attributes, indices, mode }) => ({ attributes, indices, mode })),
  }));
  return { asset, scene, scenes, buffers, bufferViews, accessors, nodes, meshes };
}

function bufferOf(file: InputFile, uri: string): Uint8Array {
  const path = localPathOf(uri);
  if (!path) throw file.error(undefined, `the buffer ${quote(uri)} lies elsewhere, and is not fetched; export a GLB`);
  const beside = file.path.slice(0, -baseNameOf(file.path).length) + path;
  const found =
    file.neighbours.find((other) => other.path.replaceAll('\\', '/') === beside.replaceAll('\\', '/')) ??
    file.neighbours.find((other) => baseNameOf(other.path) === baseNameOf(path));
  if (!found) throw file.error(undefined, `its geometry is in ${quote(path)}; give that file too`);
  return found.bytes;
}

/** The node as the file has it. The library splits a matrix into turn and scale, which would round it. */
const sourceOf = (node: Node): GLTF.INode => node.getExtras().node as GLTF.INode;

function matrixOf(node: Node): Matrix {
  const { matrix } = sourceOf(node);
  // A quarter turn written in 32-bit floats is a little off, which would tilt every floor.
  const trued = (value: number, at: number) =>
    at < 12 && Math.abs(value - Math.round(value)) < 3e-7 ? roundTo(value, 0) : value;
  return fromColumns((matrix ?? node.getMatrix()).map(trued));
}

function featureOf(file: InputFile, node: Node, matrix: Matrix, copies: CopyBudget): Feature {
  const mesh = node.getMesh();
  const id = String(node.getName() || mesh?.getName());
  const gatherer = new VertexGatherer();
  const faces = (mesh?.listPrimitives() ?? []).flatMap((primitive) => {
    const points = positionsOf(primitive);
    const count = points.length / 3;
    const corners = cornersOf(primitive, count);
    copies.spend(count + corners.length / 3);
    const stray = corners.find((vertex) => !(Number.isInteger(vertex) && vertex >= 0 && vertex < count));
    if (stray !== undefined) throw file.error(`node ${quote(id)}`, noSuchVertex(stray, count));
    if (!points.every(Number.isFinite)) throw file.error(`node ${quote(id)}`, 'a coordinate is not a number');
    return gatherer.addTriangles(transformed(points, matrix), corners, isMirror(matrix));
  });
  const { extras } = sourceOf(node);
  const attributes = isObject(extras) ? extras : {};
  if (faces.length === 0) return { id, attributes, ...unusable('it has only points or lines') };
  return { id, attributes, vertices: gatherer.take(), shape: { kind: 'surface', faces } };
}

function positionsOf(primitive: Primitive): number[] {
  const accessor = primitive.getAttribute('POSITION');
  if (!accessor) return [];
  const isFloat = accessor.getArray() instanceof Float32Array;
  const points = Array.from({ length: accessor.getCount() }, (_, at) =>
    accessor.getElement(at, [0, 0, 0]).slice(0, 3),
  ).flat();
  return isFloat ? points.map(decimalOfFloat) : points;
}

/** Three vertex numbers a triangle, however the primitive lists them. */
function cornersOf(primitive: Primitive, count: number): number[] {
  const indices = Array.from<number>(primitive.getIndices()?.getArray() ?? new Array(count).keys());
  const mode = primitive.getMode();
  if (mode === Primitive.Mode.TRIANGLES) return indices;
  if (mode !== Primitive.Mode.TRIANGLE_STRIP && mode !== Primitive.Mode.TRIANGLE_FAN) return [];
  return indices.slice(2).flatMap((last, at) => {
    if (mode === Primitive.Mode.TRIANGLE_FAN) return [indices[0], indices[at + 1], last];
    return at % 2 === 0 ? [indices[at], indices[at + 1], last] : [indices[at + 1], indices[at], last];
  });
}
