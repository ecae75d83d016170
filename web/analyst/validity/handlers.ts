/** What is wrong with the features as they were given, and what repair did about it. */
import type { Issue, Shape } from '../../../src/features/feature.ts';
import { csvFile } from '../../../src/formats/write/csv.ts';
import { tableOf } from '../../../src/formats/write/tables.ts';
import { toWorld } from '../../../src/geometry/grid.ts';
import { add, pointAt, type Vec3 } from '../../../src/geometry/vector.ts';
import { type Validation, validateLayers } from '../../../src/pipeline/validate.ts';
import type { WorkSource } from '../../worker/messages.ts';
import type { Session } from '../../worker/session.ts';
import { giveAway } from '../../worker/transfer.ts';
import { layersAsRead } from '../layers/handlers.ts';
import type { Analysis } from '../state.ts';

export interface Finding extends Issue {
  feature: number;
}

/** A feature with more edges than this is not outlined. */
const MOST_EDGES = 100_000;

/** By model: validating a city takes seconds. */
const validations = new WeakMap<object, Promise<Validation>>();

function validate(session: Session, sources: WorkSource[]): Promise<Validation> {
  const validation =
    validations.get(session.model) ?? layersAsRead(session, sources).then(({ layers }) => validateLayers(layers));
  validations.set(session.model, validation);
  return validation;
}

function ringsOf(shape: Shape): number[][] {
  if (shape.kind === 'flat') return shape.polygons.flat();
  const faces = shape.kind === 'solids' ? shape.solids.flat(2) : shape.kind === 'surface' ? shape.faces : [];
  return faces.flatMap(({ rings }) => rings);
}

async function findings(session: Session, sources: WorkSource[], list: Analysis['findings']): Promise<Finding[]> {
  const status = list === 'repairs' ? 'repaired' : 'skipped';
  const features =
    list === 'errors'
      ? (await validate(session, sources)).features
      : session.model.features.map((feature) => (feature.status === status ? feature : { issues: [] }));
  return features.flatMap(({ issues }, feature) => issues.map((issue) => ({ ...issue, feature })));
}

export const validityHandlers = {
  findings,

  async writeFindings(session: Session, sources: WorkSource[], list: Analysis['findings'], name: string) {
    const rows = (await findings(session, sources, list)).map(({ feature, code, message, at = [] }): [unknown[]] => {
      const { key, type } = session.model.features[feature];
      return [[key, type, code, message, ...at]];
    });
    return { files: [csvFile(name, tableOf(['key', 'type', 'code', 'message', 'x', 'y', 'z'], rows))], warnings: [] };
  },

  /** The corners of the triangles that repair added, in world coordinates, and each triangle's feature. */
  addedFaces({ model: { features, grid } }: Session) {
    const [corners, owners]: number[][] = [[], []];
    features.forEach(({ body }, feature) => {
      if (!body?.addedSides) return;
      for (const point of body.sides.subarray(-3 * body.addedSides))
        corners.push(...toWorld(grid, pointAt(body.points, point)));
      for (let side = 0; side < body.addedSides; side++) owners.push(feature);
    });
    return giveAway({ corners: Float64Array.from(corners), owners: Uint32Array.from(owners) });
  },

  /** A feature's rings as its file has them, in world coordinates. A skipped feature has no other shape. */
  givenRings({ layers, model }: Session, feature: number): Vec3[][] {
    const { layer, id } = model.features[feature];
    const given = layers[layer].features.find((one) => one.id === id);
    const rings = given ? ringsOf(given.shape) : [];
    if (!given || rings.flat().length > MOST_EDGES) return [];
    const place = (vertex: number) => add(pointAt(given.vertices, vertex), layers[layer].offset);
    return rings.map((ring) => ring.map(place));
  },
};
