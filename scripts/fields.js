// Writes examples/noise/ and examples/rain/ from their makers in shapes/; a test checks that they are current. Then it
// takes the pictures of docs/fields.md and docs/voronoi.md in the built viewer, so run `npm run build` first.
import { chromium } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { preview, runnerImport } from 'vite';
import { findChromium } from './chromium.js';

const { module } = await runnerImport('./shapes/fields.ts', { configFile: false, logLevel: 'error' });
const samples = { noise: module.noiseFiles(), rain: module.rainFiles() };
for (const [sample, files] of Object.entries(samples)) {
  mkdirSync(`examples/${sample}`, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`examples/${sample}/${name}`, text);
}

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({ executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] });
try {
  for (const sample of Object.keys(samples)) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
    page.setDefaultTimeout(120_000);
    await page.goto(`${server.resolvedUrls?.local[0]}#sample=${sample}`);
    await page.getByRole('table').first().waitFor();
    await page.locator('.app[data-busy=false]').waitFor();
    await page.waitForTimeout(3000);
    await page.screenshot({ path: `docs/images/viewer-${sample}.png` });
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
