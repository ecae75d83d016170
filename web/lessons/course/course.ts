/** All lessons, in the order that they build on each other. */
import { FLIP_LESSONS } from './flips.ts';
import { HIERARCHY_LESSON } from './hierarchy.ts';
import { PATH_LESSONS } from './paths.ts';
import { PHASES_LESSON } from './phases.ts';
import { PLANE_LESSONS } from './plane.ts';
import { SOLID_LESSONS } from './solids.ts';
import { VERTEX_LESSONS } from './vertices.ts';

export const CHAPTERS = [
  { title: 'In the plane', lessons: [...PLANE_LESSONS, PHASES_LESSON, HIERARCHY_LESSON] },
  { title: 'In space', lessons: [...VERTEX_LESSONS, ...PATH_LESSONS, ...FLIP_LESSONS, ...SOLID_LESSONS] },
];

export const LESSONS = CHAPTERS.flatMap(({ lessons }) => lessons);
