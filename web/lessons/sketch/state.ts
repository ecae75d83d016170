/** Drawing. Whenever a polygon is closed or opened again, the finished ones become the work. */
import { PALETTES } from '../../scene/palette.ts';
import { END, useViewer } from '../../state/store.ts';
import { goTo, play } from '../../state/time.ts';
import { setView } from '../../state/view.ts';
import { frame, inTurn, openInput, useActivity } from '../activity.ts';
import type { Point } from '../inputs.ts';
import {
  type Drawn,
  filesOf,
  hasArea,
  isSame,
  LAYER_NAMES,
  readSketch,
  type SketchState,
  writeSketch,
} from './sketch.ts';

/** Steps a second: slow enough to see each flip. */
const WATCHING_SPEED = 4;
const WATCHING_ROOM = 1.4;

function change(changes: Partial<SketchState>): void {
  useActivity.setState(({ sketch }) => ({ sketch: sketch && { ...sketch, refused: false, ...changes } }));
}

async function overlay(drawn: Drawn[]): Promise<void> {
  const link = { drawing: writeSketch(drawn) };
  await openInput({ files: filesOf(drawn) }, { title: 'Your drawing', link, presenting: false, position: END });
  // A layer keeps its colour when one before it is empty.
  const { layers } = PALETTES[useViewer.getState().theme];
  setView({ layerColours: new Map(LAYER_NAMES.map((name, layer) => [name, layers[layer]])) });
}

function setDrawn(drawn: Drawn[], open: Drawn): void {
  change({ drawn, open });
  void inTurn(() => overlay(drawn));
}

/** The last drawing, so that leaving it loses nothing. */
let kept: Drawn[] = [];
useActivity.subscribe(({ sketch }) => (kept = sketch?.drawn ?? kept));

export const openSketch = (drawn = kept, drawing = true) =>
  inTurn(async () => {
    await overlay(drawn);
    useActivity.setState({ sketch: { drawn, open: { layer: 0, ring: [] }, drawing } }, true);
    if (!drawing) await frame({ room: WATCHING_ROOM });
  });

const onSheet =
  <Args extends unknown[]>(action: (state: SketchState, ...args: Args) => void) =>
  (...args: Args) => {
    const { sketch } = useActivity.getState();
    if (sketch) action(sketch, ...args);
  };

/** The second polygon starts a new layer, as an overlay is mostly of two. */
export const closePolygon = onSheet(({ drawn, open }) => {
  if (open.ring.length === 0) return;
  if (!hasArea(open.ring)) return change({ refused: true });
  setDrawn([...drawn, open], { layer: drawn.length === 0 && open.layer === 0 ? 1 : open.layer, ring: [] });
});

/** On the first or the last corner again, it closes the polygon. */
export const addCorner = onSheet(({ open: { layer, ring } }, corner: Point) => {
  if ([ring[0], ring.at(-1)].some((end) => end && isSame(end, corner))) closePolygon();
  else change({ open: { layer, ring: [...ring, corner] } });
});

/** Takes back the last corner, or opens the last polygon again. */
export const undoCorner = onSheet(({ drawn, open }) => {
  const last = drawn.at(-1);
  if (open.ring.length > 0) change({ open: { ...open, ring: open.ring.slice(0, -1) } });
  else if (last) setDrawn(drawn.slice(0, -1), last);
});

export const clearSheet = (): void => setDrawn([], { layer: 0, ring: [] });

export const chooseLayer = onSheet(({ open }, layer: number) => change({ open: { ...open, layer } }));

export function drawMore(): void {
  change({ drawing: true });
  void goTo(END);
}

// The timeline's own controls put the sheet away too.
useViewer.subscribe(({ target }, before) => {
  if (target === before.target || target === 0 || target === END || !useActivity.getState().sketch?.drawing) return;
  change({ drawing: false });
  void frame({ room: WATCHING_ROOM });
});

export function watch(): void {
  closePolygon();
  if (useActivity.getState().sketch?.refused) return;
  void inTurn(async () => {
    change({ drawing: false });
    await frame({ room: WATCHING_ROOM });
    await goTo(0);
    useViewer.setState({ speed: WATCHING_SPEED });
    play();
  });
}

export async function openSketchLink(link: URLSearchParams): Promise<boolean> {
  const drawn = link.has('drawing') ? readSketch(link.get('drawing') ?? '') : undefined;
  if (drawn) await openSketch(drawn, drawn.length === 0 || link.has('sheet'));
  return drawn !== undefined;
}

export function writeSketchLink(link: URLSearchParams): void {
  if (useActivity.getState().sketch?.drawing) link.set('sheet', 'open');
}
