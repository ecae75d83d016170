/** Ways of looking: colours, shading, how the network is drawn, and the section plane. */
import { useState } from 'react';
import { toWorld } from '../../src/geometry/grid.ts';
import { useStage } from '../scene/camera.ts';
import type { Stage } from '../scene/stage.ts';
import { planeAt } from '../scene/network-view.ts';
import { useAnalysis } from '../state/analysis.ts';
import { END, type SectionPlane, useViewer, type View } from '../state/store.ts';
import { setView, showPanel, showResult, toggleSection } from '../state/view.ts';
import { Check, Field, Section, Segmented } from '../ui/controls.tsx';
import { ColourBy } from './colour-by.tsx';
import { PlaneHeight } from './plane-height.tsx';

// prettier-ignore
const STYLES: [View['style'], string][] = [
  ['faded', 'Faded'], ['constraints', 'Constraints only'], ['cells', 'Shrunken cells'], ['wireframe', 'Wireframe'],
];

function Fraction({
  label,
  value,
  max = 1,
  onChange,
}: {
  label: string;
  value: number;
  max?: number;
  onChange(value: number): void;
}) {
  return (
    <Field label={label}>
      <input
        type="range"
        min={0}
        max={max}
        step={0.005}
        value={value}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </Field>
  );
}

function showAreas(): void {
  useAnalysis.setState({ regionTable: 'section' });
  showPanel('answers', 'regions');
  void showResult();
}

function PlaneControls({ section }: { section: SectionPlane }) {
  const model = useViewer((state) => state.model);
  const change = (part: Partial<SectionPlane>) => setView({ section: { ...section, ...part } });
  const at = model ? planeAt(model, section) : 0;
  const world = model && toWorld(model.grid, [at, at, at])[section.axis];
  return (
    <>
      <Segmented
        label="Axis"
        value={section.axis}
        options={[
          [0, 'Across x'],
          [1, 'Across y'],
          [2, 'Level'],
        ]}
        onChange={(axis) => change({ axis, reversed: axis !== 2 })}
      />
      {model && section.axis === 2 ? (
        <PlaneHeight model={model} section={section} />
      ) : (
        <Fraction label="Position" value={section.at} onChange={(at) => change({ at })} />
      )}
      <div className="row">
        <div className="grow">
          <Check
            label="Keep the other side"
            checked={!section.reversed === (section.axis !== 2)}
            onChange={() => change({ reversed: !section.reversed })}
          />
        </div>
        {section.axis === 2 ? (
          <button type="button" className="link" onClick={showAreas}>
            Areas
          </button>
        ) : (
          <span className="soft small numeric">
            {'xy'[section.axis]} = {world?.toFixed(2)}
          </span>
        )}
      </div>
      <Segmented
        label="Cut"
        value={section.cut}
        options={[
          ['filled', 'Filled cuts'],
          ['cells', 'Whole cells'],
        ]}
        onChange={(cut) => change({ cut })}
      />
    </>
  );
}

/** Shading belongs to the machine and not to the work, so the stage holds it. */
function ShadingSwitch({ stage }: { stage: Stage }) {
  const [on, setOn] = useState(stage.shading.on);
  const change = (to: boolean) => {
    stage.shading.on = to;
    stage.invalidate();
    setOn(to);
  };
  return <Check label="Soft shadows" checked={on} onChange={change} />;
}

export default function ViewPanel() {
  const stage = useStage((state) => state.stage);
  const view = useViewer((state) => state.view);
  const solid = useViewer((state) => state.model?.dimension !== 2);
  const oneGroupOnly = useViewer(
    (state) => state.position === END && state.moment !== undefined && (state.model?.jobs ?? 0) > 1,
  );
  const atStart = useViewer((state) => state.position === 0);
  return (
    <>
      <Section title="Look">
        <ColourBy />
        {solid && stage && <ShadingSwitch stage={stage} />}
      </Section>
      <Section title="Network">
        <Field label="Draw as">
          <select
            value={view.style}
            onChange={({ target }) => setView({ style: target.value as View['style'], xray: target.value !== 'cells' })}
          >
            {STYLES.map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
        </Field>
        {(view.style === 'cells' || view.section?.cut === 'cells') && (
          <Fraction label="Shrink" value={view.shrink} max={0.6} onChange={(shrink) => setView({ shrink })} />
        )}
        {solid && <Check label="See through features" checked={view.xray} onChange={(xray) => setView({ xray })} />}
        {solid && (
          <Check label="Cells outside features" checked={view.outside} onChange={(outside) => setView({ outside })} />
        )}
        <Check
          label="Lines to the enclosing box"
          checked={view.boxLines}
          onChange={(boxLines) => setView({ boxLines })}
        />
        <Check label="Vertex numbers" checked={view.numbers} onChange={(numbers) => setView({ numbers })} />
        {atStart && <p className="soft small">There is no network yet: take a step, or run to the end.</p>}
        {oneGroupOnly && (
          <p className="soft small">
            Each group has a network of its own. Select a region to see the cells of its group.
          </p>
        )}
      </Section>
      {solid && (
        <Section title="Section">
          <Check label="Cut the scene open" checked={!!view.section} onChange={toggleSection} />
          {view.section && <PlaneControls section={view.section} />}
        </Section>
      )}
    </>
  );
}
