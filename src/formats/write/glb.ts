/**
 * Binary glTF, Y up: a node for each group of solids. Positions have single precision, so each mesh is measured from a
 * point of its own, and its node's translation puts it in place. Without normals, viewers shade the faces flat.
 */
import { Document, Logger, type Material, WebIO } from '@gltf-transform/core';
import { boxAround, boxOf } from '../../geometry/box.ts';
import { inUnits, toWorld } from '../../geometry/grid.ts';
import { pointAt, subtract, type Vec3 } from '../../geometry/vector.ts';
import { volumeOfShell } from '../../result/solids/faces.ts';
import { survives } from '../../result/solids/round.ts';
import type { SolidGroup, Solids } from '../../result/types.ts';
import { attributesOf } from './attributes.ts';
import { trianglesOf } from './meshes.ts';
import type { Writer } from './output.ts';

const yUp = ([x, y, z]: Vec3): Vec3 => [x, z, 0 - y];

interface Mesh {
  translation: Vec3;
  positions: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
  /** Whether single precision left a part without its volume. */
  isFlattened: boolean;
}

function meshOf(grid: Solids, { solids }: SolidGroup): Mesh {
  const { min, max } = boxAround(solids.map(({ vertices }) => boxOf(vertices)));
  const centre = min.map((low, axis) => Math.round((low + max[axis]) / 2)) as Vec3;
  const positions = new Float32Array(solids.reduce((sum, { vertices }) => sum + vertices.length, 0));
  const indices: number[] = [];
  let isFlattened = false;
  let first = 0;
  for (const solid of solids) {
    const { vertices, shells } = solid;
    const own = positions.subarray(3 * first);
    for (let i = 0; i < vertices.length / 3; i++) {
      own.set(yUp(subtract(pointAt(vertices, i), centre).map((value) => inUnits(grid, value)) as Vec3), 3 * i);
    }
    for (const vertex of trianglesOf(solid)) indices.push(first + vertex);
    isFlattened ||= !survives(inUnits(grid, volumeOfShell(vertices, shells[0]), 3), volumeOfShell(own, shells[0]));
    first += vertices.length / 3;
  }
  return { translation: yUp(toWorld(grid, centre)), positions, indices: Uint32Array.from(indices), isFlattened };
}

export const writeGlb: Writer = async (result, name, options) => {
  const solids = result.solids(options);
  const warnings = [...solids.warnings];
  const gltf = new Document();
  const root = gltf.getRoot();
  root.getAsset().generator = 'Tetralay';
  root.setDefaultScene(gltf.createScene().setExtras(result.crs ? { crs: result.crs } : {}));
  const materials = new Map<boolean, Material>();
  const materialFor = (isShared: boolean) => {
    const material = materials.get(isShared) ?? gltf.createMaterial(isShared ? 'several features' : 'one feature');
    materials.set(isShared, material);
    return material.setBaseColorFactor(isShared ? [0.9, 0.15, 0.05, 1] : [0.6, 0.6, 0.6, 1]).setMetallicFactor(0);
  };

  const buffer = solids.groups.length > 0 ? gltf.createBuffer() : undefined;
  for (const group of solids.groups) {
    const { translation, positions, indices, isFlattened } = meshOf(solids, group);
    if (isFlattened)
      warnings.push(`${group.name}: a part is too thin for the single precision of GLB, and is flat there`);
    const primitive = gltf
      .createPrimitive()
      .setAttribute('POSITION', gltf.createAccessor('', buffer).setType('VEC3').setArray(positions))
      .setIndices(gltf.createAccessor('', buffer).setArray(indices))
      .setMaterial(materialFor(group.features.length > 1));
    const kept = Object.fromEntries(attributesOf(group.features.map((key) => result.feature(key))));
    const node = gltf
      .createNode(group.name)
      .setMesh(gltf.createMesh(group.name).addPrimitive(primitive))
      .setTranslation(translation)
      .setExtras({ features: group.features, volume: group.size, ...kept });
    root.getDefaultScene()?.addChild(node);
  }
  const data = await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).writeBinary(gltf);
  return { files: [{ name, data }], warnings };
};
