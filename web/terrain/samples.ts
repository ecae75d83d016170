/** The samples of terrain, and how each is first shown. */
import { applyExpression } from '../answers/selecting.ts';
import type { Sample } from '../samples/samples.ts';
import { useAnalysis } from '../state/analysis.ts';
import { showPanel } from '../state/view.ts';
import { earthworksFiles, hillsideFiles, roadFiles } from './sample-files.ts';

export const TERRAIN_SAMPLES: Sample[] = [
  {
    id: 'earthworks',
    title: 'Sample: cut and fill',
    files: earthworksFiles,
    show() {
      applyExpression('before ^ after');
      showPanel('detail', 'terrain');
    },
  },
  {
    id: 'hillside',
    title: 'Sample: a map on a hillside',
    files: hillsideFiles,
    show() {
      useAnalysis.setState({ drape: { colour: 'moisture' } });
      showPanel('detail', 'terrain');
    },
  },
  {
    id: 'road',
    title: 'Sample: a road through a hill',
    files: roadFiles,
    show: () => showPanel('detail', 'terrain'),
  },
];
