/** Hills with a mast, a road and a lake: what the lesson and the picture of the hierarchy search. */
import { sheet } from './terrain.ts';

type Flat = [x: number, y: number];

const hills = (x: number, y: number): number => 4 * Math.sin(x / 4.5 + 0.4) * Math.cos(y / 4 - 0.6) + 0.08 * x;

export const LAKE_SCENE = {
  terrain: sheet(32, hills, (_, y) => y < 18),
  errors: [2.4, 0.7, 0.22],
  point: [16.6, 9.4] as Flat,
  line: Array.from({ length: 41 }, (_, i): Flat => [1 + 0.75 * i, 3.5 + 0.27 * i + 2.2 * Math.sin(i / 5)]),
  ring: Array.from({ length: 48 }, (_, i): Flat => {
    const angle = (i * Math.PI) / 24;
    const reach = 1 + 0.07 * Math.sin(3 * angle + 1);
    return [16 + 13.5 * reach * Math.cos(angle), 9 + 7.4 * reach * Math.sin(angle)];
  }),
};
