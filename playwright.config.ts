/** Tests the built viewer. */
import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

const port = Number(process.env.VIEWER_PORT ?? 4173);
// A sub-path, so that every test also shows that the viewer works under one.
const url = `http://127.0.0.1:${port}/viewer/`;

export default defineConfig({
  testDir: 'e2e',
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
