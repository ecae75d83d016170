/**
 * A TIN as binary glTF, Y up, with its image as a texture. A texture has no way to end, so the triangles are cut at the
 * image's edge, and those beyond it get a plain material.
 */
import { Document, Logger, TextureInfo, WebIO } from '@gltf-transform/core';
import { boxOf, middleOf } from '../../../geometry/box.ts';
import { pointAt, subtract } from '../../../geometry/vector.ts';
import type { Drape } from '../../../terrain/types.ts';
import type { OutputFile } from '../output.ts';

/** x, y, z, u, v */
type Corner = number[];

const yUp = ([x, y, z]: number[]): [number, number, number] => [x, z, 0 - y];

/** How far a corner lies within each edge of the image. */
const MARGINS = [(c: Corner) => c[3], (c: Corner) => 1 - c[3], (c: Corner) => c[4], (c: Corner) => 1 - c[4]];

/** The part of a convex polygon in which a linear function is not negative. */
function partOf(polygon: Corner[], valueAt: (corner: Corner) => number): Corner[] {
  return polygon.flatMap((from, at) => {
    const to = polygon[(at + 1) % polygon.length];
    const [a, b] = [valueAt(from), valueAt(to)];
    const crossings = a * b < 0 ? [from.map((value, i) => value + ((to[i] - value) * a) / (a - b))] : [];
    return a >= 0 ? [from, ...crossings] : crossings;
  });
}

export async function tinGlb(name: string, { terrain, crs }: Drape): Promise<OutputFile> {
  const { points, triangles, image } = terrain;
  const centre = middleOf(boxOf(points));
  const corners = Array.from({ length: points.length / 3 }, (_, point): Corner => [
    ...subtract(pointAt(points, point), centre),
    ...(image?.uv.subarray(2 * point, 2 * point + 2) ?? []),
  ]);
  const [plain, painted]: Corner[][] = [[], []];
  const addFan = (list: Corner[], polygon: Corner[]) =>
    polygon.slice(2).forEach((corner, at) => list.push(polygon[0], polygon[at + 1], corner));
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    let polygon = pointAt(triangles, triangle).map((point) => corners[point]);
    for (const margin of image ? MARGINS : []) {
      if (polygon.every((corner) => margin(corner) >= 0)) continue;
      addFan(
        plain,
        partOf(polygon, (corner) => -margin(corner)),
      );
      polygon = partOf(polygon, margin);
    }
    addFan(image ? painted : plain, polygon);
  }

  const gltf = new Document();
  gltf.getRoot().getAsset().generator = 'Tetralay';
  const buffer = gltf.createBuffer();
  const mesh = gltf.createMesh(terrain.name);
  for (const list of [plain, painted].filter(({ length }) => length > 0)) {
    const distinct = [...new Set(list)];
    const numbers = new Map(distinct.map((corner, number) => [corner, number]));
    const accessor = (type: 'VEC2' | 'VEC3', valuesOf: (corner: Corner) => number[]) =>
      gltf
        .createAccessor('', buffer)
        .setType(type)
        .setArray(Float32Array.from(distinct.flatMap(valuesOf)));
    const material = gltf.createMaterial(list === plain ? 'Terrain' : 'Image').setMetallicFactor(0);
    const primitive = gltf.createPrimitive().setAttribute('POSITION', accessor('VEC3', yUp)).setMaterial(material);
    primitive.setIndices(
      gltf.createAccessor('', buffer).setArray(Uint32Array.from(list, (one) => numbers.get(one) as number)),
    );
    mesh.addPrimitive(primitive);
    if (!image || list === plain) {
      material.setBaseColorFactor([0.6, 0.6, 0.6, 1]);
      continue;
    }
    primitive.setAttribute(
      'TEXCOORD_0',
      accessor('VEC2', (corner) => corner.slice(3)),
    );
    material.setBaseColorTexture(gltf.createTexture().setImage(image.data).setMimeType(image.type));
    const { CLAMP_TO_EDGE } = TextureInfo.WrapMode;
    material.getBaseColorTextureInfo()?.setWrapS(CLAMP_TO_EDGE).setWrapT(CLAMP_TO_EDGE);
  }
  const node = gltf.createNode(terrain.name).setMesh(mesh).setTranslation(yUp(centre));
  gltf.getRoot().setDefaultScene(
    gltf
      .createScene()
      .setExtras(crs ? { crs } : {})
      .addChild(node),
  );
  return { name, data: await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).writeBinary(gltf) };
}
