import type { Page } from '@playwright/test';
import {
  button,
  caption,
  expect,
  openViewer,
  regionRows,
  scene,
  seriousFindings,
  shareOfPixels,
  test,
} from './helpers.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

const verdict = (page: Page) => page.getByRole('region', { name: 'Verdict' });
const score = (page: Page) => page.getByRole('group', { name: 'Puzzle' }).getByRole('status');

test('the playground: a click picks and flips, and the engine can be watched', async ({ page }) => {
  await openViewer(page, '#puzzle=one-face');
  await expect(score(page)).toHaveText('1 crossing · 0 flips');
  await expect(async () => {
    await scene(page).click();
    await expect(verdict(page)).toContainText('can be flipped: 2-3', { timeout: 1000 });
  }).toPass();
  await scene(page).click();
  await expect(verdict(page)).toContainText('It cannot be done in fewer');

  await button(page, 'Watch the engine').click();
  await expect(caption(page)).toBeVisible();
  await button(page, 'Back to the puzzle').click();
  await expect(score(page)).toHaveText('0 crossings · 1 flip');
  await button(page, 'Undo').click();
  await expect(score(page)).toHaveText('1 crossing · 0 flips');
});

for (const [puzzle, flips, obstacle, flipsFirst] of [
  ['hourglass', 6, 'reflex vertex', 1],
  ['reflex', 3, 'reflex edge', 0],
] as const) {
  test(`the playground by keyboard: ${puzzle} refuses a flip, and the hints solve it`, async ({ page }) => {
    await openViewer(page, `#puzzle=${puzzle}`);
    const followHints = async (count: number) => {
      for (let i = 0; i < count; i++) for (const key of ['h', 'Enter']) await page.keyboard.press(key);
    };
    await expect(verdict(page)).toContainText('Recover edge');
    await followHints(flipsFirst);
    await expect(score(page)).toContainText(`${flipsFirst} flip`);
    await expect(async () => {
      await page.keyboard.press('ArrowRight');
      await expect(verdict(page)).toContainText(obstacle, { timeout: 500 });
    }).toPass({ intervals: [0], timeout: 30_000 });
    await page.keyboard.press('Enter');
    await expect(button(page, 'Flip')).toBeDisabled();
    await expect(score(page)).toContainText(`${flipsFirst} flip`);
    expect(await seriousFindings(page)).toEqual([]);

    await followHints(flips - flipsFirst);
    await expect(score(page)).toHaveText(`0 crossings · ${flips} flips`);
    await page.keyboard.press('u');
    await expect(score(page)).toHaveText(`1 crossing · ${flips - 1} flips`);
  });
}

test('polygons drawn by mouse and by keyboard are overlaid, and come back from the link', async ({ page }) => {
  await openViewer(page);
  await button(page, 'Lessons').click();
  await page.getByRole('link', { name: 'Draw polygons' }).click();
  const sheet = page.getByRole('application', { name: 'Drawing sheet' });
  const { x, y, width, height } = (await sheet.boundingBox())!;
  const square = Math.min(width / 26, height / 18);
  // A little off each grid point, to be snapped.
  const click = async (...corners: number[][]) => {
    for (const [u, v] of corners)
      await page.mouse.click(x + width / 2 + (u - 11.7) * square, y + height / 2 - (v - 8.3) * square);
  };

  await click([2, 2], [8, 2], [2, 2]);
  await expect(page.getByRole('region', { name: 'Advice' })).toContainText('not in line');
  await click([20, 15]);
  await button(page, 'Undo').click();
  await click([8, 6], [2, 6], [2, 2]);
  await expect(regionRows(page)).toHaveText([/a\/1.*24/]);

  await click([6, 4], [9, 4]);
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowUp', ' ', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', ' ', 'Enter']) {
    await page.keyboard.press(key);
  }
  const regions = [/a\/1 ∩ b\/1\s*4/, /a\/1\s*20/, /b\/1\s*5/];
  await expect(regionRows(page)).toHaveText(regions);
  expect(await seriousFindings(page)).toEqual([]);

  await button(page, 'Watch the overlay').click();
  await expect(scene(page)).toBeVisible();
  await expect(caption(page)).toContainText('Edges');
  await button(page, 'Pause').click();
  await button(page, 'Copy link').click();
  expect(page.url()).toContain('drawing=a2.2.8.2.8.6.2.6_b6.4.9.4.9.7.6.7');
  await page.reload();
  await expect(regionRows(page)).toHaveText(regions);
  await button(page, 'Draw more').click();
  await button(page, 'Undo').click();
  await expect(regionRows(page)).toHaveCount(1);
});

for (const [link, parts, inCell] of [
  ['#lesson=edge-flip&stop=3', 3, 6],
  ['#lesson=flip-2-3&stop=2', 4, 24],
] as const) {
  test(`a dart of ${parts} parts moves by keys, and its orbits light up`, async ({ page }) => {
    await openViewer(page, link);
    await expect(page.getByRole('region', { name: 'Lesson text' })).toBeVisible();
    await page.keyboard.press('d');
    const rows = page.getByRole('list', { name: 'Parts of the dart' }).locator('.grow');
    await expect(rows).toHaveCount(parts);
    const read = async () => (await rows.allTextContents()).map((text) => text.match(/\d+/g)!.sort().join());
    const start = await read();
    for (let k = 0; k < parts; k++) {
      await page.keyboard.press(String(k));
      await expect
        .poll(async () => (await read()).map((part, i) => part !== start[i]))
        .toEqual(start.map((_, i) => i === k));
      await page.keyboard.press(String(k));
      await expect.poll(read).toEqual(start);
    }

    const purple = () => shareOfPixels(page, (r, g, b) => r > g + 70 && b > g + 60);
    const unlit = await purple();
    await page.getByRole('group', { name: 'Orbit' }).getByRole('button', { name: 'Cell' }).click();
    await expect(page.getByText(`reaches ${inCell} darts in 1 cell`)).toBeVisible();
    await expect.poll(purple).toBeGreaterThan(unlit + 0.001);
    expect(await seriousFindings(page)).toEqual([]);
    await page.keyboard.press('Escape');
    await expect(button(page, 'Place a dart')).toBeVisible();
  });
}
