/** The changes made to a network since the last step. A network without a journal records nothing. */

export interface CellRecord {
  id: number;
  /** Four vertices, or three in 2D, positively oriented. */
  corners: number[];
  /** For the face opposite each corner: 0 if it is free, else plus or minus a mark's number. */
  marks: number[];
  /** 0 is outside every feature. */
  label: number;
}

export class Journal {
  /** Cells as they were before the step. */
  readonly removed = new Map<number, CellRecord>();
  /** Cells that the step made or changed. */
  readonly added = new Set<number>();
  readonly sectionsRemoved: number[][] = [];
  readonly sectionsAdded: number[][] = [];
}
