/** Lessons, puzzles and sketches in links. */
import { loadContent, loadedContent } from './loading.ts';

/** Resolves to whether the link named one of them. */
export async function openActivityLink(link: URLSearchParams): Promise<boolean> {
  if (!['lesson', 'puzzle', 'drawing'].some((name) => link.has(name))) return false;
  const { openLessonLink, openPuzzleLink, openSketchLink } = await loadContent();
  return (await openLessonLink(link)) || (await openPuzzleLink(link)) || openSketchLink(link);
}

export function writeActivityLink(link: URLSearchParams): void {
  const content = loadedContent();
  content?.writeLessonLink(link);
  content?.writeSketchLink(link);
  if (content?.shownPuzzle()) link.delete('step');
}
