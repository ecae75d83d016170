import { PHASES_LESSON } from '../web/lessons/course/phases.ts';
import { rowsOf, setLayer } from './answers-helpers.ts';
import {
  addFiles,
  regionRows,
  settled,
  tab,
  button,
  expect,
  openViewer,
  seriousFindings,
  shareOfPixels,
  test,
} from './helpers.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

test('the lesson on Seel’s phases tells and draws what each of them did', async ({ page }) => {
  const text = page.getByRole('region', { name: 'Lesson text' });
  const red = () => shareOfPixels(page, (r, g, b) => r > 180 && g < 100 && b < 60);
  const blue = () => shareOfPixels(page, (r, _, b) => b > r + 40);
  const next = async (words: string) => {
    await button(page, 'Next').click();
    await expect(text).toContainText(words);
  };
  await openViewer(page, `#lesson=${PHASES_LESSON.id}`);
  await expect(text).toContainText('every point of the wood or the park');
  await expect.poll(blue).toBeGreaterThan(0.02);

  await next('15 vertices, 17 edges and 5 faces');
  await expect(page.getByText('wood and park', { exact: true })).toBeVisible();
  await expect.poll(blue).toBeLessThan(0.001);
  await next('It selects 3 faces');
  await expect.poll(blue).toBeGreaterThan(0.1);
  await next('That holds for 5 edges');
  await expect.poll(red).toBeGreaterThan(0.001);
  await next('10 vertices, 10 edges and 2 faces');
  await expect.poll(red).toBe(0);
  expect(await seriousFindings(page)).toEqual([]);
});

test('no lesson is part of the first download', async ({ page }) => {
  const scripts: string[] = [];
  page.on(
    'response',
    async (response) => response.url().endsWith('.js') && scripts.push(await response.text().catch(() => '')),
  );
  const isLoaded = (words: string) => scripts.some((script) => script.includes(words));
  const texts = [PHASES_LESSON.title, 'The edge flip', 'Between curved walls'];
  await openViewer(page);
  expect(texts.filter(isLoaded)).toEqual([]);
  await button(page, 'Lessons').click();
  await expect.poll(() => texts.filter(isLoaded)).toEqual(texts);
});

test('boundary lines become parcels, and their loose ends are listed and marked', async ({ page }) => {
  const useFaces = page.getByLabel('Use the faces that the lines bound');
  const red = () => shareOfPixels(page, (r, g, b) => r > 180 && g < 100 && b < 60);
  const lines = ['200 0, 300 0, 300 60, 200 60, 200 0', '240 0, 240 70', '240 30, 280 30'];
  await openViewer(page);
  await addFiles(page, { 'fences.wkt': lines.map((line) => `LINESTRING (${line})`).join('\n') });
  await setLayer(page, 'fences', () => useFaces.click());
  await expect(page.getByText('its lines bound 2 faces, and have 2 loose ends')).toBeVisible();
  await settled(page);
  await button(page, 'Run to end').click();
  await expect(regionRows(page)).toHaveText([/fences\/E270N30\s*3,600/, /fences\/E220N30\s*2,400/]);

  await button(page, 'Unfold the details').click();
  await tab(page, 'Validity').click();
  expect(await red()).toBe(0);
  await button(page, 'Skipped').click();
  await expect(rowsOf(page, 'Skipped')).toHaveText([/Line 2 has a loose end at 240, 70/, /loose end at 280, 30/]);
  await expect.poll(red).toBeGreaterThan(0);
  await setLayer(page, 'fences', () => useFaces.click());
  await expect(page.getByText('No feature was left out of the overlay.')).toBeVisible();
});
