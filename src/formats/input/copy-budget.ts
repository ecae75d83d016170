/** Links and instances let a small file stand for an enormous model. This stops one before memory runs out. */
import type { InputFile } from './input-file.ts';
import { LIMITS } from './limits.ts';

export class CopyBudget {
  private spent = 0;

  /** @param size the bytes that the model takes, in however many files */
  constructor(
    private readonly file: InputFile,
    private readonly size = file.whole.length,
  ) {}

  spend(points: number): void {
    this.spent += points;
    if (this.spent <= LIMITS.copiedPoints + this.size) return;
    throw this.file.error(
      undefined,
      `its links or instances multiply into over ${LIMITS.copiedPoints / 1e6} million points`,
    );
  }
}
