/** What a `Result` answers with, once it has checked its arguments. An answer that takes time is kept for the next call. */
import type { Rectangle } from '../geometry/box.ts';
import type { Overlaid } from '../jobs/piece.ts';
import { changesOf } from './changes/changes.ts';
import type { ChangeOptions } from './changes/types.ts';
import { Pairs } from './pairs.ts';
import { lineLogsOf } from './passages.ts';
import { remembered } from './remembered.ts';
import { sectionOf } from './section/section.ts';
import { parseSelection } from './selection.ts';
import { Subdivision } from './subdivision.ts';
import { contactShapesOf } from './surfaces/contact-shapes.ts';
import { surfaceFacesOf } from './surfaces/face-list.ts';
import { surfaceKindsOf } from './surfaces/kinds.ts';
import { totalsOf } from './totals.ts';
import type { ContactOptions, FeatureInfo, Selection, Surface } from './types.ts';

export function answersOf(overlaid: Overlaid, bbox?: Rectangle) {
  const subdivision = new Subdivision(overlaid, bbox);
  const { model, regions } = subdivision;
  const pairs = new Pairs(subdivision, overlaid.faults, bbox);

  function feature(number: number): FeatureInfo {
    const { key, layer, id, type, attributes, status, issues, outside } = model.features[number];
    const size = subdivision.regionSize(subdivision.featureSizes[number]);
    return {
      key,
      layer: model.layers[layer].name,
      id,
      type,
      attributes,
      status,
      issues,
      size,
      ...(outside && { outside }),
    };
  }

  function selection(expression: string): Selection {
    const holds = parseSelection(expression, model);
    const chosen = regions.flatMap(({ features }, region) => (holds(features) ? [region] : []));
    const steps = chosen.reduce((sum, region) => sum + regions[region].size, 0);
    return { expression, regions: chosen, size: subdivision.regionSize(steps) };
  }

  const kindsOfSurface = remembered((tolerance: number) =>
    surfaceKindsOf(subdivision, pairs.contactsWithin(tolerance)),
  );

  function surfaces(tolerance = 0): Surface[] {
    const { free, shared, buried } = pairs.contactsWithin(tolerance);
    const kinds = model.dimension === 3 ? kindsOfSurface(tolerance) : [];
    return model.features.map(({ key }, number) => ({
      key,
      free: subdivision.borderSize(free[number]),
      shared: subdivision.borderSize(shared[number]),
      buried: subdivision.borderSize(buried[number]),
      ...kinds[number],
    }));
  }

  const selected = (expression?: string) => (expression === undefined ? undefined : selection(expression).regions);
  return {
    subdivision,
    pairs,
    feature,
    selection,
    selected,
    surfaces,
    faces: (tolerance?: number, shapes?: boolean) =>
      surfaceFacesOf(subdivision, pairs.contactsWithin(tolerance), shapes),
    contactShapes: (options: ContactOptions) =>
      contactShapesOf(subdivision, pairs.contacts(options), pairs.toleranceInUse(options.tolerance)),
    totals: remembered((by: string[], select?: string) => totalsOf(subdivision, by, selected(select))),
    section: remembered((z: number, select?: string) => sectionOf(subdivision, z, selected(select))),
    changes: remembered((options: ChangeOptions) => changesOf(subdivision, options, bbox)),
    lineLogs: remembered(() => lineLogsOf(subdivision)),
  };
}

export type Answers = ReturnType<typeof answersOf>;
