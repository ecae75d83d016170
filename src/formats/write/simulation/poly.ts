/**
 * The regions as TetGen's `.poly`, which in 2D is Triangle's. A region's attribute is its number, and each pair of
 * regions that meet has a boundary marker. The legend comes last, since both programs read lines of a limited length,
 * and neither reads beyond the regions.
 */
import { InputError } from '../../../features/input-error.ts';
import { counted } from '../../../features/wording.ts';
import { boxAround, boxOf, extentOf } from '../../../geometry/box.ts';
import { inUnits } from '../../../geometry/grid.ts';
import { subdivisionOf } from '../../../result/result.ts';
import { isSnapNote } from '../../../result/snap/account.ts';
import type { Subdivision } from '../../../result/subdivision.ts';
import { textFile, type Writer } from '../output.ts';
import { chosenRegions, legendLine, regionLegend } from './legend.ts';
import { plcInPlan } from './plc-in-plan.ts';
import { plcInSpace } from './plc-in-space.ts';
import { OUTSIDE, type Plc } from './plc.ts';

/** TetGen takes points for one if they are closer than this share of the diagonal of their box. */
const TETGEN_TOLERANCE = 1e-8;

function extentOfPieces({ model, pieces }: Subdivision): number {
  const used = pieces.map(({ points, faces }) =>
    boxOf(Array.from(faces).flatMap((at) => [...points.subarray(3 * at, 3 * at + 3)])),
  );
  return inUnits(model.grid, extentOf(boxAround(used)));
}

/** The power of ten that is 10 to 100 times TetGen's tolerance. */
const usualSnap = (extent: number): number => Number(`1e${Math.ceil(Math.log10(10 * TETGEN_TOLERANCE * extent))}`);

function* linesOf({ points, faces, seeds }: Plc, dimension: 2 | 3, legend: string[]): Generator<string> {
  const place = (point: number[]) => point.slice(0, dimension).join(' ');
  yield `# Points. The legend of regions and boundary markers is at the end.\n${points.length} ${dimension} 0 0\n`;
  for (const [i, point] of points.entries()) yield `${i + 1} ${place(point)}\n`;

  const markers = new Map<string, number>();
  yield `# ${dimension === 3 ? 'Facets' : 'Segments'}\n${faces.length} 1\n`;
  for (const [i, { corners, between, surface, variant }] of faces.entries()) {
    const key = `${legendLine({ between, surface })}\n${variant}`;
    const marker = markers.get(key) ?? markers.set(key, markers.size + 1).size;
    const numbers = corners.map((point) => point + 1).join(' ');
    yield dimension === 3 ? `1 0 ${marker}\n3 ${numbers}\n` : `${i + 1} ${numbers} ${marker}\n`;
  }

  const holes = seeds.filter(({ region }) => region === OUTSIDE);
  yield `# Holes\n${holes.length}\n`;
  for (const [i, { at }] of holes.entries()) yield `${i + 1} ${place(at)}\n`;
  const parts = seeds.filter(({ region }) => region !== OUTSIDE);
  yield `# Regions: a point in each part, the region's number, and no limit on the size of cells\n${parts.length}\n`;
  for (const [i, { at, region }] of parts.entries()) yield `${i + 1} ${place(at)} ${region} -1\n`;

  yield `# Legend. A marker lies between two regions, and ${OUTSIDE} is the outside.\n`;
  for (const line of legend) yield `# ${line}\n`;
  for (const [key, marker] of markers) yield `# {"marker":${marker},${key.slice(1, key.indexOf('\n'))}\n`;
}

function doubtsOf({ model, pieces }: Subdivision, snap: number, extent: number): string[] {
  const lines = model.features.filter(({ body }) => body?.lines?.length || body?.dots?.length).length;
  const inTiles = pieces.flatMap(({ tile, regions }) =>
    tile ? [...new Set(regions.flatMap(({ features }) => features))] : [],
  );
  const isFine = model.dimension === 3 && snap < 2 * TETGEN_TOLERANCE * extent;
  return [
    lines > 0 && `the lines and points of ${counted(lines, 'feature')} bound no region, and are left out`,
    model.dimension === 3 &&
      new Set(inTiles).size < inTiles.length &&
      'TetGen may refuse the file: the overlay was cut into tiles, and faces are doubled at the seams',
    isFine && `TetGen may refuse the file: it takes points for one that snapping at ${snap} keeps apart`,
  ].filter((doubt) => doubt !== false);
}

export const writePoly: Writer = (result, name, options) => {
  const subdivision = subdivisionOf(result);
  const chosen = chosenRegions(result, name, options.select);
  const extent = extentOfPieces(subdivision);
  const snap = options.snap || usualSnap(extent);
  const plc = result.dimension === 3 ? plcInSpace(subdivision, chosen, snap) : plcInPlan(result, chosen, snap);
  if (plc.faces.length === 0) throw InputError.at(name, undefined, `every region is too thin for snapping at ${snap}`);
  // Snapping that nobody asked for is told of only if it did something.
  const told = plc.warnings.filter((warning) => options.snap || !(isSnapNote(warning) && warning.endsWith('nothing')));
  return {
    files: [textFile(name, linesOf(plc, result.dimension, regionLegend(result, chosen)))],
    warnings: [...told, ...doubtsOf(subdivision, snap, extent)],
  };
};
