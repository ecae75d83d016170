/** Draping, from the layers as they were read. */
import {
  type WorkSource,
  type Layer,
  writeDrapeReport,
  drapeLayers,
  overlayTins,
  type Statistic,
  type Session,
  InputError,
  writeDrape,
  writeTin,
} from '../../src/driving.ts';

/** Layers are named. */
export interface DrapeRequest {
  sources: WorkSource[];
  terrain: string;
  flat: string[];
  colour?: string;
  statistic?: Statistic;
  levels?: number[];
}

const WRITERS = {
  draped: writeDrape,
  terrain: writeTin,
  sizes: writeDrapeReport,
};

async function finderOf(session: Session, sources: WorkSource[]): Promise<(name: string) => Layer> {
  const { layers } = await session.reader.read(sources);
  return (name) => {
    const layer = layers.find((one) => one.name === name);
    if (!layer) throw new InputError(`There is no layer ${name}.`);
    return layer;
  };
}

async function drape(session: Session, { sources, terrain, flat, colour, statistic, levels }: DrapeRequest) {
  const find = await finderOf(session, sources);
  const attribute = colour === undefined ? undefined : find(colour);
  return drapeLayers(find(terrain), flat.map(find), { attribute, statistic, levels, grid: session.settings.grid });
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
