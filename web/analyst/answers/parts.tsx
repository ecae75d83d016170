/** What the tables of answers share. */
import { Download } from 'lucide-react';
import { useCallback } from 'react';
import type { Subject } from '../../../src/formats/write/registry.ts';
import { flyToFeatures } from '../../scene/camera.ts';
import { END, useViewer } from '../../state/store.ts';
import { goTo } from '../../state/time.ts';
import { Button } from '../../ui/controls.tsx';
import { formatSize } from '../../ui/format.ts';
import type { Column } from '../../ui/table.tsx';
import { exportResult } from '../export/exporting.ts';
import { pickOut } from './selecting.ts';

export interface FeatureRow {
  features: number[];
}

/** The height of a row with two lines, in rem. */
export const TALL_ROW = 2.5;

const KEPT_LETTERS = 6;

export function Lines({ texts, title }: { texts: string[]; title?: string }) {
  return (
    <div className="two-lines" title={title ?? texts.join('\n')}>
      {texts.map((text, i) => (
        <span key={i}>{text}</span>
      ))}
    </div>
  );
}

/** A long name loses its middle, since ids that are alike differ at the end. */
function Name({ name }: { name: string }) {
  const letters = [...name];
  return (
    <span className="name">
      <span>{letters.slice(0, -KEPT_LETTERS).join('')}</span>
      <span>{letters.slice(-KEPT_LETTERS).join('')}</span>
    </span>
  );
}

export function namesColumn<Row>(title: string, namesOf: (row: Row) => string[]): Column<Row> {
  const cell = (row: Row) => (
    <div className="two-lines" title={namesOf(row).join('\n')}>
      {namesOf(row).map((name, i) => (
        <Name key={i} name={name} />
      ))}
    </div>
  );
  return { title, cell, sortBy: (row) => namesOf(row).join() };
}

export function sizeColumn<Row>(title: string, sizeOf: (row: Row) => number, width = '5.75rem'): Column<Row> {
  const cell = (row: Row) => <span title={String(sizeOf(row))}>{formatSize(sizeOf(row))}</span>;
  return { title, width, numeric: true, cell, sortBy: sizeOf };
}

/** Whether a row's features are those selected in the scene. */
export function useIsChosen(): (row: FeatureRow) => boolean {
  const chosen = useViewer(({ selection }) => (selection && 'features' in selection ? selection.features.join() : ''));
  return useCallback((row) => row.features.join() === chosen, [chosen]);
}

export async function showFeatures({ features }: FeatureRow): Promise<void> {
  pickOut(features);
  await goTo(END);
  flyToFeatures(features);
}

export function SaveTable({ subject }: { subject: Subject }) {
  return (
    <Button icon={Download} title="Save this table as a spreadsheet" onClick={() => exportResult(subject, '.csv')}>
      Save
    </Button>
  );
}

/** Stands in for a table that has no rows yet, or none at all. */
export function NoRows({ rows, children }: { rows: unknown[] | undefined; children: string }) {
  const cancelled = useViewer((state) => state.progress?.state === 'cancelled');
  if (rows?.length) return null;
  const waiting = cancelled ? 'The overlay was cancelled. Resume it to get this answer.' : 'Waiting for the overlay…';
  return <p className="empty">{rows ? children : waiting}</p>;
}

export function Incomplete() {
  const faulty = useViewer((state) => !!state.progress?.faults.length);
  return (
    faulty && (
      <p className="incomplete small" role="alert">
        Some features are missing here, through a fault in Tetralay. The Export menu has a file that shows it.
      </p>
    )
  );
}
