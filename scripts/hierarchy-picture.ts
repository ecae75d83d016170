// Draws the picture of docs/hierarchy.md from what the sweep finds: npx tsx scripts/hierarchy-picture.ts
import { LAKE_SCENE } from '../shapes/lake.ts';
import { traceSearches } from '../src/terrain/hierarchy/trace.ts';
import { type Panel, savePanels } from './panels.ts';

const FILLS = ['#7db4e0', '#aed0ec', '#dbeaf7'];
const EDGES = [
  ['#1a2130', 1.2],
  ['#566073', 0.6],
  ['#8e99a8', 0.3],
] as const;

const { points, levels, area } = traceSearches(LAKE_SCENE);
const ringsOf = (level: number, triangles: Iterable<number>) =>
  Array.from(triangles, (triangle) => levels[level].triangles[triangle].map((corner) => points[corner]));

const panels = levels.map(({ triangles, error }, last): Panel => {
  const shown = [...levels.keys()].slice(0, last + 1);
  return {
    title: `Level ${last + 1}: ${triangles.length} triangles, ${error.toFixed(2)} off`,
    note: `The sweep finds ${area.inside[last].length}${last > 0 ? ' more' : ''} in the lake`,
    shapes: [
      { rings: ringsOf(last, area.crossed[last]), fill: '#fbe3c0' },
      ...shown.map((level) => ({ rings: ringsOf(level, area.inside[level]), fill: FILLS[level] })),
      ...shown.toReversed().map((level) => ({
        rings: ringsOf(level, levels[level].triangles.keys()),
        stroke: EDGES[level][0],
        weight: EDGES[level][1],
      })),
      { rings: [LAKE_SCENE.ring], stroke: '#d5431a', weight: 2 },
    ],
  };
});
savePanels('hierarchy', 'Three levels of a terrain, and the triangles that lie in a lake', [32, 18], 8.5, panels);
