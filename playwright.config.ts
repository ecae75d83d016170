/** Tests the built viewer. VIEWER_DIR, VIEWER_PORT and E2E_OUTPUT set its folder, its port and the output. */
import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

const port = Number(process.env.VIEWER_PORT ?? 4173);
// A sub-path, so that every test also shows that the viewer works under one.
const url = `http://127.0.0.1:${port}/viewer/`;

export default defineConfig({
  testDir: 'e2e',
  outputDir: process.env.E2E_OUTPUT ?? 'test-results',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL: url,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] },
  },
  webServer: { command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base /viewer/`, url },
});
