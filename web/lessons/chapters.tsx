/** The list of every lesson, the puzzles, and drawing. They are links, so they can be copied or opened in a tab. */
import type { MouseEvent } from 'react';
import { CHAPTERS } from './course/course.ts';
import { openLesson } from './course/state.ts';
import { PUZZLES } from './playground/puzzles.ts';
import { openPuzzle } from './playground/state.ts';
import { openSketch } from './sketch/state.ts';

interface CatalogueEntry {
  title: string;
  summary: string;
  link: string;
  open(): unknown;
}

const [PLANE, SPACE] = CHAPTERS.map(({ title, lessons }) => ({
  title,
  entries: lessons.map((lesson): CatalogueEntry => ({
    ...lesson,
    link: `lesson=${lesson.id}`,
    open: () => openLesson(lesson),
  })),
}));

const FIRST_IN_SPACE = PUZZLES.find(({ input }) => input.from) ?? PUZZLES[0];

const BY_HAND = {
  title: 'By hand',
  entries: [
    {
      title: 'Playground in the plane',
      summary: 'Pick edges and flip them, to recover one that is missing.',
      link: `puzzle=${PUZZLES[0].id}`,
      open: () => openPuzzle(PUZZLES[0]),
    },
    {
      title: 'Playground in space',
      summary: 'The same with faces and tetrahedra, from easy to hard.',
      link: `puzzle=${FIRST_IN_SPACE.id}`,
      open: () => openPuzzle(FIRST_IN_SPACE),
    },
    {
      title: 'Draw polygons',
      summary: 'Draw your own, and watch them being overlaid.',
      link: 'drawing=',
      open: openSketch,
    },
  ],
};

function Chapter({ title, entries, close }: { title: string; entries: CatalogueEntry[]; close(): void }) {
  const follow = (event: MouseEvent, { open }: CatalogueEntry) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    close();
    open();
  };
  return (
    <section className="stack">
      <h3 className="section-title">{title}</h3>
      <ol className="plain-list">
        {entries.map((entry) => (
          <li key={entry.link}>
            <a href={`#${entry.link}`} onClick={(event) => follow(event, entry)}>
              <strong>{entry.title}</strong>
              <span className="soft small">{entry.summary}</span>
            </a>
          </li>
        ))}
      </ol>
    </section>
  );
}

export function Chapters({ close }: { close(): void }) {
  return (
    <div className="catalogue">
      <div className="stack">
        <Chapter {...PLANE} close={close} />
        <Chapter {...BY_HAND} close={close} />
      </div>
      <Chapter {...SPACE} close={close} />
    </div>
  );
}
