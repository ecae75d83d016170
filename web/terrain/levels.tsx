/** The level of detail that features are draped on. */
import { useMemo } from 'react';
import { boxOf } from '../../src/geometry/box.ts';
import type { Drape } from '../../src/viewing.ts';
import { Choice } from '../ui/fields.tsx';
import { counted } from '../ui/format.ts';

/** Round errors, each a quarter or a fifth of the one before. */
const LADDER = [2000, 500, 100, 20, 5, 1, 0.2, 0.05, 0.01, 0.002, 0.0005];
const MOST_LEVELS = 4;

/** The levels that suit a terrain's range of heights. */
function errorsFor({ points }: Drape['terrain']): number[] {
  const { min, max } = boxOf(points);
  return LADDER.filter((error) => error < (max[2] - min[2]) / 2).slice(0, MOST_LEVELS);
}

interface LevelProps {
  terrain?: Drape['terrain'];
  levels?: number[];
  onChange(levels: number[] | undefined): void;
}

export function LevelChoice({ terrain, levels = [], onChange }: LevelProps) {
  const suited = useMemo(() => (terrain ? errorsFor(terrain) : []), [terrain]);
  // A coarse level may have a smaller range of heights than the terrain, so those that are chosen stay on offer.
  const errors = [...levels, ...suited.filter((error) => error < Math.min(...levels))];
  if (errors.length === 0) return null;
  return (
    <>
      <Choice
        label="Level of detail"
        value={levels.at(-1)?.toString()}
        none="Whole terrain"
        options={errors.map((error): [string, string] => [String(error), `Within ${error}`])}
        onChange={(least) => onChange(least ? errors.filter((error) => error >= Number(least)) : undefined)}
      />
      {terrain?.levels && (
        <ol className="plain-list soft small" aria-label="Levels">
          {terrain.levels.map(({ maxError, error, triangles }, level) => (
            <li key={maxError}>
              Level {level + 1}: {counted(triangles, 'triangle')}, at most {+error.toPrecision(3)} off
            </li>
          ))}
        </ol>
      )}
    </>
  );
}
