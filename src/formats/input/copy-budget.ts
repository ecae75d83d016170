/** Links and instances let a small file stand for an enormous model. This stops one before memory runs out. */
import type { InputFile } from './input-file.ts';
import { LIMITS } from './limits.ts';

export class CopyBudget {
  private spent = 0;

  constructor(private readonly file: InputFile) {}

  spend(points: number): void {
    this.spent += points;
    if (this.spent <= LIMITS.copiedPoints) return;
    throw this.file.error(
      undefined,
      `its links or instances multiply into over ${LIMITS.copiedPoints / 1e6} million points`,
    );
  }
}
