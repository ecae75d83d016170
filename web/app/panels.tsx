/** The panels, in the order of their tabs. */
import { type ComponentType, lazy } from 'react';
import { RegionsTab } from '../answers/regions-tab.tsx';
import { LayersPanel } from '../layers/panel.tsx';
import type { Slot } from '../state/store.ts';

interface TabPanel {
  /** Saved in projects, so it never changes. */
  id: string;
  title: string;
  Component: ComponentType;
  /** It keeps its marks in the scene while it is folded away. */
  lasting?: boolean;
}

const ClashesPanel = lazy(() => import('../clashes/panel.tsx'));
const SelectPanel = lazy(() => import('../answers/select/panel.tsx'));
const ContactsPanel = lazy(() => import('../answers/contacts/panel.tsx'));
const ValidityPanel = lazy(() => import('../validity/panel.tsx'));
const TerrainPanel = lazy(() => import('../terrain/panel.tsx'));
const StepPanel = lazy(() => import('../watch/step-panel.tsx'));
const Inspector = lazy(() => import('./inspector.tsx'));
const ViewPanel = lazy(() => import('../watch/view-panel.tsx'));

export const PANELS: Record<Slot, TabPanel[]> = {
  data: [{ id: 'layers', title: 'Layers', Component: LayersPanel }],
  answers: [
    { id: 'regions', title: 'Regions', Component: RegionsTab },
    { id: 'clashes', title: 'Clashes', Component: ClashesPanel },
    { id: 'select', title: 'Select', Component: SelectPanel },
    { id: 'contacts', title: 'Contacts', Component: ContactsPanel },
  ],
  detail: [
    { id: 'step', title: 'Step', Component: StepPanel },
    { id: 'inspect', title: 'Inspect', Component: Inspector },
    { id: 'view', title: 'View', Component: ViewPanel },
    { id: 'validity', title: 'Validity', Component: ValidityPanel, lasting: true },
    { id: 'terrain', title: 'Terrain', Component: TerrainPanel, lasting: true },
  ],
};
