/** Opens a merged report, and the projects of its tiles. */
import { readTileMap, type MergedTile, type WorkSource } from '../../src/viewing.ts';
import { openProject, unpack } from '../saved/project.ts';
import { useTiles } from './state.ts';

const baseNameOf = (path: string): string => path.replace(/.*[/\\]/, '');

async function* textOf(data: Blob): AsyncGenerator<string> {
  const reader = data.stream().pipeThrough(new TextDecoderStream()).getReader();
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) yield part.value;
  } finally {
    await reader.cancel();
  }
}

export function addProjects(files: { name: string; read: () => Promise<Blob> }[]): void {
  const added = files.map(({ name, read }) => [baseNameOf(name), read] as const);
  useTiles.setState(({ projects }) => ({ projects: new Map([...projects, ...added]) }));
}

/** All files of a split's folder may be given at once. The rest of the sources are returned. */
export async function openReport(reports: WorkSource[], sources: WorkSource[]): Promise<WorkSource[]> {
  for (const { name, data } of reports) {
    const map = await readTileMap(name, textOf(data));
    if (!map) continue;
    const wanted = new Set(map.tiles.map(({ project }) => project));
    const projects = sources.filter((source) => wanted.has(baseNameOf(source.name)));
    useTiles.setState({ report: { name, map }, projects: new Map(), shown: true, chosen: undefined });
    addProjects(projects.map(({ name, data }) => ({ name, read: async () => data })));
    const taken = new Set([...reports, ...projects]);
    return sources.filter((source) => !taken.has(source) && baseNameOf(source.name) !== 'tiles.json');
  }
  throw new Error(
    `${reports[0].name}: this report was not merged from the tiles of a split, so it has no map. ` +
      'Add the files or the project that it was made from.',
  );
}

/** Shows the tile's overlay in place of the present work. */
export async function openTile({ name, project: file, bbox }: MergedTile): Promise<void> {
  const read = useTiles.getState().projects.get(file);
  if (!read) throw new Error(`${file} is not among the files that were chosen.`);
  const project = await unpack(file, await read());
  if (bbox && bbox.some((value, at) => value !== project.settings.bbox?.[at])) {
    throw new Error(`${file}: it covers another rectangle than ${name} of this report, so it is from another split.`);
  }
  useTiles.setState({ shown: false });
  await openProject({ ...project, view: { finished: true, ...project.view } });
}
