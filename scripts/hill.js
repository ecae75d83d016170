// Writes examples/hill/ from its maker in shapes/, with a made-up aerial image, and takes docs/images/terrain.png of it in
// the built viewer. Run `npm run build` first.
import { chromium } from '@playwright/test';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { preview, runnerImport } from 'vite';
import { findChromium } from './chromium.js';

const FOLDER = 'examples/hill';
const PIXELS = 400;
const FIELDS = [
  [150, 178, 106],
  [206, 196, 128],
  [118, 156, 96],
  [176, 190, 118],
  [190, 168, 120],
];

/** @param {string} path */
const load = async (path) => (await runnerImport(path, { configFile: false, logLevel: 'error' })).module;
const { hillFiles, EAST, NORTH } = await load('./shapes/hill.ts');
const { pngOf } = await load('./src/formats/write/picture/png.ts');

const rgb = new Uint8ClampedArray(3 * PIXELS ** 2).map((_, at) => {
  const [x, y] = [Math.floor(at / 3) % PIXELS, Math.floor(at / 3 / PIXELS)];
  const [column, row] = [Math.floor((x + 0.3 * y) / 62), Math.floor((y - 0.2 * x + 100) / 44)];
  return FIELDS[(2 * column + row * row) % FIELDS.length][at % 3];
});
mkdirSync(FOLDER, { recursive: true });
for (const [name, data] of Object.entries({
  ...hillFiles(),
  'fields.png': pngOf(rgb, PIXELS, PIXELS),
  'fields.pgw': `${[1, 0, 0, -1, EAST - PIXELS / 2 + 0.5, NORTH + PIXELS / 2 - 0.5].join('\n')}\n`,
}))
  writeFileSync(`${FOLDER}/${name}`, data);

const server = await preview({ preview: { host: '127.0.0.1', port: Number(process.env.VIEWER_PORT ?? 0) } });
const browser = await chromium.launch({ executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  await page.getByLabel('Add files').setInputFiles(readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`));
  await page.getByRole('button', { name: 'Use as ground' }).click();
  await page.getByLabel('Contour height').fill('elev');
  await page.keyboard.press('Enter');
  await page.waitForTimeout(1500);
  await page.getByText('Widen or carve road').click();
  for (const [label, text] of [
    ['Width', '9'],
    ['Carve to depth', '0'],
    ['Side slope', '1'],
  ]) {
    await page
      .getByRole('textbox', { name: label })
      .or(page.getByRole('combobox', { name: label }))
      .first()
      .fill(text);
    await page.keyboard.press('Enter');
    await page.waitForTimeout(1500);
  }
  await page.getByText('Cut in all').waitFor();
  await page.getByRole('row', { name: /stream/ }).click();
  for (const notice of await page.getByRole('button', { name: 'Dismiss' }).all()) await notice.click();
  await page.mouse.move(740, 330);
  await page.mouse.wheel(0, -420);
  await page.waitForTimeout(3000);
  await page.screenshot({ path: 'docs/images/terrain.png' });
} finally {
  await browser.close();
  await server.close();
}
