// Installs what a fresh clone lacks: the packages and, with --browser, a Chromium for the end-to-end tests.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findChromium } from './chromium.js';

/** @param {string} command */
const run = (command) => spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status === 0;

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exit(1);
}

function hasPackages() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record) || !existsSync('node_modules/vite')) return false;
  // npm writes the two files within moments of each other, in either order.
  return !existsSync('package-lock.json') || statSync(record).mtimeMs + 5000 >= statSync('package-lock.json').mtimeMs;
}

async function installBrowser() {
  if (findChromium()) return true;
  const { chromium } = await import('@playwright/test');
  if (existsSync(chromium.executablePath())) return true;
  const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  if (canUseApt && run('apt-get update -qq && apt-get install -y -qq chromium') && findChromium()) return true;
  return run('npx playwright install chromium');
}

if (!hasPackages() && !run('npm ci --include=dev --ignore-scripts --no-audit --no-fund')) {
  fail('The packages could not be installed.');
}
if (process.argv.includes('--browser') && !(await installBrowser())) {
  fail('No browser could be installed. Install Chromium, or set CHROMIUM to the path of one.');
}
