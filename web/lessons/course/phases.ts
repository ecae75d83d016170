/** The lesson on Seel's plane maps. Its words and pictures are in phases-pages.ts. */
import { figureFile, type LessonInput, polygons } from '../inputs.ts';
import { type Lesson, on, stopAt } from './lesson.ts';
import { pagesOf } from './phases-pages.ts';

// prettier-ignore
const INPUT: LessonInput = {
  files: [
    figureFile('wood', polygons([[[0, 0], [14, 0], [14, 7], [0, 7]]])),
    figureFile('park', polygons([[[9, 0], [22, 0], [24, 13], [9, 13]]])),
    figureFile('path', { type: 'LineString', coordinates: [[2, 4], [4, 10], [17, 10]] }),
    figureFile('well', { type: 'Point', coordinates: [18, 3] }),
  ],
  room: 1.45,
  tell: pagesOf,
};

export const PHASES_LESSON: Lesson = {
  id: 'three-phases',
  title: 'Subdivide, select, simplify',
  summary: 'Seel’s three phases, from features to the smallest map of an answer.',
  stops: on(
    INPUT,
    ['Four features', 'Subdivide', 'Select', 'What the answer does not need', 'Simplify'].map((title, page) =>
      stopAt('label', {
        where: ({ step }) => step.loop.feature === 3,
        title,
        text: ({ run }) => run.pages[page].text,
        figure: ({ run }) => run.pages[page].figure,
      }),
    ),
  ),
};
