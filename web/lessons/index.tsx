/** Lessons: guided runs of the real engine. */
import type { Extension } from '../extension.ts';

export const lessons: Extension = {};
