/** Sums a piece's sides by the two parts they separate, so that most answers never look at a side again. */
import type { Piece } from './piece.ts';
import { featuresOfPart, sideCount, sizeOfSide, tileSidesOf } from './sides.ts';

export interface Border {
  backPart: number;
  frontPart: number;
  back: number[];
  /** The features that are really in front, also beyond a tile. */
  front: number[];
  /** Area, or length in 2D, in grid steps. */
  size: number;
  /** False on a tile's border where the next tile counts it. */
  owned: boolean;
}

export function bordersOf(piece: Piece, dimension: number): Border[] {
  const { sideParts } = piece;
  const partCount = piece.partRegions.length;
  const tileSides = tileSidesOf(piece);
  const borders = new Map<number | string, Border>();
  for (let side = 0; side < sideCount(piece); side++) {
    const backPart = sideParts[2 * side];
    const frontPart = sideParts[2 * side + 1];
    const onTile = piece.tile && tileSides.get(side);
    if (backPart === frontPart && !onTile) continue;
    const name = onTile ? `${backPart} ${onTile.owned} ${onTile.beyond}` : backPart * partCount + frontPart;
    let border = borders.get(name);
    if (!border) {
      const back = featuresOfPart(piece, backPart);
      const front = onTile?.beyond ?? featuresOfPart(piece, frontPart);
      border = { backPart, frontPart, back, front, size: 0, owned: onTile?.owned ?? true };
      borders.set(name, border);
    }
    border.size += sizeOfSide(piece, dimension, side);
  }
  return [...borders.values()];
}
