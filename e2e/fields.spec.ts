/** Fields and Voronoi cells. */
import { enter, layers, rowsOf, setLayer, throughProject } from './answers-helpers.ts';
import { addFiles, boxSolid, button, expect, openViewer, regionRows, seriousFindings, tab, test } from './helpers.ts';

/** The corners of a cube of 10. By day the level rises from 50 to 70 with the height, and by night it falls. */
const SAMPLES = `x,y,z,day,night\n${[0, 1, 2, 3, 4, 5, 6, 7]
  .map((bits) => [10 * (bits & 1), 5 * (bits & 2), 2.5 * (bits & 4), 50 + 5 * (bits & 4), 50 - 5 * (bits & 4)])
  .join('\n')}`;

test('samples that are dropped beside buildings ask for a threshold', async ({ page }) => {
  await openViewer(page);
  await addFiles(page, { 'homes.city.json': [boxSolid('p', [1, 1, 0], [3, 3, 8])], 'noise.csv': SAMPLES });
  const dialog = page.getByRole('dialog', { name: 'What is the threshold for noise?' });
  await expect(dialog).toContainText('day runs from 50 to 70.');
  await expect(button(page, 'Make the solid')).toBeDisabled();
  await expect(dialog.getByLabel('At least')).toBeFocused();
  expect(await seriousFindings(page)).toEqual([]);
  await dialog.getByLabel('Value').selectOption('night');
  await expect(dialog).toContainText('night runs from 30 to 50.');
  await dialog.getByLabel('At least').fill('45');
  await page.keyboard.press('Enter');
  await expect(layers(page).nth(1)).toContainText('Where night is 45 or more');
  await expect(regionRows(page).filter({ hasText: /homes.*noise/ })).toContainText('10.000');

  await setLayer(page, 'noise', () => page.getByLabel('Value').selectOption('day'));
  await setLayer(page, 'noise', () => enter(page, 'At least', '60'));
  await throughProject(page);
  await tab(page, 'Regions').click();
  await expect(regionRows(page).filter({ hasText: /homes.*noise/ })).toContainText('12.000');
});

test('samples may be a terrain after all', async ({ page }) => {
  await openViewer(page);
  await addFiles(page, { 'hill.xyz': '0 0 1 7\n10 0 2 7\n0 10 3 9\n10 10 4 8\n' });
  await expect(page.getByRole('dialog')).toContainText('Column 4 runs from 7 to 9.');
  await button(page, 'It is a terrain').click();
  await expect(layers(page)).toContainText(['Ground']);
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('the sample shows which homes lie in the noise', async ({ page }) => {
  await openViewer(page, '#sample=noise');
  await expect(page.getByRole('row', { name: /no-14/ })).toContainText('630');
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('points become cells, in a box or in another layer', async ({ page }) => {
  await openViewer(page);
  await addFiles(page, { 'wells.csv': 'x,y\n1,1\n5,1\n', 'farm.wkt': 'POLYGON((0 0, 4 0, 4 2, 0 2, 0 0))' });
  await setLayer(page, 'wells', () => page.getByLabel('Voronoi cells').click());
  await setLayer(page, 'wells', () => enter(page, 'Clip to', '0, 0, 10, 2'));
  await button(page, 'Run to end').click();
  await expect(rowsOf(page, 'Regions')).toContainText(['6.000', '2.000', '12.000']);
  await setLayer(page, 'wells', () => enter(page, 'Clip to', 'farm'));
  await expect(layers(page)).toContainText(['2 cells', 'The clip of wells']);
  await setLayer(page, 'farm', async () => {
    await page.getByText('Name, coordinates and units').click();
    await enter(page, 'Name', 'estate');
  });
  await expect(rowsOf(page, 'Regions')).toContainText(['6.000', '2.000']);
  await expect(layers(page).nth(1)).toContainText(/estate.*The clip of wells/);
  await button(page, 'Options for estate').click();
  await button(page, 'Remove').click();
  await expect(layers(page)).toHaveText([/2 cells/]);
});
