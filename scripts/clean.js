// Empties dist/, so that a file that has left the source is not packed.
import { rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
