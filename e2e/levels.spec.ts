/** A terrain's levels of detail and their lesson, and the exports for simulation. */
import { enter, rowsOf, throughProject } from './answers-helpers.ts';
import {
  addFiles,
  boxSolid,
  button,
  downloaded,
  expect,
  openViewer,
  seriousFindings,
  shareOfPixels,
  test,
} from './helpers.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

test('the lesson on the hierarchy fills the lake as the sweep goes down', async ({ page }) => {
  await openViewer(page, '#lesson=hierarchy&stop=6');
  const text = page.getByRole('region', { name: 'Lesson text' });
  const blue = () => shareOfPixels(page, (r, _, b) => b > r + 45);
  await expect(text).toContainText(/It crosses \d+, \d+ and \d+ triangles/);
  await expect.poll(() => shareOfPixels(page, (r, _, b) => r > b + 45)).toBeGreaterThan(0.02);
  expect(await blue()).toBeLessThan(0.005);
  await button(page, 'Stop 8 of 9').click();
  await expect(text.getByRole('heading')).toHaveText('The sweep line freezes');
  await expect.poll(blue).toBeGreaterThan(0.02);
  await button(page, 'Next').click();
  await expect(text).toContainText('never looked at');
  const [all, unseen] = /holds (\d+) whole.* and (\d+) of them/
    .exec(await text.innerText())!
    .slice(1)
    .map(Number);
  expect(unseen).toBeGreaterThan(all / 2);
  await expect(page.locator('.side.right')).toBeHidden();
  expect(await seriousFindings(page)).toEqual([]);
});

test('features are draped on the level that is chosen', async ({ page }) => {
  await openViewer(page, '#sample=hillside');
  const levels = page.getByRole('list', { name: 'Levels' }).getByRole('listitem');
  const rows = rowsOf(page, 'Draped features');
  await expect(rows.first()).toBeVisible();
  const whole = await rows.allTextContents();
  await page.getByLabel('Level of detail').selectOption({ index: 2 });
  await expect(levels).toHaveText([/Level 1: .* triangles, at most/, /Level 2: /]);
  expect(await rows.allTextContents()).not.toEqual(whole);
  await throughProject(page);
  await expect(levels).toHaveCount(2);
  await page.getByLabel('Level of detail').selectOption('');
  await expect(levels).toHaveCount(0);
  await expect(rows).toHaveText(whole);
});

test('the Export menu writes a complex, and voxels of the size that is chosen', async ({ page }) => {
  await openViewer(page);
  await addFiles(page, {
    'a.city.json': [boxSolid('p', [0, 0, 0], [2, 2, 2])],
    'b.city.json': [boxSolid('q', [1, 1, 1], [3, 3, 3])],
  });
  const exported = async (label: string, voxel?: string) => {
    await button(page, 'Export').click();
    await page.getByText('All formats').click();
    if (voxel) await enter(page, 'Voxel size', voxel);
    return (await downloaded(page, () => button(page, label).click())).data.toString();
  };
  expect(await exported('POLY')).toContain('# {"region":1,"features":["a/p","b/q"],"volume":1}');
  expect(await exported('VTI', '0.25')).toContain('WholeExtent="0 12 0 12 0 12"');
  await throughProject(page);
  expect(await exported('VTI')).toContain('WholeExtent="0 12 0 12 0 12"');
});
