/** Invented samples of things that are measured at points: noise beside a road, and rain in a catchment. */
import type { Vec3 } from '../src/geometry/vector.ts';
import { cityJsonOf, type Solid } from './files.ts';
import { polygonLoft } from './solids.ts';

const [EAST, NORTH] = [85_000, 447_000];

const steps = (from: number, to: number, step: number): number[] =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);

/** In decibels. The road runs along x, and is louder toward a junction in its east. */
function noiseAt(x: number, y: number, z: number): number {
  const traffic = 74.5 + 3.5 * Math.exp(-(((x - 92) / 26) ** 2));
  return traffic - 10 * Math.log10(Math.hypot(y - 5 * Math.sin(x / 22), 1.4 * z, 2) / 2);
}

function home(number: number, x: number, y: number): Solid {
  const eaves = 5 + (number % 3);
  // prettier-ignore
  const gable = [[0, 0], [0, eaves], [4, eaves + 3.5], [8, eaves], [8, 0]];
  const rings = [y, y + 9].map((along) => gable.map(([across, z]): Vec3 => [x + across, along, z]));
  return { id: `no-${number}`, ...polygonLoft(rings), type: 'Building', attributes: { residents: 1 + (number % 4) } };
}

export function noiseFiles(): Record<string, string> {
  const homes = [-42, -26, 19, 35].flatMap((y, row) =>
    steps(6, 104, 14).map((x, at) => home(8 * row + at + 1, x + 2 * (row % 2), y)),
  );
  const samples = steps(0, 120, 8).flatMap((x) =>
    steps(-48, 48, 6).flatMap((y) => steps(0, 32, 4).map((z) => [EAST + x, NORTH + y, z, noiseAt(x, y, z).toFixed(1)])),
  );
  return {
    'homes.city.json': cityJsonOf(homes, { epsg: 7415, translate: [EAST, NORTH, 0] }),
    'noise.csv': `x,y,z,dB\n${samples.join('\n')}\n`,
  };
}

const GAUGES = `id,x,y,rain
ford,12,14,610
weir,58,13,655
farm,83,20,700
marsh,30,33,690
school,68,36,745
quarry,90,47,810
ridge,20,62,905
spring,44,52,830
summit,78,66,980
`;

export const rainFiles = (): Record<string, string> => ({
  'gauges.csv': GAUGES,
  'catchment.wkt':
    'POLYGON((2 8, 28 0, 62 4, 92 10, 100 44, 90 74, 68 72, 58 50, 46 64, 16 72, 0 46, 2 8), ' +
    '(38 22, 40 33, 52 38, 60 28, 51 20, 38 22))\n',
});
