/** The plane that is closest to some points, by least squares. */
import { dot, pointAt, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { centreOf } from '../mesh/mesh.ts';

/** Jacobi's method converges quadratically, so this is well past what doubles can tell. */
const SWEEPS = 6;

interface FittedPlane {
  centre: Vec3;
  /** Three unit vectors, square to each other. The last is the normal. */
  axes: Vec3[];
}

/** The axes are the eigenvectors of the points' scatter, found by turning each two of them until they are uncorrelated. */
export function fitPlane(points: Float64Array, members: number[]): FittedPlane {
  const centre = centreOf(points, members);
  const offsets = members.map((point) => subtract(pointAt(points, point), centre));
  const scatter = (a: Vec3, b: Vec3) => offsets.reduce((sum, offset) => sum + dot(offset, a) * dot(offset, b), 0);
  const axes: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  for (let turn = 0; turn < 3 * SWEEPS; turn++) {
    const [i, j] = [turn % 3, (turn + 1) % 3];
    const [a, b] = [axes[i], axes[j]];
    const shared = scatter(a, b);
    if (shared === 0) continue;
    const angle = Math.atan((2 * shared) / (scatter(a, a) - scatter(b, b))) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    axes[i] = subtract(scale(a, cos), scale(b, -sin));
    axes[j] = subtract(scale(b, cos), scale(a, sin));
  }
  return { centre, axes: axes.sort((a, b) => scatter(b, b) - scatter(a, a)) };
}
