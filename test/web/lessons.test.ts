import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { toWorld } from '../../src/geometry/grid.ts';
import { length, subtract, type Vec3 } from '../../src/geometry/vector.ts';
import { edgesOf, holds, keyOf } from '../../src/overlay/simplices.ts';
import { flipsWith, pathOf } from '../../web/lessons/course/common.ts';
import { LESSONS } from '../../web/lessons/course/course.ts';
import { findScenes, type Scene } from '../../web/lessons/course/lesson.ts';
import { hourglass } from '../../web/lessons/inputs.ts';
import { PUZZLES } from '../../web/lessons/playground/puzzles.ts';
import { sphereThrough } from '../../web/lessons/spheres.ts';
import { plumpness, recordInput, sizeOf } from './lessons-support.ts';

/** For each stop of the lesson: its scene, its text, its figure, and the model that it is on. */
async function stopsOf(id: string) {
  const lesson = LESSONS.find((other) => other.id === id)!;
  return Promise.all(
    lesson.stops.map(async (stop, i) => {
      const { model, jobs, run } = await recordInput(stop.input);
      const scene = findScenes(lesson, stop.input, run)[i]!;
      return { ...scene, scene, stop, model, jobs, text: stop.text(scene), figure: stop.figure?.(scene) };
    }),
  );
}

type Shown = Awaited<ReturnType<typeof stopsOf>>[number];

const countsOf = ({ removed, added }: Shown) => `${removed.length}-${added.length}`;
const factsOf = <Kind extends Scene['facts']['kind']>({ facts }: Shown, kind: Kind) => {
  expect(facts.kind).toBe(kind);
  return facts as Scene<Kind>['facts'];
};
const contains = (cell: Vec3[], point: Vec3) => cell.every((_, i) => sizeOf(cell.with(i, point)) >= 0);

function verticesInSphere({ run }: Shown, cell: number[], last: number): number[] {
  const { centre, radius } = sphereThrough(cell.map(run.pointOf));
  const known = run.steps.slice(0, last + 1).flatMap(({ vertices }) => vertices.map(({ id }) => id));
  return known.filter((vertex) => length(subtract(run.pointOf(vertex), centre)) < radius * (1 - 1e-9));
}

/** Whether the edge passes through the inside of a face, or in 2D of another edge. */
function crosses({ run }: Shown, edge: number[], face: number[]): boolean {
  const [[from, to], corners] = [edge, face].map((simplex) => simplex.map(run.pointOf));
  const turns =
    face.length === 2
      ? [sizeOf([from, to, corners[0]]), -sizeOf([from, to, corners[1]])]
      : corners.map((corner, i) => sizeOf([from, to, corner, corners[(i + 1) % 3]]));
  return sizeOf([...corners, from]) * sizeOf([...corners, to]) < 0 && turns.every((turn) => turn * turns[0] > 0);
}

describe.each(LESSONS.map(({ id }) => id))('the lesson %s', (id) => {
  test('runs valid input as one job, and names only vertices that are on screen', async () => {
    for (const shown of await stopsOf(id)) {
      const { model, jobs, text, figure, run, step, removed, added, facts } = shown;
      expect(jobs).toHaveLength(1);
      expect(new Set(model.features.map(({ status }) => status))).toEqual(new Set(['ok']));
      expect(text).not.toMatch(/undefined|NaN/);
      expect(text.length).toBeLessThan(260);

      const own = facts.kind === 'box' ? [] : [...removed, ...added, ...step.subject];
      const drawn = figure ? figure.parts.flatMap(({ simplices }) => simplices) : own;
      const isThere = (simplex) => (figure?.points ? simplex.every((i) => figure.points![i]) : run.isReal(simplex));
      expect(drawn.filter((simplex) => !isThere(simplex))).toEqual([]);
      const named = [...text.replaceAll('\u2060', '').matchAll(/(?:vertex|edge|face|cell) (\d[\d–]*)/gi)];
      const numbers = named.flatMap(([, list]) => list.split('–').map(Number));
      expect(drawn.flat()).toEqual(expect.arrayContaining(numbers));
    }
  });

  test('shows no slivers', async () => {
    for (const { run, facts, figure, removed, added, stop } of await stopsOf(id)) {
      if (facts.kind === 'label' || facts.kind === 'box') continue;
      const cells = figure?.parts.flatMap(({ look, simplices }) =>
        look === 'cells' || look === 'blocks' ? simplices : [],
      );
      const least = id === 'worst-case' ? 0 : 0.1;
      for (const cell of cells ?? [...removed, ...added]) {
        expect(plumpness(cell.map(run.pointOf)), stop.title).toBeGreaterThan(least);
      }
    }
  });
});

test('a stop that finds no step is an error', async () => {
  const [edgeFlip, twoCases] = LESSONS;
  const { run } = await recordInput(edgeFlip.stops[0].input);
  expect(() => findScenes(twoCases, twoCases.stops[0].input, run)).toThrow('Three edges are in the way');
});

describe('the texts are true', () => {
  test('Seel’s phases are drawn with as many elements as the texts count, and keep the selected area', async () => {
    const [, subdivide, select, , simplify] = await stopsOf('three-phases');
    const ofSize = ({ figure }: Shown, size) =>
      figure!.parts.flatMap(({ simplices }) => simplices).filter(({ length }) => length === size);
    for (const shown of [subdivide, simplify]) {
      expect(shown.text).toContain(`${ofSize(shown, 1).length} vertices, ${ofSize(shown, 2).length} edges`);
    }
    const areaOf = (shown) => ofSize(shown, 3).reduce((sum, cell) => sum + sizeOf(cell.map(shown.run.pointOf)) / 2, 0);
    expect([select, simplify].map(areaOf)).toEqual([9 * 7 + 14 * 13, 9 * 7 + 14 * 13]);
  });

  test('the edge flip makes the missing edge', async () => {
    const [, , flip, section] = await stopsOf('edge-flip');
    expect(countsOf(flip)).toBe('2-2');
    expect(crosses(flip, flip.step.subject[0], factsOf(flip, 'flip').gone)).toBe(true);
    expect(flip.made.map(keyOf)).toEqual(section.step.sectionsAdded.map(keyOf));
  });

  test('figure 3.29: one edge has to wait, and the middle one crosses again', async () => {
    const [walk, blocked, again, freed, done] = await stopsOf('two-cases');
    const { gates } = pathOf(walk.scene as Scene<'walk'>);
    const { target, apexes } = factsOf(blocked, 'blocked');
    expect(gates).toHaveLength(3);
    expect(crosses(blocked, apexes, target)).toBe(false);
    expect(keyOf(factsOf(again, 'flip').gone)).toBe(keyOf(gates[1]));
    expect(crosses(again, again.step.subject[0], again.made[0])).toBe(true);
    expect(keyOf(factsOf(freed, 'flip').gone)).toBe(keyOf(target));
    expect(crosses(freed, freed.step.subject[0], freed.made[0])).toBe(false);
    expect(flipsWith(done.scene)).toBeGreaterThan(3);
  });

  test('figure 3.30: twice the vertices take about four times the flips, and leave two fans', async () => {
    const flipsAt = async (size: number) =>
      (await recordInput(hourglass(size))).run.steps.filter(
        ({ loop, facts }) => loop.feature === 1 && facts.kind === 'flip',
      ).length;
    expect((await flipsAt(14)) / (await flipsAt(7))).toBeCloseTo(4, 0);
    const { run, step } = (await stopsOf('worst-case')).at(-1)!;
    expect(run.insideAfter(step).every((cell) => step.subject[0].some((end) => cell.includes(end)))).toBe(true);
  });

  test.each(['flood-fill', 'labels'])('%s: each count is written where the cells have it', async (id) => {
    const { run, step, figure, model } = (await stopsOf(id)).find(({ figure }) => figure?.notes)!;
    const inside = run.insideAfter(step).map((cell) => cell.map((vertex) => toWorld(model.grid, run.pointOf(vertex))));
    const counts = figure!.notes!.map(([at]) => `count ${Number(inside.some((cell) => contains(cell, at)))}`);
    expect(counts).toEqual(['count 0', 'count 1', 'count 0', 'count 1']);
    expect(figure!.notes!.map(([, text]) => text)).toEqual(counts);
  });

  test('the second flood finds triangles in the park and outside it', async () => {
    const { figure } = (await stopsOf('flood-fill'))[3];
    expect(figure!.parts.map(({ simplices }) => simplices.length > 0)).toEqual([true, true]);
  });

  test.each([
    ['vertex', ['1-4', '1-4', '2-6', '2-6', '3-6', '3-6']],
    ['flip-2-3', ['2-3', '2-3', '2-3', '3-2', '3-2', '3-2']],
    ['flip-4-4', ['4-4', '4-4', '4-4', '4-4']],
  ])('%s: the cells before and after are as many as it says, and fill the same space', async (id, counts) => {
    const stops = await stopsOf(id);
    expect(stops.map(countsOf)).toEqual(counts);
    for (const { run, removed, added } of stops) {
      const total = (cells: number[][]) => cells.reduce((sum, cell) => sum + sizeOf(cell.map(run.pointOf)), 0);
      expect(total(added)).toBe(total(removed));
    }
  });

  test('the 2-3 flip makes the edge that is needed, and the 4-4 flip swaps edges in one plane', async () => {
    const [twoThree] = await stopsOf('flip-2-3');
    expect(twoThree.made.map(keyOf)).toEqual(twoThree.step.subject.map(keyOf));
    const [fourFour] = await stopsOf('flip-4-4');
    expect(fourFour.made.map(keyOf)).toEqual(fourFour.step.subject.map(keyOf));
    const ends = [...factsOf(fourFour, 'flip').gone, ...fourFour.made[0]];
    expect(Math.abs(sizeOf(ends.map(fourFour.run.pointOf)))).toBe(0);
  });

  test('the sphere is empty, then holds the new vertex, and the new ones are empty', async () => {
    const [empty, broken, mended, dual] = await stopsOf('delaunay');
    expect(verticesInSphere(empty, empty.figure!.sphere!, empty.step.index - 1)).toEqual([]);
    expect(keyOf(broken.figure!.sphere!)).toBe(keyOf(empty.figure!.sphere!));
    expect(verticesInSphere(broken, broken.figure!.sphere!, broken.step.index)).toEqual([
      factsOf(broken, 'flip').intruder,
    ]);
    for (const cell of dual.figure!.voronoi!.cells) expect(verticesInSphere(dual, cell, dual.step.index)).toEqual([]);
    expect(dual.figure!.voronoi!.cells).toEqual(expect.arrayContaining(mended.added));
  });

  test('the walk goes through faces that the edge crosses', async () => {
    const [walk] = await stopsOf('walk');
    const { gates } = pathOf(walk.scene as Scene<'walk'>);
    expect(gates.length).toBeGreaterThan(3);
    for (const gate of gates) expect(gate.length === 3 && crosses(walk, walk.step.subject[0], gate)).toBe(true);
  });

  test('the edge through the cube is three sections, split at two faces', async () => {
    const [walk, crossing, first, last] = await stopsOf('sections');
    expect(crosses(walk, walk.step.subject[0], factsOf(walk, 'walk').hit)).toBe(true);
    expect(factsOf(first, 'section').to).toBe(factsOf(crossing, 'crossing').vertex);
    expect(last.figure!.parts.slice(2).map(({ simplices }) => simplices.length)).toEqual([3, 2]);
  });

  test('the blocked face is missed by the line between its tips, until another flip changes one', async () => {
    const [, blocked, other, freed] = await stopsOf('blocked');
    const { target, apexes } = factsOf(blocked, 'blocked');
    expect(crosses(blocked, blocked.step.subject[0], target)).toBe(true);
    expect(crosses(blocked, apexes, target)).toBe(false);
    expect(other.added.filter((cell) => holds(cell, target))).toHaveLength(1);
    expect(countsOf(freed)).toBe('2-3');
    expect(crosses(freed, freed.made[0], target)).toBe(true);
  });

  test("every tetrahedron on Schönhardt's vertices sticks out, and every cell has the Steiner point", async () => {
    const [, pairs, blocked, steiner, filled] = await stopsOf('schoenhardt');
    const { run, added } = filled;
    const [, edges, missing] = pairs.figure!.parts.map(({ simplices }) => simplices);
    const vertices = [...new Set(edges.flat())];
    expect([vertices.length, edges.length, missing.length]).toEqual([6, 12, 3]);
    for (const [a, b] of missing.map((pair) => pair.map(run.pointOf))) {
      const middle = a.map((value, axis) => (value + b[axis]) / 2) as Vec3;
      expect(added.some((cell) => contains(cell.map(run.pointOf), middle))).toBe(false);
    }
    for (const left of edgesOf(vertices))
      expect(missing.some((pair) => !pair.some((end) => left.includes(end)))).toBe(true);
    expect(steiner.step.subject).toEqual(blocked.step.subject);
    expect(added.every((cell) => cell.includes(factsOf(steiner, 'steiner').vertex))).toBe(true);
  });

  test('the facet is pierced though none of its feature’s edges meets the spike', async () => {
    const [, spill, , facet] = await stopsOf('pierced-facet');
    const { run, step } = spill;
    const corners = [...new Set(step.subject.flat())];
    expect(run.steps.filter(({ facts }) => facts.kind === 'crossing' && facts.by === 'edge')).toEqual([]);
    expect(factsOf(spill, 'spill').crossing.map((edge) => crosses(spill, edge, corners))).toEqual([true, true, true]);
    const inner = factsOf(facet, 'facet').faces.filter((face) => !face.some((vertex) => corners.includes(vertex)));
    expect(inner).toHaveLength(1);
  });
});

test('the manual links to every lesson and puzzle', () => {
  const manual = readFileSync('docs/lessons.md', 'utf8');
  const listed = (name: string) =>
    new Set([...manual.matchAll(new RegExp(`#${name}=([\\w-]+)`, 'g'))].map(([, id]) => id));
  expect(listed('lesson')).toEqual(new Set(LESSONS.map(({ id }) => id)));
  expect(listed('puzzle')).toEqual(new Set(PUZZLES.map(({ id }) => id)));
});
