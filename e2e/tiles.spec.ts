/** The map of a merged report's tiles. */
import type { Page } from '@playwright/test';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { cityJsonOf } from '../shapes/files.ts';
import { boxSolid, button, expect, openViewer, regionRows, seriousFindings, settled, test } from './helpers.ts';

const COMMAND = resolve('dist/cli/main.js');
let folder = '';
const inFolder = (...names: string[]) => names.map((name) => join(folder, name));
const tetralay = (words: string) =>
  execFileSync(process.execPath, [COMMAND, ...words.split(' '), '-q'], { cwd: folder });

/** Three tiles in a row: a house alone, two houses that the tunnel cuts, and one that it cuts. */
test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'tetralay-tiles-'));
  const houses = [10, 110, 150, 210].map((x) => boxSolid(`h${x}`, [x, 10, 0], [x + 10, 20, 8]));
  writeFileSync(join(folder, 'houses.city.json'), cityJsonOf(houses));
  writeFileSync(join(folder, 'tunnel.city.json'), cityJsonOf([boxSolid('t', [105, 14, -2], [290, 16, 1])]));
  tetralay('split houses.city.json tunnel.city.json --tile 100 --out tiles');
  tetralay('split houses.city.json tunnel.city.json --count 2 --out other');
  const run = (tile: number) => tetralay(`overlay tiles/tile-000${tile}.tetralay --report tiles/tile-000${tile}.json`);
  [1, 2].forEach(run);
  spawnSync(process.execPath, [COMMAND, 'merge', 'tiles', '--partial', '--report', 'part.json'], { cwd: folder });
  run(0);
  tetralay('merge tiles --report all.json');
});
test.afterAll(() => rmSync(folder, { recursive: true }));

const tileRows = (page: Page) => page.getByRole('table', { name: 'Tiles' }).locator('tbody tr');
const shapes = (page: Page) => page.getByRole('img', { name: 'Map of tiles' }).locator('[data-tile]');
const fills = (page: Page) => shapes(page).evaluateAll((all) => all.map((one) => one.getAttribute('fill')));

async function expectMiddleTile(page: Page): Promise<void> {
  await expect(page.getByRole('dialog')).toBeHidden();
  await settled(page);
  await expect(page.locator('.work-title')).toHaveText('tile-0001');
  await expect(regionRows(page).filter({ hasText: '20.000' })).toHaveCount(2);
  await expect(regionRows(page).filter({ hasText: 'h210' })).toHaveCount(0);
}

test('a merged report is a map, from which a tile opens', async ({ page }) => {
  await openViewer(page);
  const everything = readdirSync(join(folder, 'tiles')).map((name) => `tiles/${name}`);
  await page.getByLabel('Add files').setInputFiles(inFolder(...everything, 'all.json'));
  await expect(page.getByText('5 features and 3 clashes in 3 tiles.')).toBeVisible();
  await expect(tileRows(page)).toHaveText(['tile-00012', 'tile-00021', 'tile-00000']);
  expect(new Set(await fills(page)).size).toBe(3);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel('Colour by').selectOption('Skipped');
  expect(new Set(await fills(page)).size).toBe(1);

  await shapes(page).nth(1).click();
  await button(page, 'Open tile').click();
  await expectMiddleTile(page);

  await button(page, 'Tiles').click();
  await expect(page.getByRole('heading', { name: 'tile-0001' })).toBeVisible();
});

test('a missing tile shows, and the folder is asked for and checked', async ({ page }) => {
  await openViewer(page);
  await page.getByLabel('Add files').setInputFiles(inFolder('part.json'));
  await expect(page.getByText('1 tile is missing or failed')).toBeVisible();
  await expect(tileRows(page).first()).toHaveText('tile-0000Missing');

  const chooseFolder = async (name: string) => {
    const chosen = page.waitForEvent('filechooser');
    await button(page, "Open from the tiles' folder…").click();
    await (await chosen).setFiles(join(folder, name));
  };
  await tileRows(page).filter({ hasText: 'tile-0001' }).click();
  await chooseFolder('other');
  await expect(page.getByRole('alert')).toContainText('from another split');
  await chooseFolder('tiles');
  await expectMiddleTile(page);
});

test("one tile's report is refused, and the work stays", async ({ page }) => {
  await openViewer(page);
  await page.getByLabel('Add files').setInputFiles(inFolder('tiles/tile-0001.json'));
  await expect(page.getByText('tile-0001.json: this report was not merged')).toBeVisible();
  await expect(button(page, 'Play')).toBeEnabled();
});

test('the command serves a report, and a tile only when it is opened', async ({ context }) => {
  const server = spawn(process.execPath, [COMMAND, 'view', 'all.json', 'tiles', '--port', '0'], { cwd: folder });
  try {
    const [address] = await once(server.stdout, 'data');
    const page = await context.newPage();
    const fetched: string[] = [];
    page.on('request', (request) => /files\/\d/.test(request.url()) && fetched.push(request.url()));
    await page.goto(String(address).trim());
    await shapes(page).nth(1).dblclick();
    await expectMiddleTile(page);
    expect(fetched).toHaveLength(2);
  } finally {
    server.kill();
  }
});
