/** Draping, from the layers as they were read. */
import type { Layer } from '../../../src/features/feature.ts';
import { InputError } from '../../../src/features/input-error.ts';
import { writeDrape, writeTin } from '../../../src/formats/write/terrain/write.ts';
import { drapeLayers, overlayTins } from '../../../src/pipeline/drape.ts';
import type { Drape, Statistic } from '../../../src/terrain/types.ts';
import type { WorkSource } from '../../worker/messages.ts';
import type { Session } from '../../worker/session.ts';
import { layersAsRead } from '../layers/handlers.ts';

/** Layers are named. */
export interface DrapeRequest {
  sources: WorkSource[];
  terrain: string;
  flat: string[];
  colour?: string;
  statistic?: Statistic;
}

const WRITERS = {
  draped: writeDrape,
  terrain: writeTin,
  sizes: async (drape: Drape, name: string) =>
    (await import('../../../src/formats/write/terrain/draped.ts')).drapeReportFile(name, drape),
};

async function finderOf(session: Session, sources: WorkSource[]): Promise<(name: string) => Layer> {
  const { layers } = await layersAsRead(session, sources);
  return (name) => {
    const layer = layers.find((one) => one.name === name);
    if (!layer) throw new InputError(`There is no layer ${name}.`);
    return layer;
  };
}

async function drape(session: Session, { sources, terrain, flat, colour, statistic }: DrapeRequest) {
  const find = await finderOf(session, sources);
  const attribute = colour === undefined ? undefined : find(colour);
  return drapeLayers(find(terrain), flat.map(find), { attribute, statistic, grid: session.settings.grid });
}

export const terrainHandlers = {
  drape,

  async writeDrape(session: Session, request: DrapeRequest, what: keyof typeof WRITERS, name: string) {
    const draped = await drape(session, request);
    return { files: [await WRITERS[what](draped, name)], warnings: draped.warnings };
  },

  async writeTinOverlay(session: Session, sources: WorkSource[], [first, second]: string[], name: string) {
    const find = await finderOf(session, sources);
    const overlay = await overlayTins(find(first), find(second), { grid: session.settings.grid });
    return { files: [await writeTin(overlay, name)], warnings: overlay.warnings };
  },
};
