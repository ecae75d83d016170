/** All that is known of one draped feature. */
import type { Draped, ModelSummary } from '../../src/viewing.ts';
import { sizeText } from '../state/wording.ts';
import { Facts } from '../ui/controls.tsx';
import { formatSize, unitOf } from '../ui/format.ts';
import { Profile } from './profile.tsx';

export const percent = (slope: number): string => `${+(100 * slope).toPrecision(3)}%`;

export function DrapedFacts({ model, draped }: { model: ModelSummary; draped: Draped }) {
  const { heights, slope, maxSlope = 0, lowest, highest } = draped;
  const text = (size: number | undefined, power: number) => (size === undefined ? size : sizeText(model, size, power));
  const hasRange = lowest?.[2] !== highest?.[2];
  const listed = heights?.slice(0, 20).map((height) => (height === null ? 'off' : formatSize(height)));
  return (
    <div className="stack padded">
      {draped.lines.length > 0 && <Profile key={draped.key} draped={draped} unit={unitOf(model, 1)} />}
      <Facts
        rows={[
          ['Cut', text(draped.cut, 3)],
          ['Fill', text(draped.fill, 3)],
          ['Heights', listed?.join(', ')],
          ['Climb', text(draped.climb, 1)],
          ['Descent', text(draped.descent, 1)],
          ['Slope', slope === undefined ? slope : percent(slope) + (hasRange ? `, at most ${percent(maxSlope)}` : '')],
          ['Lowest', hasRange ? text(lowest?.[2], 1) : undefined],
          ['Highest', hasRange ? text(highest?.[2], 1) : undefined],
          ['Length in plan', text(draped.planLength || undefined, 1)],
          ['Area in plan', text(draped.planArea || undefined, 2)],
          ['Off the terrain', text(draped.areaOff || undefined, 2) ?? text(draped.lengthOff || undefined, 1)],
          ['Value beneath', draped.value === undefined ? undefined : formatSize(draped.value)],
        ]}
      />
    </div>
  );
}
