/** The formats that meshers and solvers read. They are part of `FORMATS`. */
import type { Format } from '../format.ts';

export const SIMULATION_FORMATS: readonly Format[] = [
  {
    subject: 'regions',
    label: 'POLY',
    extensions: ['.poly'],
    dimensions: [2, 3],
    needs: { whole: true },
    load: async () => (await import('./poly.ts')).writePoly,
  },
  {
    subject: 'regions',
    label: 'VTI',
    extensions: ['.vti'],
    dimensions: [2, 3],
    needs: {},
    load: async () => (await import('./vti.ts')).writeVti,
  },
];
