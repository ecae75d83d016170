/** Moving through a run: steps, levels, breakpoints, playing and links. */
import type { Page } from '@playwright/test';
import { button, caption, expect, goToStep, openViewer, scenePicture, settled, test, timeline } from './helpers.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

const position = async (page: Page) => Number(await timeline(page).inputValue());

test('going back gives the same step, counts and picture, across pages too', async ({ page }) => {
  await openViewer(page);
  await button(page, 'Follow the action').click();
  const state = async () => ({
    caption: await caption(page).innerText(),
    counts: await page.locator('.counts').innerText(),
    picture: await scenePicture(page),
  });
  await goToStep(page, 511);
  const before = await state();
  for (let i = 0; i < 3; i++) await button(page, 'Step forward').click();
  await expect(page.getByText(/^Step 514 of/)).toBeVisible();
  expect((await state()).picture).not.toBe(before.picture);
  await button(page, 'Run to end').click();
  await goToStep(page, 513);
  for (let i = 0; i < 2; i++) await button(page, 'Step back').click();
  await expect.poll(state).toEqual(before);
});

test('breakpoints, stepping over and the outline follow the run', async ({ page }) => {
  await openViewer(page);
  await button(page, 'Go to').click();
  await page.getByLabel('Feature or step number').fill('bore');
  await page.keyboard.press('Enter');
  await expect(caption(page)).toContainText('tunnel/bore');

  await button(page, 'Go to').click();
  await button(page, 'Next crossing').click();
  await expect(caption(page)).toContainText(/is put at the exact crossing/);
  await expect(page.locator('.outline [aria-current]')).toHaveText('At a constraint, split it');

  await page.keyboard.press('f');
  await expect(caption(page).getByRole('heading')).toHaveText(/^\d+-\d+ flip$/);
  await expect(page.getByRole('heading', { name: 'Before and after' })).toBeVisible();

  const edge = caption(page).getByRole('button', { name: /edge$/ });
  const number = parseInt(await edge.innerText());
  await button(page, 'Step over').click();
  await expect(edge).toHaveText(new RegExp(`^${number + 1}\\D`));

  await page.getByLabel('Level').selectOption('feature');
  await button(page, 'Step over').click();
  await expect(caption(page)).toContainText('The result');
});

test('it plays, pauses, and runs flat out to the result', async ({ page }) => {
  await openViewer(page);
  await page.getByLabel('Speed').selectOption('10');
  await button(page, 'Play').click();
  await expect.poll(() => position(page)).toBeGreaterThan(3);
  await button(page, 'Pause').click();
  const paused = await position(page);
  await button(page, 'Step forward').click();
  await scenePicture(page);
  expect(await position(page)).toBe(paused + 1);

  await page.getByLabel('Speed').selectOption({ label: 'Flat out' });
  await button(page, 'Play').click();
  await expect(caption(page)).toContainText('The result');
});

test('a link brings back the sample, the step and the camera', async ({ page }) => {
  await openViewer(page);
  await goToStep(page, 900);
  await button(page, 'From the top').click();
  await button(page, 'Copy link').click();
  const link = page.url();
  expect(link).toMatch(/#sample=street&step=900&camera=/);
  const text = await caption(page).innerText();

  await page.goto('about:blank');
  await page.goto(link);
  await settled(page);
  await expect(caption(page)).toHaveText(text, { useInnerText: true });
  await page.evaluate(() => history.replaceState(null, '', '#'));
  await button(page, 'Copy link').click();
  expect(page.url()).toBe(link);

  await page.goto('./#sample=nothing&step=banana&camera=1_2');
  await expect(page.getByText('This link names no sample or lesson')).toBeVisible();
});
