/** What is noted of a layer or a feature as it is read, and carried on into the model. */
import type { Vec3 } from '../geometry/vector.ts';

/** What ties a layer to the IFC model that it was read from. */
export interface IfcOrigin {
  /** The GlobalId of the IfcProject. */
  project?: string;
  application?: string;
  /** The model's point (x, y, z), in metres, is at `origin + x * axes[0] + y * axes[1] + z * axes[2]`. */
  frame?: { origin: Vec3; axes: [Vec3, Vec3, Vec3] };
}

/** How a layer was brought to the overlay's coordinate system. */
export interface Transformation {
  layer: string;
  /** Each is a code, or the name in a definition. */
  from: string;
  to: string;
  /** The shifts of datum that were made, by their names in the register. `null` if one is needed and none is known. */
  shifts: string[] | null;
  /** In metres, as the register states it for those shifts. `null` if it is not known. */
  accuracy: number | null;
}

export interface Issue {
  /** val3dity's number, where one applies. */
  code?: number;
  message: string;
  /** Where to look, in the coordinates of the overlay. */
  at?: Vec3;
  /** The volume, in the input's units, by which the feature could be larger or smaller than repair has made it. */
  uncertainty?: number;
}
