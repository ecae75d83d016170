/** What the analyst has chosen. It lasts while the work does, and is saved with it. */
import { create } from 'zustand';
import type { ChangeOptions, FindingList, SelectionMistake, Statistic, ValidationOptions } from '../../src/viewing.ts';
import { NO_CHECKING, useChecking } from './checking.ts';
import { useViewer, type Work } from './store.ts';

/** Layers are named. What is not chosen has a default. */
export interface DrapeChoice {
  terrain?: string;
  /** The raster or the image that colours the terrain. The empty name chooses its heights over any image. */
  colour?: string;
  /** The raster is a scanned map or a shaded relief, and is shown as it looks. */
  asImage?: boolean;
  statistic?: Statistic;
  /** The height errors of a hierarchy, down to the level that is draped on. */
  levels?: number[];
}

/** The tables of the Regions tab, and of the Contacts tab. They are saved in projects, so the names never change. */
export const REGION_TABLES = ['regions', 'section', 'lines', 'changes'] as const;
export const CONTACT_TABLES = ['contacts', 'features', 'kinds', 'faces', 'relations'] as const;

export interface Analysis {
  /** The selection's expression as it is typed. */
  typed: string;
  /** The last expression that could be read. The scene and the exports follow it. */
  select?: string;
  /** Why what is typed cannot be read. */
  mistake?: SelectionMistake;
  /** What is probably a slip in it, such as a value that no feature has. */
  doubts?: string[];
  /** What the selection is summed by, each as `layer.attribute`. */
  by: string[];
  compare?: ChangeOptions;
  /** The key of the line whose log is open. */
  line?: string;
  regionTable: (typeof REGION_TABLES)[number];
  contactTable: (typeof CONTACT_TABLES)[number];
  /** In 2D, whether a selection is its areas alone. */
  regularise: boolean;
  tolerance: number;
  /** The id of the source that has the handles. */
  moving?: string;
  /** The list that the Validity panel shows. */
  findings: FindingList;
  /** The tolerances and the ignored errors of validation, where they are not the usual ones. */
  validation: ValidationOptions;
  /** The size that exports are snapped at, or 0 for none. Without it, they get the size that suits the model. */
  snap?: number;
  /** The edge of a voxel in exports. Without it, the grid gets the size that suits the model. */
  voxel?: number;
  drape: DrapeChoice;
  /** The name of the file that is being made. */
  writing?: string;
}

export const NO_ANALYSIS: Analysis = {
  typed: '',
  by: [],
  regionTable: 'regions',
  contactTable: 'contacts',
  regularise: true,
  tolerance: 0,
  findings: 'errors',
  validation: {},
  drape: {},
};

export const useAnalysis = create<Analysis>(() => NO_ANALYSIS);

const firstVersionId = (id: string): string => id.split('+')[0];

/** The id of a source's next version. It begins with that of the first, so both are known for the same work. */
export const nextVersionId = (id: string): string => `${firstVersionId(id)}+${Date.now().toString(36)}`;

/** Whether one work is a later state of the other. */
export const sharesSource = (a: Work, b: Work): boolean =>
  a.sources.some(({ id }) => b.sources.some((other) => firstVersionId(other.id) === firstVersionId(id)));

/** From now on, forgets the analysis whenever other work is opened. */
export function forgetWithWork(onForget: () => void): void {
  useViewer.subscribe(({ work }, before) => {
    if (work === before.work || sharesSource(work, before.work)) return;
    onForget();
    useAnalysis.setState(NO_ANALYSIS, true);
    useChecking.setState(NO_CHECKING, true);
    // A height means nothing in another place.
    const { view } = useViewer.getState();
    if (view.section?.axis === 2) useViewer.setState({ view: { ...view, section: undefined } });
  });
}
