/** A lesson as a video: each stop moves as it does on screen, and then stays long enough to be read. */
import { makeVideo } from '../../watch/video/filming.ts';
import { frame, useActivity } from '../activity.ts';
import { loadContent } from '../loading.ts';

const MOVING_SECONDS = 1.5;
const WORDS_A_SECOND = 3.5;

/** Two turns of drawing: one for a figure's component to move on, and one for it to be put in the scene. */
const drawn = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));

export async function filmLesson(): Promise<void> {
  const open = useActivity.getState().lesson;
  if (!open) return;
  const { lesson } = open;
  const { openLesson } = await loadContent();
  const show = async (stop: number) => {
    const { input, room = input.room } = lesson.stops[stop];
    await openLesson(lesson, stop);
    await frame({ ...input, room });
  };
  await makeVideo(`tetralay-lesson-${lesson.id}`, async ({ roll, hold, report }) => {
    for (const [index, stop] of lesson.stops.entries()) {
      await show(index);
      const scene = useActivity.getState().lesson?.scenes[index];
      const subtitle = { title: stop.title, text: scene ? stop.text(scene) : '' };
      await roll(MOVING_SECONDS, () => drawn().then(() => subtitle));
      await hold(subtitle.text.split(' ').length / WORDS_A_SECOND, subtitle);
      report((index + 1) / lesson.stops.length);
    }
  });
  await show(open.stop);
}
