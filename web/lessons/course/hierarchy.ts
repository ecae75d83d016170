/** The lesson on a terrain's hierarchy. Its words and pictures are in hierarchy-pages.ts. */
import { figureFile, type LessonInput, polygons } from '../inputs.ts';
import { pagesOf } from './hierarchy-pages.ts';
import { type Lesson, on, stopAt } from './lesson.ts';

// prettier-ignore
const INPUT: LessonInput = {
  files: [figureFile('terrain', polygons([[[0, 0], [32, 0], [32, 18], [0, 18]]]))],
  room: 1.3,
  tell: pagesOf,
};

const TITLES = [
  'The top level',
  'Edges persist',
  'Triangles know their children',
  'A point, from the top down',
  'A line, from the top down',
  'An area’s boundary',
  'The sweep begins',
  'The sweep line freezes',
  'All that is inside',
];

export const HIERARCHY_LESSON: Lesson = {
  id: 'hierarchy',
  title: 'Hierarchy and sweep',
  summary: 'A terrain’s levels of detail, searched from the top down.',
  stops: on(
    INPUT,
    TITLES.map((title, page) =>
      stopAt('label', {
        title,
        shows: 'result',
        text: ({ run }) => run.pages[page].text,
        figure: ({ run }) => run.pages[page].figure,
      }),
    ),
  ),
};
