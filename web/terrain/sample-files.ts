/** Generated terrain: a road built across a hill and a hollow, a hillside with a map on it, and a road to carve. */
import type { Vec3 } from '../../src/geometry/vector.ts';
import { cityJsonOf } from '../../shapes/files.ts';
import { hillFiles } from '../../shapes/hill.ts';
import { polygonLoft } from '../../shapes/solids.ts';

const CRS = 'EPSG:28992';
const [EAST, NORTH] = [190_000, 315_000];

type HeightField = (x: number, y: number) => number;

const bump = (x: number, y: number, width: number) => Math.exp(-(x * x + y * y) / width ** 2);
const range = (count: number) => [...Array(count).keys()];

const natural: HeightField = (x, y) => 14 + 11 * bump(x - 30, y - 34, 22) - 7 * bump(x - 88, y - 26, 20) + 0.03 * y;

/** A level road 12 m wide, whose banks rise or fall by 1 in 1.5 until they meet the ground. */
const graded: HeightField = (x, y) => {
  const [road, bank] = [15.5, Math.max(0, Math.abs(y - 30) - 6) / 1.5];
  return Math.min(road + bank, Math.max(road - bank, natural(x, y)));
};

/** Both surfaces have the same triangles in plan, so they coincide exactly where nothing was dug. */
function surfaceObj(height: HeightField): string {
  const [columns, rows, cell] = [21, 11, 6];
  const vertices = range(rows * columns).map((i) => {
    const [x, y] = [cell * (i % columns), cell * Math.floor(i / columns)];
    return `v ${EAST + x} ${NORTH + y} ${height(x, y).toFixed(2)}\n`;
  });
  const faces = range((rows - 1) * columns)
    .filter((i) => i % columns < columns - 1)
    .map((i) => `f ${i + 1} ${i + 2} ${i + columns + 2}\nf ${i + 1} ${i + columns + 2} ${i + columns + 1}\n`);
  return `o ground\n${vertices.join('')}${faces.join('')}`;
}

/** It carries the hollow's water under the road, and sticks out of the bank at both ends. */
function culvert(): string {
  // prettier-ignore
  const profile = [[-2, 8.5], [-2, 10.5], [-1, 11.7], [1, 11.7], [2, 10.5], [2, 8.5]];
  const rings = [12, 46].map((y) => profile.map(([across, z]): Vec3 => [87 + across, y, z]));
  return cityJsonOf([{ id: 'pipe', ...polygonLoft(rings), type: 'Tunnel' }], {
    epsg: 28992,
    translate: [EAST, NORTH, 0],
  });
}

export const earthworksFiles = () => [
  { name: 'before.obj', data: surfaceObj(natural), settings: { ground: true, crs: CRS } },
  { name: 'after.obj', data: surfaceObj(graded), settings: { ground: true, crs: CRS } },
  { name: 'culvert.city.json', data: culvert() },
];

const hillside: HeightField = (x, y) =>
  60 + 55 * bump(x - 130, y - 190, 85) + 34 * bump(x - 310, y - 110, 60) + 3 * Math.sin(x / 23) * Math.cos(y / 31);

const moisture: HeightField = (x, y) => 62 - 0.42 * hillside(x, y) + 9 * bump(x - 230, y - 130, 50);

function asciiGrid(value: HeightField): string {
  const [columns, rows, cell] = [50, 38, 8];
  const line = (row: number) =>
    range(columns).map((column) => value(cell * (column + 0.5), cell * (rows - row - 0.5)).toFixed(2));
  const header = `ncols ${columns}\nnrows ${rows}\nxllcorner ${EAST}\nyllcorner ${NORTH}\ncellsize ${cell}\n`;
  return (
    header +
    range(rows)
      .map((row) => `${line(row).join(' ')}\n`)
      .join('')
  );
}

function map(): string {
  const at = (...numbers: number[]) =>
    range(numbers.length / 2).map((i) => [EAST + numbers[2 * i], NORTH + numbers[2 * i + 1]]);
  const feature = (id: string, type: string, coordinates: unknown) => ({
    type: 'Feature',
    id,
    properties: {},
    geometry: { type, coordinates },
  });
  const features = [
    feature('trail', 'LineString', at(20, 40, 70, 110, 130, 190, 220, 170, 310, 110, 380, 40)),
    feature('vineyard', 'Polygon', [at(120, 50, 220, 40, 210, 120, 130, 130, 120, 50)]),
    feature('mast', 'Point', at(300, 220)[0]),
  ];
  return JSON.stringify({ type: 'FeatureCollection', features });
}

export function roadFiles() {
  const settings = [
    { ground: true, base: 'elev' },
    { height: false as const, width: 9, carve: 0, sideSlope: 1 },
    { height: false as const },
  ];
  return Object.entries(hillFiles()).map(([name, data], at) => ({ name, data, settings: settings[at] }));
}

export const hillsideFiles = () => [
  { name: 'hillside.asc', data: asciiGrid(hillside), settings: { ground: true, maxError: 0.25, crs: CRS } },
  { name: 'map.geojson', data: map(), settings: { height: false as const, crs: CRS } },
  { name: 'moisture.asc', data: asciiGrid(moisture), settings: { crs: CRS } },
];
