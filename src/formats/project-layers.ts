/** A layer's settings in `project.json`. Every later release must open all that this schema accepts. */
import * as z from 'zod/mini';

export const vec3 = z.tuple([z.number(), z.number(), z.number()]);
export const positive = z.number().check(z.positive());
export const notNegative = z.number().check(z.nonnegative());

export const layerSettings = z.partial(
  z.object({
    name: z.string(),
    lod: z.string(),
    types: z.array(z.string()),
    crs: z.string(),
    swapAxes: z.boolean(),
    shiftGrid: z.string(),
    unit: positive,
    up: z.enum(['y', 'z']),
    height: z.union([z.string(), z.number(), z.literal(false)]),
    base: z.union([z.string(), z.number()]),
    top: z.union([z.string(), z.number()]),
    stand: z.string(),
    radius: z.union([z.string(), positive]),
    sides: positive,
    width: z.union([z.string(), positive]),
    enclose: z.boolean(),
    above: z.number(),
    value: z.string(),
    voronoi: z.union([z.literal(true), z.string(), z.array(z.number())]),
    carve: z.union([z.string(), z.number()]),
    sideSlope: notNegative,
    oneLayer: z.boolean(),
    spatial: z.boolean(),
    minHeight: z.union([z.string(), z.number()]),
    levelHeight: notNegative,
    encoding: z.string(),
    columns: z.array(z.string()),
    decimal: z.enum(['.', ',']),
    ground: z.boolean(),
    maxError: notNegative,
    curveError: positive,
    placement: z.object({ move: vec3, turn: vec3 }),
  }),
);
