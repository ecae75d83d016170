/** From the sources of `tetralay overlay` to its driver, holding no more than the command's questions need. */
import { arrangeLayers } from '../driver/arrange.ts';
import { Driver } from '../driver/driver.ts';
import type { Layer } from '../features/feature.ts';
import type { InputFile } from '../formats/input/input-file.ts';
import type { Project } from '../formats/project.ts';
import { readLayers, type Source } from '../formats/read.ts';
import { boxOf, meetsInPlan, type Rectangle, widenedInPlan } from '../geometry/box.ts';
import type { Arrangement } from '../model/arrangement.ts';
import type { Settings } from '../model/settings.ts';
import { availableMemory } from './capacity.ts';
import { Forecast, type Work } from './forecast.ts';
import type { OverlayFlags } from './overlay-flags.ts';
import { collectSooner, isLargeInput } from './supervise.ts';
import { showProgress } from './terminal.ts';

/** What a network of overlapping buildings and its export take for each input point, with room to spare. */
const BYTES_PER_POINT = 8000;

/** A smaller file keeps all its geometry. That costs little, and it never has to be read again. */
const WORTH_DROPPING = 2 ** 18;

/** So many make large work, even if they are footprints in a small file. */
const MANY_FEATURES = 8000;

/** The rectangle with all that a tolerance or a clearance reaches from it, and the points that are asked about. */
function reachOf(bbox: Rectangle, { settings, review }: Project, flags: OverlayFlags): Rectangle[] {
  const clearances = [flags, settings, ...(review?.checks ?? [])].map(({ clearance = 0 }) => clearance);
  const farthest = Math.max(flags.tolerance ?? settings.tolerance ?? 0, ...clearances);
  return [widenedInPlan(bbox, 1.02 * farthest), ...(flags.at ?? []).map(([x, y]): Rectangle => [x, y, x, y])];
}

/** Whether the layer's stand-ins have not been moved, and are clear of the rectangles where the layer now lies. */
const standInsHold = ({ features, offset }: Layer, rectangles: Rectangle[]): boolean =>
  features.every(
    ({ vertices, standIn }) => !standIn || (vertices === standIn && !meetsInPlan(boxOf(vertices), rectangles, offset)),
  );

/**
 * Geometry beyond the reach is dropped as it is read. Only afterwards is it known whether a file was in the overlay's
 * coordinates. If one was not, the files are read again, and that one keeps everything.
 *
 * @param step no grid is coarser
 */
async function arranged(sources: Source[], work: Work, step: number, reach?: Rectangle[]): Promise<Arrangement> {
  // A layer that another stands on, or that Voronoi cells are clipped to, is needed wherever that one is.
  const canDrop = sources.every(
    ({ settings }) => settings?.stand === undefined && typeof settings?.voronoi !== 'string',
  );
  const within = canDrop ? reach?.map((one) => widenedInPlan(one, 5 * step)) : undefined;
  for (const misjudged = new Set<string>(); ;) {
    const forecast = new Forecast(sources, work);
    const keeping = {
      isLarge: isLargeInput(sources.map(({ name }) => name)),
      within: (file: InputFile) => (misjudged.has(file.name) || isSmall(file) ? undefined : within),
      onKept: forecast.add.bind(forecast),
      onForgotten: forecast.forget.bind(forecast),
    };
    const arrangement = await arrangeLayers(await readLayers(sources.map((source) => ({ ...source, keeping }))));
    const precision = arrangement.layers.reduce((most, layer) => Math.max(most, layer.precision ?? 0), 0);
    const needed = (reach ?? []).map((one) => widenedInPlan(one, 4 * (step + precision)));
    const wrong = arrangement.layers.filter((layer) => !standInsHold(layer, needed));
    if (wrong.length === 0) return arrangement;
    const before = misjudged.size;
    for (const { file } of wrong) misjudged.add(file);
    if (misjudged.size === before) return arranged(sources, work, step);
  }
}

/** A table of a GeoPackage has no bytes of its own. */
const isSmall = ({ whole }: InputFile): boolean => whole.length > 0 && whole.length < WORTH_DROPPING;

export async function driverFor(project: Project, settings: Settings, flags: OverlayFlags): Promise<Driver> {
  const rectangles = settings.bbox && reachOf(settings.bbox, project, flags);
  const work = { hasRectangle: !!rectangles, isReported: !flags.quiet || flags.report !== undefined };
  const arrangement = await arranged(project.sources, work, Math.max(settings.grid ?? 1, 1), rectangles);
  if (arrangement.layers.reduce((sum, { features }) => sum + features.length, 0) > MANY_FEATURES) collectSooner();
  if (!flags.quiet) showProgress('Checking and repairing features');
  const { heap, total } = availableMemory();
  return Driver.ofArrangement(arrangement, settings, {
    mostPoints: Math.min(heap, total / 2) / BYTES_PER_POINT,
    isLean: true,
    reach: rectangles && { rectangles, isFinal: true },
  });
}
