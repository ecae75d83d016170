/**
 * The regions as VTK image data. The cell array `region` has the number of the region at each voxel's centre, or -1.
 * The legend is there twice: as field data for programs, and as a comment for people.
 */
import { zlibSync } from 'fflate';
import { InputError } from '../../../features/input-error.ts';
import { counted } from '../../../features/wording.ts';
import { boxAround } from '../../../geometry/box.ts';
import { toWorld } from '../../../geometry/grid.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { boxesOfParts } from '../../../result/parts.ts';
import { subdivisionOf } from '../../../result/result.ts';
import type { Subdivision } from '../../../result/subdivision.ts';
import { textFile, type Writer } from '../output.ts';
import { chosenRegions, regionLegend } from './legend.ts';
import { type Lattice, voxelsOf } from './voxels.ts';

const USUAL_VOXELS = 2e6;
const MOST_VOXELS = 1e8;
const BLOCK_BYTES = 2 ** 20;

const countOf = ({ counts }: Lattice): number => counts[0] * counts[1] * counts[2];

/** Makes the function that gives the voxels of a size around the regions. Their corners are at multiples of the size. */
function latticesAround(subdivision: Subdivision, chosen: number[]): (size: number) => Lattice {
  const { model, pieces } = subdivision;
  const isChosen = new Set(chosen);
  const boxes = subdivision.regionNumbers().flatMap((numbers, index) => {
    const piece = pieces[index];
    return boxesOfParts(piece, model.dimension, (part) => isChosen.has(numbers[piece.partRegions[part]]));
  });
  const { min, max } = boxAround(boxes);
  const [low, high] = [min, max].map((corner) => toWorld(model.grid, corner));
  return (size) => {
    // A quotient that is whole but for its rounding adds no layer. No centre is lost by that.
    const first = low.map((value, axis) => (axis < model.dimension ? Math.floor(value / size + 1e-3) : 0)) as Vec3;
    const counts = high.map((value, axis) =>
      axis < model.dimension ? Math.max(1, Math.ceil(value / size - 1e-3) - first[axis]) : 1,
    ) as Vec3;
    return { size, first, counts };
  };
}

/** The finest lattice of at most so many voxels whose size is 1, 2 or 5 times a power of ten. */
function finestWithin(latticeOf: (size: number) => Lattice, most: number): Lattice {
  for (let rung = -90; ; rung++) {
    const lattice = latticeOf(Number(`${[1, 2, 5][((rung % 3) + 3) % 3]}e${Math.floor(rung / 3)}`));
    if (countOf(lattice) <= most && lattice.first.every(Number.isSafeInteger)) return lattice;
  }
}

function* base64Of(bytes: Uint8Array): Generator<string> {
  for (let at = 0; at < bytes.length; at += 3072) yield btoa(String.fromCharCode(...bytes.subarray(at, at + 3072)));
}

/** The counts of blocks, of bytes in a block and in the last, and each block's packed length; then the blocks. */
function* packed({ buffer, byteLength }: Int32Array | Uint8Array): Generator<string> {
  const blocks: Uint8Array[] = [];
  for (let at = 0; at < byteLength; at += BLOCK_BYTES) {
    blocks.push(zlibSync(new Uint8Array(buffer, at, Math.min(BLOCK_BYTES, byteLength - at)), { level: 3 }));
  }
  const lengths = blocks.map(({ length }) => length);
  yield* base64Of(
    new Uint8Array(Uint32Array.from([blocks.length, BLOCK_BYTES, byteLength % BLOCK_BYTES, ...lengths]).buffer),
  );
  const all = new Uint8Array(lengths.reduce((sum, length) => sum + length, 0));
  blocks.reduce((at, block) => (all.set(block, at), at + block.length), 0);
  yield* base64Of(all);
}

function* linesOf({ size, first, counts }: Lattice, dimension: 2 | 3, voxels: Int32Array, legend: string[]) {
  const extent = counts.map((count, axis) => `0 ${axis < dimension ? count : 0}`).join(' ');
  const origin = first.map((index) => Number((index * size).toPrecision(15))).join(' ');
  yield '<?xml version="1.0"?>\n';
  yield '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">\n';
  yield `<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${size} ${size} ${size}">\n`;
  yield `<FieldData>\n<Array type="String" Name="legend" NumberOfTuples="${legend.length}" format="binary">\n`;
  yield* packed(new TextEncoder().encode(legend.map((line) => `${line}\0`).join('')));
  yield `\n</Array>\n</FieldData>\n<Piece Extent="${extent}">\n<CellData Scalars="region">\n`;
  yield '<DataArray type="Int32" Name="region" format="binary">\n';
  yield* packed(voxels);
  yield '\n</DataArray>\n</CellData>\n</Piece>\n</ImageData>\n<!-- Legend. -1 is the outside.\n';
  for (const line of legend) yield `${line}\n`;
  yield '-->\n</VTKFile>\n';
}

export const writeVti: Writer = (result, name, { select, voxel }) => {
  if (voxel !== undefined && !(voxel > 0 && voxel < Infinity)) {
    throw InputError.at(name, undefined, `the size of a voxel must be above 0, not ${voxel}`);
  }
  const subdivision = subdivisionOf(result);
  const chosen = chosenRegions(result, name, select);
  const latticeOf = latticesAround(subdivision, chosen);
  const lattice = voxel === undefined ? finestWithin(latticeOf, USUAL_VOXELS) : latticeOf(voxel);
  const grid = `${lattice.counts.slice(0, result.dimension).join(' × ')} voxels of ${lattice.size}`;
  if (!(countOf(lattice) <= MOST_VOXELS && lattice.first.every(Number.isSafeInteger))) {
    const { size } = finestWithin(latticeOf, MOST_VOXELS);
    throw InputError.at(name, undefined, `${grid} are more than the limit of 100 million. A size of ${size} would do`);
  }
  const voxels = voxelsOf(subdivision, lattice, chosen, result.bbox);

  const isSeen = new Uint8Array(subdivision.regions.length + 1);
  for (let at = 0; at < voxels.length; at++) isSeen[voxels[at] + 1] = 1;
  const missed = chosen.filter((region) => !isSeen[region + 1]);
  const steps = missed.reduce((sum, region) => sum + subdivision.regions[region].size, 0);
  const size = `${result.dimension === 3 ? 'a volume' : 'an area'} of ${+subdivision.regionSize(steps).toPrecision(3)}`;
  return {
    files: [textFile(name, linesOf(lattice, result.dimension, voxels, regionLegend(result, chosen)))],
    warnings:
      missed.length > 0
        ? [`${name}: none of its ${grid} has its centre in ${counted(missed.length, 'region')}, with ${size}`]
        : [],
  };
};
