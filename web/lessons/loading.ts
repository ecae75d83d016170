/**
 * Keeps the lessons, the puzzles and the sketch out of the first download.
 * Invariant: only the content can open one of them, so it is here whenever one is open.
 */
import { create } from 'zustand';

export const useContent = create<{ content?: typeof import('./content.ts') }>(() => ({}));

export const loadedContent = () => useContent.getState().content;

export async function loadContent() {
  const content = await import('./content.ts');
  useContent.setState({ content });
  return content;
}
