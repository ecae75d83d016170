import { PHASES_LESSON } from '../web/lessons/course/phases.ts';
import { button, expect, openViewer, seriousFindings, shareOfPixels, test } from './helpers.ts';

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
