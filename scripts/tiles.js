// Takes the picture of docs/scale.md in the built viewer, so run `npm run build` first. It splits a small generated
// country, runs its tiles under GNU parallel and merges them, which takes a few minutes.
import { chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { preview, runnerImport } from 'vite';
import { findChromium } from './chromium.js';

const { module } = await runnerImport('./bench/country-files.ts', { configFile: false, logLevel: 'error' });
const cwd = mkdtempSync(join(tmpdir(), 'tetralay-tiles-'));
const command = resolve('dist/cli/main.js');
const tetralay = (/** @type {string[]} */ ...words) => execFileSync(process.execPath, [command, ...words], { cwd });

tetralay('split', ...module.writeCountry(cwd, 22_000), '--clearance', '1', '--count', '72', '--out', 'tiles', '-q');
const tiles = readdirSync(join(cwd, 'tiles')).flatMap((name) => (name.endsWith('.tetralay') ? `tiles/${name}` : []));
const each = [process.execPath, command, 'overlay', '{}', '--workers', '1', '-q', '--report', '{.}.json'];
execFileSync('parallel', ['--quote', ...each, ':::', ...tiles], { cwd });
tetralay('merge', 'tiles', '--report', 'report.json', '-q');

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({ executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(120_000);
  await page.goto(`${server.resolvedUrls?.local[0]}`);
  await page.getByLabel('Add files').setInputFiles(['report.json', ...tiles].map((name) => join(cwd, name)));
  await page.getByRole('table', { name: 'Tiles' }).getByRole('row').nth(1).click();
  await page.getByRole('dialog').screenshot({ path: 'docs/images/tiles.png' });
} finally {
  await browser.close();
  await server.close();
  rmSync(cwd, { recursive: true });
}
