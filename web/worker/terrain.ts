/** Draping, from the layers as they were read. */
import {
  type WorkSource,
  type Layer,
  writeDrapeReport,
  loadDraping,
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
  image?: string;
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

async function drape(session: Session, { sources, terrain, flat, colour, image, statistic, levels }: DrapeRequest) {
  const find = await finderOf(session, sources);
  const [attribute, picture] = [colour, image].map((name) => (name === undefined ? undefined : find(name)));
  const options = { attribute, image: picture, statistic, levels, grid: session.settings.grid };
  return (await loadDraping()).drapeLayers(find(terrain), flat.map(find), options);
}

export const terrainHandlers = {
  drape,

  async writeDrape(session: Session, request: DrapeRequest, what: keyof typeof WRITERS, name: string) {
    const draped = await drape(session, request);
    return { files: [await WRITERS[what](draped, name)], warnings: draped.warnings };
  },

  async writeTinOverlay(session: Session, sources: WorkSource[], [first, second]: string[], name: string) {
    const find = await finderOf(session, sources);
    const { overlayTins } = await loadDraping();
    const overlay = await overlayTins(find(first), find(second), { grid: session.settings.grid });
    return { files: [await writeTin(overlay, name)], warnings: overlay.warnings };
  },
};
