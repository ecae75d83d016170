/** Cut and fill, and draping. */
import { readdirSync } from 'node:fs';
import { cellsOf, choose, enter, preset, rowsOf, throughProject } from './answers-helpers.ts';
import { addFiles, button, downloaded, expect, openViewer, seriousFindings, shareOfPixels, test } from './helpers.ts';

/** A square of 10 by 10, which rises from the west to the east. */
const slope = (west: number, east: number) =>
  `v 0 0 ${west}\nv 10 0 ${east}\nv 10 10 ${east}\nv 0 10 ${west}\nf 1 2 3\nf 1 3 4\n`;

test('two surfaces give cut and fill', async ({ page }) => {
  await openViewer(page);
  await addFiles(page, { 'after.obj': slope(2, 2), 'before.obj': slope(0, 8) });
  await button(page, 'Use as ground').first().click();
  await button(page, 'Use before as ground').click();
  await expect(preset(page, 'Cut dug')).toContainText('225');
  await expect(preset(page, 'Fill')).toContainText(/\D25\b/);
  await preset(page, 'Fill').click();
  await expect(page.getByText('Only after - before')).toBeVisible();
});

test('the sample shows cut, fill and a buried part', async ({ page }) => {
  await openViewer(page, '#sample=earthworks');
  await expect(preset(page, 'Cut and fill')).toHaveAttribute('aria-pressed', 'true');
  for (const name of ['Cut dug', 'Fill', 'Buried', 'Above ground'])
    await expect(preset(page, name)).toContainText(/[1-9][\d.]+ m³/);
  expect(await seriousFindings(page)).toEqual([]);
});

test('a map that is added with a surface is draped on it, and saved', async ({ page }) => {
  await openViewer(page);
  await addFiles(page, {
    'hill.obj': slope(0, 7.5),
    'map.wkt': 'LINESTRING(1 5, 9 5)\nPOINT(4 4)\nPOLYGON((1 1, 3 1, 3 3, 1 3, 1 1))\n',
  });
  await button(page, 'Drape on hill').click();
  await expect(rowsOf(page, 'Draped features')).toHaveText(['map/110.00075%6', 'map/2at 3.00075%', 'map/35.00075%']);
  await expect(page.getByRole('img', { name: 'Profile of map/1, between heights 0.75 and 6.75' })).toBeVisible();
  const { data } = await downloaded(page, () => choose(page, 'Save the drape', 'Draped features as GeoJSON'));
  expect(data.toString()).toMatch(/\[9, ?5, ?6\.75\]/);
});

test('a raster is coloured by another, at a chosen level of detail', async ({ page }) => {
  await openViewer(page, '#sample=hillside');
  const count = page.getByText(/triangles, within/);
  const triangles = async () => parseInt((await count.innerText()).replace(',', ''));
  const fine = await triangles();
  await expect.poll(() => shareOfPixels(page, (r, _, b) => b > r + 60)).toBeGreaterThan(0.02);
  expect(await seriousFindings(page)).toEqual([]);
  await enter(page, 'Height error', '3');
  await expect.poll(triangles).toBeLessThan(fine / 3);
});

test('a ditch is widened and carved from the panel', async ({ page }) => {
  await openViewer(page);
  await addFiles(page, { 'field.obj': slope(2, 2), 'ditch.wkt': 'LINESTRING(1 5, 9 5)\n' });
  await button(page, 'Drape on field').click();
  await page.getByText('Widen or carve ditch').click();
  const width = page.getByRole('combobox', { name: 'Width' });
  await width.fill('2');
  await width.press('Enter');
  await expect(cellsOf(page, 'Draped features', 0).nth(1)).toHaveText('16.000');
  await enter(page, 'Carve to depth', '1');
  const cut = page.locator('dt:text-is("Cut in all") + dd');
  await expect(cut).toHaveText('16.000');
  await enter(page, 'Side slope', '1.5');
  await expect(cut).toHaveText('28.000');
  expect(await seriousFindings(page)).toEqual([]);
  await throughProject(page);
  await expect(cut).toHaveText('28.000');
});

test('contours become ground under an image, and a stream shows where it climbs', async ({ page }) => {
  await openViewer(page);
  await page.getByLabel('Add files').setInputFiles(readdirSync('examples/hill').map((name) => `examples/hill/${name}`));
  await button(page, 'Use as ground').click();
  const green = () => shareOfPixels(page, (r, g, b) => g > r + 25 && g > b + 40);
  await expect.poll(green).toBeGreaterThan(0.01);
  await rowsOf(page, 'Draped features').filter({ hasText: 'stream' }).click();
  await expect(page.locator('dt:text-is("Climb") + dd')).toHaveText('3.583 m');
  await expect(page.getByText('Uphill')).toBeVisible();
  const { data } = await downloaded(page, () => choose(page, 'Save the drape', 'Terrain as GLB'));
  expect(data.toString('latin1')).toContain('image/png');
  await throughProject(page);
  await expect.poll(green).toBeGreaterThan(0.01);
  await page.getByRole('combobox', { name: 'Colour by' }).selectOption('Height');
  await expect.poll(green).toBeLessThan(0.001);
});
