/** The space that two features share is the regions that have both. This finds its connected lumps within a piece. */
import { type Box, boxAround } from '../../geometry/box.ts';
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import type { Piece } from '../../jobs/piece.ts';
import type { Border } from '../borders.ts';
import { featuresOfPart, tileFacesOf, without } from '../faces.ts';
import { boxesOfParts } from '../parts.ts';
import type { Subdivision } from '../subdivision.ts';

/** The faces around a lump: those at which the pair's first feature ends, those of the second, and those of both. */
export interface Skin {
  piece: Record<'points' | 'faces' | 'faceMarks' | 'faceSizes', ArrayLike<number>>;
  faces: [first: number[], second: number[], both: number[]];
  /** For the first two lists of `faces`: the side of each face that the lump is on, 0 or 1. */
  sides: [first: number[], second: number[]];
  /** Those on a tile's border, beyond which both go on. */
  cut: number[];
}

function fillSkins(piece: Piece, skinOf: (part: number, a: number, b: number) => Skin): void {
  const tileFaces = tileFacesOf(piece);
  piece.faceParts.forEach((part, side) => {
    const here = featuresOfPart(piece, part);
    if (here.length < 2) return;
    const face = side >> 1;
    const ending = without(here, tileFaces.get(face)?.beyond ?? featuresOfPart(piece, piece.faceParts[side ^ 1]));
    const going = tileFaces.has(face) ? without(here, ending) : [];
    for (const a of going) for (const b of going) if (a < b) skinOf(part, a, b).cut.push(face);
    for (const own of ending) {
      for (const other of here) {
        if (!ending.includes(other)) {
          const [skin, which] = [skinOf(part, own, other), own < other ? 0 : 1];
          skin.faces[which].push(face);
          skin.sides[which].push(side & 1);
        } else if (own < other) skinOf(part, own, other).faces[2].push(face);
      }
    }
  });
}

/** Connected space in both features of a pair, in grid steps. */
export interface ClashLump {
  pair: number;
  size: number;
  /** A cut along a tile's border is no surface. */
  surface: number;
  /** Whether it goes on in another tile. */
  isCut: boolean;
  box: Box;
  skin: Skin;
}

export function lumpsOf(subdivision: Subdivision, piece: Piece, borders: Border[]): ClashLump[] {
  if (piece.regions.every(({ features }) => features.length < 2)) return [];
  const boxes = boxesOfParts(piece, subdivision.model.dimension, (part) => featuresOfPart(piece, part).length > 1);
  // Each part starts as a lump of its own for every pair of its features. Lumps of a pair that share a border are
  // joined.
  const lumps: Omit<ClashLump, 'skin'>[] = [];
  const lumpsOfPart = boxes.map((box, part) => {
    const pairs = [...subdivision.pairsAmong(featuresOfPart(piece, part))];
    const size = piece.partSizes[part];
    return new Map(pairs.map((pair) => [pair, lumps.push({ pair, size, surface: 0, isCut: false, box }) - 1]));
  });

  const joined = new DisjointSets(lumps.length);
  const cross = (from: number, to: number, beyond: number[], size: number) => {
    for (const [pair, lump] of lumpsOfPart[from]) {
      const next = lumpsOfPart[to].get(pair);
      if (next !== undefined) joined.join(lump, next);
      else if (to === 0 && subdivision.featuresOfPair(pair).every((feature) => beyond.includes(feature))) {
        lumps[lump].isCut = true;
      } else lumps[lump].surface += size;
    }
  };
  for (const { backPart, frontPart, back, front, size } of borders) {
    cross(backPart, frontPart, front, size);
    cross(frontPart, backPart, back, size);
  }
  const sets = joined.sets();
  const skins: Skin[] = [];
  for (const set of sets) {
    const skin: Skin = { piece, faces: [[], [], []], sides: [[], []], cut: [] };
    for (const lump of set) skins[lump] = skin;
  }
  fillSkins(piece, (part, a, b) => skins[lumpsOfPart[part].get(subdivision.pairOf(a, b)) as number]);
  return sets.map((set) => ({
    skin: skins[set[0]],
    pair: lumps[set[0]].pair,
    size: set.reduce((sum, lump) => sum + lumps[lump].size, 0),
    surface: set.reduce((sum, lump) => sum + lumps[lump].surface, 0),
    isCut: set.some((lump) => lumps[lump].isCut),
    box: boxAround(set.map((lump) => lumps[lump].box)),
  }));
}
