/** The shape of the records in a tile's report, for reading them back. records.ts says what they mean. */
import { z } from 'zod';
import { isRecord } from '../../features/expect.ts';

export const keys = z.array(z.string());
export const size = z.number().nonnegative();
export const point = z.tuple([z.number(), z.number(), z.number()]);
export const rectangle = z.tuple([z.number(), z.number(), z.number(), z.number()]);

const whole = z.int().nonnegative();
const flag = z.literal(true).optional();
const text = z.string().optional();
const box = z.object({ min: point, max: point });
const pair = z.tuple([z.string(), z.string()]);

// Long lists are checked by a plain loop, which takes a fraction of the time.
const listOf = <Item>(what: string, isItem: (item: Item) => boolean) =>
  z.custom<Item[]>((list) => Array.isArray(list) && list.every(isItem), `Invalid input: expected a list of ${what}`);
const numbers = listOf<number>('numbers', Number.isFinite);
const wholes = listOf<number>('whole numbers', (item) => Number.isInteger(item) && item >= 0);

const isFace = (face: unknown[]) =>
  Array.isArray(face) &&
  face.length === 13 &&
  ['roof', 'wall', 'ground'].includes(face[2] as string) &&
  face.every((value, at) => (at === 2 || at === 3 ? typeof value === 'string' : Number.isFinite(value)));

const filter = {
  between: text,
  and: text,
  search: text,
  clearance: size.optional(),
  minSize: size.optional(),
  minThickness: size.optional(),
  setAside: z.boolean().optional(),
};

const questions = z.object({
  ...filter,
  select: text,
  regularise: z.literal(false).optional(),
  tolerance: size.optional(),
  by: keys.optional(),
  section: z.number().optional(),
  compare: z.object({ before: z.string(), after: z.string(), threshold: size }).optional(),
  points: z.array(z.array(z.number()).min(2)).optional(),
  checks: keys.optional(),
  groupBy: z.enum(['element', 'type', 'storey', 'alike']).optional(),
  review: z
    .object({
      layers: keys,
      checks: z.array(z.object({ name: z.string(), ...filter })).optional(),
      baseline: z
        .object({
          pairs: z.tuple([]),
          gaps: z.array(z.object({ between: text, and: text, clearance: size })).optional(),
          bbox: rectangle.optional(),
        })
        .optional(),
    })
    .optional(),
});

const head = z.object({
  set: z.string(),
  name: z.string(),
  index: whole,
  count: whole.max(1e7),
  features: whole,
  grid: z.object({ origin: point, step: z.number().positive() }),
  bbox: rectangle,
  metres: z.number().positive().optional(),
  layers: z.array(
    z.object({ name: z.string(), file: z.string(), droppedHeights: flag, settings: z.object({}).optional() }),
  ),
  warnings: keys,
  questions,
  heights: z.tuple([z.number(), z.number()]).optional(),
  besidesArea: z.object({ length: size, points: size }).optional(),
});

const trace = z
  .object({
    length: size,
    sections: z.array(z.object({ segment: whole, from: size, to: size, solids: wholes })),
    segments: z.record(z.string(), z.object({ start: point, end: point, part: whole, size, before: size })),
    sites: z.array(z.object({ dot: whole, at: point, solids: wholes })),
  })
  .refine(({ sections, segments }) => sections.every(({ segment }) => segment in segments), 'a segment is missing');

const change = z.object({
  features: wholes,
  row: z.object({
    kind: z.enum(['new', 'gone', 'changed', 'same']),
    before: keys,
    after: keys,
    gained: size,
    lost: size,
    kept: size,
    depth: size.optional(),
  }),
});

export function tileSchemaFor(dimension: 2 | 3) {
  const mesh = z.object({ points: numbers, faces: wholes });
  const hasItsPoints = ({ points, faces }: z.infer<typeof mesh>) =>
    faces.length % dimension === 0 && faces.every((corner) => 3 * corner + 2 < points.length);
  const range = z.object({ start: whole, end: whole });
  const body = mesh
    .extend({
      addedFaces: whole.optional(),
      positive: z.boolean().optional(),
      polygons: z.array(z.array(range)).optional(),
      enclosing: range.optional(),
      trimmed: mesh.refine(hasItsPoints, 'a corner is missing').optional(),
      isPart: flag,
    })
    .refine(hasItsPoints, 'a corner is missing')
    .refine(({ points }) => points.every(Number.isSafeInteger), 'a point is not on the grid');
  const skin = z
    .object({
      piece: mesh.extend({ faceMarks: wholes, faceSizes: numbers }).refine(hasItsPoints, 'a corner is missing'),
      faces: z.tuple([wholes, wholes, wholes]),
      sides: z.tuple([wholes, wholes]),
      cut: wholes,
    })
    .refine(({ piece, faces, cut }) => {
      const count = Math.min(piece.faces.length / dimension, piece.faceMarks.length, piece.faceSizes.length);
      return [...faces, cut].every((list) => list.every((face) => face < count));
    }, 'a face is missing');
  const feature = z.object({
    number: whole,
    layer: whole,
    type: text,
    attributes: z.custom(isRecord, 'Invalid input: expected object'),
    precision: size.optional(),
    curveError: size.optional(),
    isThin: flag,
    box: box.optional(),
    reachesOut: flag,
    size,
    elements: whole,
    faces: listOf('faces', isFace).optional(),
    trace: trace.optional(),
    body: body.optional(),
  });
  const record = z.object({
    features: z.tuple([whole, whole]).refine(([a, b]) => a < b, 'the two must be in order'),
    overlap: z
      .object({
        size,
        box,
        thickness: size,
        penetrations: z.array(z.object({ depth: size, mean: size, isThrough: z.boolean() })),
        portions: z.array(z.object({ size, surface: size, box, skin })),
      })
      .optional(),
    contact: size.optional(),
    gap: z.object({ distance: size, from: point, to: point, isWithin: flag }).optional(),
    closeness: z.enum(['touches-point', 'touches-edge', 'touches-face', 'overlaps']).optional(),
    within: z.tuple([whole, whole]).optional(),
    isFaceToFace: flag,
    marks: z.array(z.object({ features: pair, remark: text })).optional(),
    known: z.array(z.object({ features: pair })).optional(),
  });
  return { tile: head, tileFeatures: z.array(feature), tilePairs: z.array(record), tileChanges: z.array(change) };
}
