/** Reads a report back, checking every field that merging relies on. Fields from later releases are ignored. */
import { z } from 'zod';
import { InputError } from '../features/input-error.ts';
import { type Report, REPORT_HEAD, SIZE_NAMES, sumStats } from './report.ts';
import { keys, point, rectangle, size, tileSchemaFor } from './tile/schema.ts';

const transformation = z.object({
  layer: z.string(),
  from: z.string(),
  to: z.string(),
  shifts: keys.nullable(),
  accuracy: size.nullable(),
});
const exposure = z.object({ free: size, shared: size, buried: size });
const ofKinds = <Schema extends z.ZodType>(schema: Schema) => z.object({ roof: schema, wall: schema, ground: schema });
const gap = z.object({ features: z.tuple([z.string(), z.string()]), distance: size, from: point, to: point });
const passage = z.object({ key: z.string(), features: keys, length: size.optional(), points: size.optional() });
const section = z.object({ z: z.number(), area: size, regions: z.array(z.object({ features: keys, area: size })) });
/** Those of a tile are worked out anew from its records, and of any other merging only says that it leaves them out. */
const unmerged = { changes: z.any().optional(), checks: z.any().optional() };
const head = z.object({ format: z.literal(REPORT_HEAD.format), version: z.number() });
const dimensions = z.object({ dimension: z.literal([2, 3]) });

function schemaFor(dimension: 2 | 3) {
  const region = { [SIZE_NAMES[dimension].region]: size };
  const surface = { [SIZE_NAMES[dimension].surface]: size };
  const feature = z.object({
    key: z.string(),
    status: z.enum(['ok', 'repaired', 'skipped']),
    ...region,
    surface: z.object({ ...exposure.shape, ...ofKinds(size).partial().shape }).optional(),
    surfaceByKind: ofKinds(exposure).optional(),
    outside: z.literal(true).optional(),
    issues: z.array(
      z.object({
        code: z.number().optional(),
        message: z.string(),
        at: point.optional(),
        uncertainty: z.number().optional(),
      }),
    ),
  });
  return z.object({
    crs: z.string().optional(),
    transformations: z.array(transformation).optional(),
    bbox: rectangle.optional(),
    bboxes: z.array(rectangle).optional(),
    tolerance: size.optional(),
    between: z.string().optional(),
    and: z.string().optional(),
    clearance: size.optional(),
    by: keys.optional(),
    features: z.array(feature),
    regions: z.array(z.object({ features: keys, ...region })),
    contacts: z.array(z.object({ features: keys.length(2), ...surface })),
    selection: z
      .object({ expression: z.string(), length: size.optional(), points: size.optional(), ...region })
      .optional(),
    gaps: z.array(gap).optional(),
    passages: z.array(passage).optional(),
    totals: z.array(z.object({ by: z.record(z.string(), z.unknown()), ...region, mixed: keys.optional() })).optional(),
    section: section.optional(),
    ...unmerged,
    points: z.array(z.object({ at: z.array(z.number()), inside: keys, boundary: keys })).optional(),
    tiles: z.array(z.unknown()).optional(),
    stats: z.record(z.string(), z.number()).optional(),
    warnings: keys.optional(),
    faults: z.array(z.object({ features: keys, message: z.string() })).optional(),
  });
}

const schemas: Record<string, z.ZodType> = {};

/** That of a tile comes with its records, as a `TileReport`. */
export function readReport(name: string, data: Uint8Array): Report {
  const refuse = (cause: string, place?: string) => InputError.at(name, place, cause);
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(data));
  } catch (error) {
    throw refuse(`it cannot be read as a JSON report: ${(error as Error).message}`);
  }
  const version = head.safeParse(json).data?.version;
  if (version === undefined) throw refuse('it is not a Tetralay report');
  if (version !== REPORT_HEAD.version)
    throw refuse(`it is a report of version ${version}, which needs a newer Tetralay`);
  const dimension = dimensions.safeParse(json).data?.dimension;
  if (!dimension) throw refuse('it is not the report of an overlay');
  const isTile = 'tile' in (json as object);
  const schema = (schemas[`${dimension} ${isTile}`] ??= schemaFor(dimension).extend(
    isTile ? tileSchemaFor(dimension) : {},
  ));
  const { error } = schema.safeParse(json);
  if (error) throw refuse(error.issues[0].message, error.issues[0].path.join('.'));
  // What was read is given, and not the checker's copy, so that fields keep their order.
  const { stats = {}, warnings = [], ...body } = json as Partial<Report>;
  return { ...(body as Report), stats: sumStats([stats]), warnings };
}
