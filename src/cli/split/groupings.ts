/** Finds out whether some feature has each attribute that is to be summed by, before any tile is run in vain. */
import type { Model, ModelFeature } from '../../features/body.ts';
import { InputError } from '../../features/input-error.ts';
import { boxOf } from '../../geometry/box.ts';
import { checkGroupings } from '../../result/totals.ts';
import type { PreparedInput } from './preparing.ts';

export class GroupingCheck {
  /** Those that no feature has had so far, each with the first complaint about it. */
  private readonly open: Map<string, { layer: number; complaint?: InputError }>;
  private readonly model: Model;

  constructor(head: PreparedInput['head'], by: string[] = []) {
    this.model = { ...head, features: [], box: boxOf([]) };
    this.open = new Map(checkGroupings(this.model, by).map(({ name, layer }) => [name, { layer }]));
  }

  /** @param features a batch of one layer */
  see(features: ModelFeature[]): void {
    for (const [name, state] of this.open) {
      if (state.layer !== features[0]?.layer) continue;
      try {
        checkGroupings({ ...this.model, features }, [name]);
        this.open.delete(name);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        state.complaint ??= error;
      }
    }
  }

  finish(): void {
    for (const { complaint } of this.open.values()) if (complaint) throw complaint;
  }
}
