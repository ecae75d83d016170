/** The analyst's part of the viewer: layers, answers and files. */
import type { Extension } from '../extension.ts';
import { ExportMenu } from './export-menu.tsx';
import { LayersPanel } from './layers-panel.tsx';

export const analyst: Extension = {
  panels: [{ id: 'layers', title: 'Layers', slot: 'data', Component: LayersPanel }],
  Header: ExportMenu,
};
