/** ISO 19107 errors, repairs and skipped features. Choosing one shows its place in the scene. */
import { Download } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import type { ModelSummary, Finding } from '../../src/viewing.ts';
import { Lines, TALL_ROW } from '../answers/parts.tsx';
import { pickOut } from '../answers/selecting.ts';
import { deliver, workStem } from '../export/exporting.ts';
import { PALETTES } from '../scene/palette.ts';
import { withAdvice } from '../state/advice.ts';
import { type Analysis, useAnalysis } from '../state/analysis.ts';
import { ask } from '../state/client.ts';
import { reportError } from '../state/notices.ts';
import { END, useViewer } from '../state/store.ts';
import { goTo } from '../state/time.ts';
import { useAnswer } from '../state/use-answer.ts';
import { useLoadedModel } from '../state/use-model.ts';
import { featureLabel } from '../state/wording.ts';
import { Button, Check, Segmented, Swatch } from '../ui/controls.tsx';
import { counted, formatCount } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { AddedFaces, FindingMark, SkippedPlaces } from './marks.tsx';
import { Rules } from './rules.tsx';

type List = Analysis['findings'];

const LISTS: Record<List, { title: string; some: string; none: string }> = {
  errors: { title: 'Errors', some: 'invalid as given', none: 'Every feature is valid under ISO 19107.' },
  repairs: { title: 'Repairs', some: 'repaired', none: 'No feature needed repair.' },
  skipped: { title: 'Skipped', some: 'left out of the overlay', none: 'No feature was left out of the overlay.' },
};

function columnsOf(model: ModelSummary): Column<Finding>[] {
  return [
    {
      title: 'Feature',
      cell: ({ feature, message }) => <Lines texts={[featureLabel(model, feature), withAdvice(message)]} />,
      sortBy: ({ feature }) => featureLabel(model, feature),
    },
    { title: 'Code', width: '4rem', numeric: true, cell: ({ code }) => code, sortBy: ({ code = 0 }) => code },
  ];
}

function Chosen({ model, finding, list }: { model: ModelSummary; finding: Finding; list: List }) {
  const { feature, code, message, at } = finding;
  const label = { errors: `Error ${code}`, repairs: 'Repaired here', skipped: 'Skipped' }[list];
  return (
    <div className="stack finding breaking" role="status">
      <strong title={model.keys[feature]}>{featureLabel(model, feature)}</strong>
      <p>{withAdvice(message)}</p>
      {at && (
        <p className="soft small">
          At{' '}
          {at
            .slice(0, model.dimension)
            .map((value) => +value.toFixed(6))
            .join(', ')}
        </p>
      )}
      <FindingMark model={model} finding={finding} label={label} />
    </div>
  );
}

function Findings({ model, list }: { model: ModelSummary; list: List }) {
  const sources = useViewer((state) => state.work.sources);
  const colour = useViewer((state) => PALETTES[state.theme].reflex);
  const validation = useAnalysis((state) => state.validation);
  const all = useAnswer(() => ask('findings', sources, list, validation), [model, validation]);
  const [query, setQuery] = useState('');
  const [picked, setPicked] = useState<Finding>();
  const [showsAdded, setShowsAdded] = useState(true);
  const rows = useMemo(() => {
    const text = query.trim().toLowerCase();
    return all?.filter(({ feature, code = '', message }) =>
      `${model.keys[feature]} ${featureLabel(model, feature)} ${code} ${message}`.toLowerCase().includes(text),
    );
  }, [all, query, model]);
  const columns = useMemo(() => columnsOf(model), [model]);
  const chosen = picked && all?.includes(picked) ? picked : undefined;
  const isChosen = useCallback((row: Finding) => row === chosen, [chosen]);
  if (!all || !rows) return <p className="empty">Checking {counted(model.keys.length, 'feature')}…</p>;
  const listed = new Set(all.map(({ feature }) => feature)).size;
  const repaired = model.layers.reduce((sum, layer) => sum + layer.repaired, 0);
  const aside = list === 'errors' && repaired > listed && (
    <span className="soft">
      {' '}
      Surfaces that are not declared as solids may be valid, and still need closing by repair.
    </span>
  );
  if (all.length === 0)
    return (
      <p className="empty">
        {list === 'errors' && validation.ignore?.length
          ? 'No feature has an error that is not ignored.'
          : LISTS[list].none}
        {aside}
      </p>
    );

  async function choose(finding: Finding) {
    if (useViewer.getState().target !== END) await goTo(0);
    pickOut([finding.feature]);
    setPicked(finding);
  }
  const save = () =>
    ask('writeFindings', sources, list, `${workStem()}-${list}.csv`, validation).then(deliver, reportError);
  const hasFaces = list === 'repairs' && model.dimension === 3;
  return (
    <>
      <div className="stack toolbar">
        <p>
          {formatCount(listed)} of {counted(model.keys.length, 'feature')} {LISTS[list].some}.{aside}
        </p>
        <div className="row">
          <input
            className="grow"
            type="search"
            aria-label="Search the findings"
            placeholder="Search"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          <Button icon={Download} label="Save the findings as a spreadsheet" onClick={save} />
        </div>
        {hasFaces && (
          <div className="row">
            <Check label="Show faces added by repair" checked={showsAdded} onChange={setShowsAdded} />
            <Swatch colour={colour} />
          </div>
        )}
      </div>
      <Table
        label={LISTS[list].title}
        rowHeight={TALL_ROW}
        columns={columns}
        rows={rows}
        isSelected={isChosen}
        onSelect={choose}
      />
      {chosen && <Chosen model={model} finding={chosen} list={list} />}
      {list === 'skipped' && <SkippedPlaces model={model} findings={rows} />}
      {hasFaces && showsAdded && <AddedFaces model={model} feature={chosen?.feature} />}
    </>
  );
}

export default function ValidityPanel() {
  const model = useLoadedModel();
  const list = useAnalysis((state) => state.findings);
  const options = Object.entries(LISTS).map(([name, { title }]): [List, string] => [name as List, title]);
  return (
    <>
      <div className="toolbar">
        <Segmented
          label="Findings"
          value={list}
          options={options}
          onChange={(findings) => useAnalysis.setState({ findings })}
        />
      </div>
      {list === 'errors' && <Rules />}
      {model && <Findings key={list} model={model} list={list} />}
    </>
  );
}
