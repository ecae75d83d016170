/**
 * What `project.json` holds. Every later release must open every file that this schema accepts: add optional fields
 * freely, and list in project-version.ts any that an older release would get wrong by ignoring it.
 */
import * as z from 'zod/mini';
import { layerSettings, notNegative, positive, vec3 } from './project-layers.ts';

const rectangle = z.tuple([z.number(), z.number(), z.number(), z.number()]);
const sides = { between: z.optional(z.string()), and: z.optional(z.string()) };
const filter = {
  ...sides,
  clearance: z.optional(notNegative),
  minSize: z.optional(notNegative),
  minThickness: z.optional(notNegative),
  search: z.optional(z.string()),
  setAside: z.optional(z.boolean()),
};
const features = z.tuple([z.string(), z.string()]);
const label = z.partial(z.object({ name: z.string(), type: z.string(), storey: z.string() }));

const mark = z.object({
  features,
  isGap: z.optional(z.boolean()),
  accepted: z.optional(z.boolean()),
  remark: z.optional(z.string()),
});

const knownPair = z.object({
  features,
  labels: z.tuple([label, label]),
  aside: z.optional(z.enum(['room', 'assembly', 'joined'])),
  at: vec3,
  size: z.optional(notNegative),
  thickness: z.optional(notNegative),
  distance: z.optional(notNegative),
});

const review = z.partial(
  z.object({
    layers: z.array(z.string()),
    checks: z.array(z.object({ name: z.string(), ...filter })),
    marks: z.array(mark),
    baseline: z.object({
      pairs: z.array(knownPair),
      gaps: z.optional(z.array(z.object({ ...sides, clearance: notNegative }))),
      bbox: z.optional(rectangle),
    }),
  }),
);

const settings = z.partial(
  z.object({
    ...filter,
    groupBy: z.enum(['element', 'type', 'storey', 'alike']),
    by: z.array(z.string()),
    section: z.number(),
    compare: z.object({ before: z.string(), after: z.string(), threshold: z.optional(notNegative) }),
    grid: positive,
    tolerance: notNegative,
    /** 0 says that exports are not snapped. Without it the command does not snap them, and the viewer does. */
    snap: notNegative,
    voxel: positive,
    validation: z.partial(
      z.object({
        snapTolerance: notNegative,
        planarityDistance: notNegative,
        planarityNormals: notNegative,
        ignore: z.array(z.int()),
      }),
    ),
    bbox: rectangle,
  }),
);

/** Fields that are not named here are kept, so the viewer can store more without a new version. */
const view = z.partial(
  z.looseObject({
    step: z.int().check(z.nonnegative()),
    camera: z.looseObject({ position: vec3, target: vec3 }),
    layers: z.array(
      z.looseObject({ name: z.string(), color: z.optional(z.string()), visible: z.optional(z.boolean()) }),
    ),
  }),
);

const count = z.int().check(z.nonnegative());

const tile = z.object({
  set: z.string(),
  count,
  margin: notNegative,
  features: count,
  dimension: z.literal([2, 3]),
  grid: z.object({ origin: vec3, step: positive }),
  crs: z.optional(z.string()),
  precision: z.optional(notNegative),
  name: z.string(),
  index: count,
  bbox: rectangle,
});

export const manifestSchema = z.object({
  sources: z.array(z.object({ name: z.string(), entry: z.string(), settings: z.optional(layerSettings) })),
  settings: z.optional(settings),
  selection: z.optional(z.string()),
  review: z.optional(review),
  view: z.optional(view),
  tile: z.optional(tile),
});

export type ProjectSettings = z.infer<typeof settings>;
export type ProjectView = z.infer<typeof view>;
