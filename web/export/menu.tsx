/** The Export menu: the usual files first, and every other format folded beneath them. */
import { Box, Download, FileText, MessagesSquare, Sheet } from 'lucide-react';
import { Fragment } from 'react';
import type { ModelSummary, Subject } from '../../src/viewing.ts';
import { useAnalysis } from '../state/analysis.ts';
import { presentQuestions } from '../state/questions.ts';
import { useViewer } from '../state/store.ts';
import { Button, Field } from '../ui/controls.tsx';
import { download } from '../ui/download.ts';
import { Fold, NumberEntry, withUnit } from '../ui/fields.tsx';
import { counted } from '../ui/format.ts';
import { Popover } from '../ui/popover.tsx';
import { exportResult, formatsOf, usualGeometry } from './exporting.ts';
import { SnapChoice } from './snap-choice.tsx';

const SUBJECTS: Partial<Record<Subject, string>> = {
  regions: 'Regions',
  clashes: 'Clashes',
  contacts: 'Contacts',
  features: 'Features',
  relations: 'Relations',
  faces: 'Faces',
  passages: 'Lines',
  totals: 'Totals',
  section: 'Section',
  changes: 'Changes',
  report: 'Report',
  network: 'Network',
};

/** Those that this work has. Totals, a section and changes are among them once they have been asked for. */
function subjectsOf(model: ModelSummary | undefined): Subject[] {
  const { by, section, compare } = presentQuestions();
  const has: Partial<Record<Subject, boolean>> = {
    faces: model?.dimension === 3,
    passages: model?.hasLines === true,
    totals: by !== undefined,
    section: section !== undefined,
    changes: compare !== undefined,
  };
  return (Object.keys(SUBJECTS) as Subject[]).filter((subject) => has[subject] ?? true);
}

function Faults() {
  const faults = useViewer((state) => state.progress?.faults);
  return faults?.map(({ features, message, reproduction: { name, text } }) => (
    <div key={name} className="incomplete small" role="alert">
      <p className="breaking">
        A fault in Tetralay leaves out {counted(features.length, 'feature')}: {message}
      </p>
      <button type="button" className="link" onClick={() => download(name, text)}>
        Save {name}, which shows it
      </button>
    </div>
  ));
}

function VoxelSize({ unit }: { unit?: string }) {
  const voxel = useAnalysis((state) => state.voxel);
  return (
    <Field label={withUnit('Voxel size', unit)}>
      <NumberEntry
        placeholder="Automatic"
        title="The edge of a voxel in a VTI file"
        value={voxel}
        least={Number.MIN_VALUE}
        onCommit={(size) => useAnalysis.setState({ voxel: size })}
      />
    </Field>
  );
}

function Choices({ close }: { close(): void }) {
  const model = useViewer((state) => state.model);
  const dimension = model?.dimension ?? 3;
  const select = useAnalysis((state) => state.select);
  const nameOf = (subject: Subject) => (subject === 'regions' && select ? 'Selection' : SUBJECTS[subject]);
  const save = (subject: Subject, extension: string) => () => {
    close();
    exportResult(subject, extension);
  };
  const geometry = usualGeometry(dimension);
  const usual = [
    [Sheet, 'regions', '.csv', 'a spreadsheet (CSV)'],
    [Sheet, 'clashes', '.csv', 'a spreadsheet (CSV)'],
    ...(dimension === 3 ? ([[MessagesSquare, 'clashes', '.bcf', 'topics (BCF)']] as const) : []),
    ...(geometry ? ([[Box, 'regions', geometry.extensions[0], geometry.label]] as const) : []),
    [FileText, 'report', '.html', 'a page with pictures (HTML)'],
    [FileText, 'report', '.json', 'JSON'],
  ] as const;
  return (
    <>
      <Faults />
      {select && (
        <p className="soft small breaking">
          The selection is <code>{select}</code>
        </p>
      )}
      <div className="menu">
        {usual.map(([icon, subject, extension, words]) => (
          <Button
            key={subject + extension}
            icon={icon}
            look="quiet"
            className="item"
            onClick={save(subject, extension)}
          >
            {nameOf(subject)} as {words}
          </Button>
        ))}
      </div>
      <SnapChoice />
      <Fold title="All formats">
        {subjectsOf(model).map((subject) => (
          <Fragment key={subject}>
            <div className="formats" role="group" aria-label={`${nameOf(subject)} formats`}>
              <span className="soft">{nameOf(subject)}</span>
              <div className="row wrap">
                {formatsOf(subject, dimension).map(({ label, extensions }) => (
                  <Button key={label} onClick={save(subject, extensions[0])}>
                    {label}
                  </Button>
                ))}
              </div>
            </div>
            {subject === 'regions' && <VoxelSize unit={model?.unit} />}
          </Fragment>
        ))}
      </Fold>
    </>
  );
}

export function ExportMenu() {
  const idle = useViewer((state) => state.loading || !state.model?.keys.length);
  return (
    <Popover button={{ icon: Download, look: 'primary', disabled: idle, children: 'Export' }}>
      {(close) => <Choices close={close} />}
    </Popover>
  );
}

/** Says that a file is on its way, if that takes more than a moment. */
export function Writing() {
  const name = useAnalysis((state) => state.writing);
  return (
    name && (
      <div className="chip card row working">
        Writing {name} <progress aria-label="Writing" />
      </div>
    )
  );
}
