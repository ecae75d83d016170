import type { Page } from '@playwright/test';
import { LESSONS } from '../web/lessons/course/course.ts';
import {
  addFiles,
  boxSolid,
  button,
  caption,
  expect,
  openViewer,
  regionRows,
  scene,
  seriousFindings,
  settled,
  shareOfPixels,
  test,
  timeline,
} from './helpers.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

const lessonText = (page: Page) => page.getByRole('region', { name: 'Lesson text' });
const title = (page: Page) => lessonText(page).getByRole('heading');
const linkOf = (page: Page) => new URLSearchParams(new URL(page.url()).hash.slice(1));

test('Page Down goes through every stop of every lesson, and each draws something', async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 760 });
  await openViewer(page, `#lesson=${LESSONS[0].id}`);
  for (const lesson of LESSONS) {
    for (const stop of lesson.stops) {
      await expect(title(page)).toHaveText(stop.title);
      if (stop === lesson.stops[1]) {
        await expect(page.getByRole('banner')).toContainText(lesson.title);
        const coloured = () => shareOfPixels(page, (r, _, b) => Math.abs(r - b) > 20);
        await expect.poll(coloured, { message: lesson.title }).toBeGreaterThan(0.005);
      }
      await page.keyboard.press('PageDown');
    }
  }
  await expect(page.getByRole('alert')).toHaveCount(0);
  await button(page, 'Try it by hand').click();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('Recover edge');
});

test('a class on flips: from the opening page to a link that restores stop, step and camera', async ({ page }) => {
  await openViewer(page);
  await button(page, 'Lessons').click();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('link', { name: 'The 2-3 and 3-2 flips' }).click();
  await expect(title(page)).toHaveText('Two cells share a face');
  await button(page, 'Next').click();
  await expect(title(page)).toHaveText('The 2-3 flip');
  await expect(caption(page)).toBeHidden();
  expect(await seriousFindings(page)).toEqual([]);

  await button(page, 'Copy link').click();
  const unturned = linkOf(page).get('camera');
  await scene(page).dragTo(scene(page), { sourcePosition: { x: 200, y: 200 }, targetPosition: { x: 300, y: 240 } });
  await button(page, 'Copy link').click();
  const [atStop, link] = [page.url(), linkOf(page)];
  expect([link.get('lesson'), link.get('stop'), link.get('step')]).toEqual(['flip-2-3', '2', null]);
  expect(link.get('camera')).not.toBe(unturned);
  const flipStep = Number(await timeline(page).inputValue());

  await button(page, 'Step forward').click();
  await expect(caption(page)).toContainText('The edge is in place');
  await button(page, 'Copy link').click();
  const between = page.url();

  for (const [url, step] of [
    [atStop, flipStep],
    [between, flipStep + 1],
  ] as const) {
    await page.goto('about:blank');
    await page.goto(url);
    await expect(timeline(page)).toHaveValue(String(step));
    await expect(url === atStop ? lessonText(page) : caption(page)).toBeVisible();
    await expect(async () => {
      await button(page, 'Copy link').click();
      expect(page.url()).toBe(url);
    }).toPass();
  }
  await button(page, 'Back').click();
  await expect(title(page)).toHaveText('Three cells share an edge');
});

test("leaving a lesson brings back the user's own files, and a dropped file ends it", async ({ page }) => {
  await openViewer(page, '#lesson=walk&stop=99');
  await expect(title(page)).toHaveText('Start at one end');
  await addFiles(page, { mine: [boxSolid('shed', [0, 0, 0], [2, 2, 2])] });
  await expect(regionRows(page)).toHaveText([/mine\/shed/]);
  await expect(lessonText(page)).toBeHidden();

  await button(page, 'Lessons').click();
  await page.getByRole('link', { name: 'The edge flip' }).click();
  await expect(title(page)).toHaveText('An edge is missing');
  await button(page, 'Leave the lesson').click();
  await settled(page);
  await expect(regionRows(page)).toHaveText([/mine\/shed/]);
});
