/** The parts that add themselves to the page, in the order that they are asked and shown. */
import { analyst } from './analyst/index.tsx';
import type { Extension } from './extension.ts';
import { lessons } from './lessons/index.tsx';

export const EXTENSIONS: Extension[] = [analyst, lessons];
