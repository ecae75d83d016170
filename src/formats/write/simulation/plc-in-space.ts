/**
 * The regions of a 3D overlay as a complex for TetGen. Crossings have to be rounded to be written, and what is thinner
 * than the rounding would then cross. So the faces are snapped first, all regions together, and checked exactly.
 */
import { stillWorking } from '../../../features/pulse.ts';
import { counted } from '../../../features/wording.ts';
import { inUnits } from '../../../geometry/grid.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { worldOf } from '../../../result/2d/world.ts';
import { snappingOf, warningsOf } from '../../../result/snap/account.ts';
import { fineGridOf } from '../../../result/snap/fine-grid.ts';
import { crossing } from '../../../result/snap/flaws.ts';
import { complexOf } from '../../../result/snap/gather.ts';
import { snapComplex } from '../../../result/snap/snap-solids.ts';
import type { Subdivision } from '../../../result/subdivision.ts';
import { creasesOf } from './creases.ts';
import { OUTSIDE, type Plc } from './plc.ts';
import { seedsOf } from './seeds.ts';

export function plcInSpace(subdivision: Subdivision, chosen: number[], snap: number): Plc {
  const { model, pieces, regions } = subdivision;
  const grid = fineGridOf(subdivision, snap);
  const world = worldOf(grid);
  const isChosen = new Set(chosen);
  const plc: Plc = { points: [], faces: [], seeds: [], warnings: [] };
  const volumes = new Map<number, number>();
  const crossings: Vec3[] = [];
  const wedges: Vec3[] = [];
  subdivision.regionNumbers().forEach((numbers, index) => {
    stillWorking();
    const piece = pieces[index];
    const objects = piece.faceParts.map((part) => {
      const region = numbers[piece.partRegions[part]];
      return isChosen.has(region) ? region : OUTSIDE;
    });
    if (objects.every((object) => object === OUTSIDE)) return;
    const complex = complexOf(model, piece, objects, grid.digits);
    // Regions may touch themselves along an edge in a complex, and parting them would only add tiny faces.
    for (const { object, volume } of snapComplex(complex, piece, grid, { keepPinches: true })) {
      volumes.set(object, (volumes.get(object) ?? 0) + volume);
    }
    const placeOf = (vertex: number) => complex.at(vertex).map(world) as Vec3;
    const written: number[] = [];
    const { variants, sharp } = creasesOf(complex);
    for (const vertex of sharp) wedges.push(placeOf(vertex));
    for (const triangle of complex.triangles) {
      const { back, front } = triangle;
      const corners = triangle.corners.map((vertex) => (written[vertex] ??= plc.points.push(placeOf(vertex)) - 1));
      plc.faces.push({
        corners,
        between: [back.object, front.object],
        surface: back.surface ?? front.surface,
        variant: variants.get(triangle),
      });
      if (crossing(complex, triangle).length > 0) crossings.push(placeOf(triangle.corners[0]));
    }
    for (const { at, region } of seedsOf(complex)) plc.seeds.push({ at: at.map(world) as Vec3, region });
  });

  const objects = chosen.map((region) => {
    const { features, size } = regions[region];
    const volume = volumes.get(region);
    const written = volume === undefined ? undefined : { size: inUnits(grid, volume, 3), issues: [] };
    return {
      name: `region-${region}`,
      features: subdivision.keysOf(features),
      size: subdivision.regionSize(size),
      written,
    };
  });
  plc.warnings.push(...warningsOf(snappingOf(objects), snap, 3));
  if (crossings.length > 0) {
    plc.warnings.push(
      `TetGen may refuse the file: after snapping at ${snap}, ${counted(crossings.length, 'face')} still cross, as at ${crossings[0].join()}. Try another snap size`,
    );
  }
  if (wedges.length > 0) {
    plc.warnings.push(
      `TetGen may refuse the file, or change its volumes: faces meet at under a tenth of a degree along ${counted(wedges.length, 'edge')}, as at ${wedges[0].join()}. Run it with -O0 -T1e-12, or close such wedges with a larger snap size`,
    );
  }
  return plc;
}
