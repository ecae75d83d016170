import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { makeRegister } from './scripts/register/make.ts';

await makeRegister();

/**
 * No module of src/ does anything by being imported. Knowing that, the bundler puts what only a lazy part takes from
 * `viewing.ts` or `driving.ts` into that part, and not into the first download.
 */
const SOURCE = fileURLToPath(new URL('src/', import.meta.url)).replaceAll('\\', '/');
const treeshake = {
  moduleSideEffects: (id: string) => (id.replaceAll('\\', '/').startsWith(SOURCE) ? false : undefined),
};

export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es', rolldownOptions: { treeshake } },
  // Without the worker here, its packages are found late and the page reloads under the user.
  optimizeDeps: { entries: ['index.html', 'web/worker/session.worker.ts'] },
  build: { outDir: 'dist/viewer', emptyOutDir: true, chunkSizeWarningLimit: 4000, rolldownOptions: { treeshake } },
});
