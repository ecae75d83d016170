/** The step in detail: its cells before and after, its line of the algorithm, and the counts so far. */
import { RotateCcw } from 'lucide-react';
import { type CSSProperties, useMemo } from 'react';
import { rolesOf } from '../scene/roles.ts';
import { activeMoment, END, useViewer } from '../state/store.ts';
import { animateAgain } from '../state/time.ts';
import { Button, Section } from '../ui/controls.tsx';
import { counted, formatCount } from '../ui/format.ts';
import { algorithmLines, linesOf } from './algorithm.ts';
import { Inset } from './inset.tsx';

function Algorithm() {
  const dimension = useViewer((state) => state.model?.dimension ?? 3);
  const step = useViewer((state) => activeMoment(state)?.step);
  const lit = step ? linesOf(step) : [];
  return (
    <Section title="Algorithm">
      <ol className="outline plain-list">
        {algorithmLines(dimension).map(({ id, depth, text }) => (
          <li
            key={id}
            className={lit.includes(id) || !step ? 'open' : undefined}
            aria-current={id === lit.at(-1) ? 'step' : undefined}
            style={{ '--depth': depth } as CSSProperties}
          >
            {text}
          </li>
        ))}
      </ol>
    </Section>
  );
}

function Counts() {
  const moment = useViewer(activeMoment);
  const totals = useViewer((state) => (state.position === END ? state.progress?.stats : undefined));
  const model = useViewer((state) => state.model);
  const counts = moment?.counts ?? totals;
  if (!counts || !model) return null;
  const { flips23 = 0, flips32 = 0, flips44 = 0, flipsOther = 0 } = moment?.counts ?? {};
  const solid = model.dimension === 3;
  const flips =
    moment && solid
      ? { '2-3 flips': flips23, '3-2 flips': flips32, '4-4 flips': flips44, 'n-m flips': flipsOther }
      : { Flips: totals?.flips ?? flips32 };
  const shown = {
    Cells: moment?.replica.cellCount ?? totals?.cells ?? 0,
    Vertices: counts.inputVertices + counts.crossingVertices + counts.steinerVertices,
    Crossings: counts.crossingVertices,
    ...(solid && { Steiner: counts.steinerVertices }),
    ...flips,
  };
  return (
    <Section title={moment && model.jobs > 1 ? 'Counts in this group' : 'Counts'}>
      <dl className="counts">
        {Object.entries(shown).map(([name, count]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{formatCount(count)}</dd>
          </div>
        ))}
      </dl>
      {solid && counts.edges > 0 && (
        <p className="small soft">
          {Math.floor((1000 * counts.edgesWithoutSteiner) / counts.edges) / 10}% of {counted(counts.edges, 'edge')}{' '}
          needed no Steiner point
        </p>
      )}
    </Section>
  );
}

export default function StepPanel() {
  const moment = useViewer(activeMoment);
  const roles = useMemo(() => moment && rolesOf(moment), [moment]);
  const again = <Button icon={RotateCcw} label="Animate again" shortcut="A" className="tight" onClick={animateAgain} />;
  return (
    <>
      {moment && roles && (
        <Section
          title={roles.removed.length > 0 ? 'Before and after' : 'Close up'}
          aside={roles.added.length > 0 && again}
        >
          <Inset moment={moment} roles={roles} />
        </Section>
      )}
      <Algorithm />
      <Counts />
    </>
  );
}
