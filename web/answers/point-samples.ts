/** The samples of what is made from points. Their files are made when one is opened. */
import type { LayerSettings } from '../../src/viewing.ts';
import type { Sample } from '../samples/samples.ts';
import { useAnalysis } from '../state/analysis.ts';
import { showPanel } from '../state/view.ts';

/** The settings are those of the table. */
const filesOf = (maker: 'noiseFiles' | 'rainFiles', settings: LayerSettings) => async () =>
  Object.entries((await import('../../shapes/fields.ts'))[maker]()).map(([name, data]) =>
    name.endsWith('.csv') ? { name, data, settings } : { name, data },
  );

export const POINT_SAMPLES: Sample[] = [
  {
    id: 'noise',
    title: 'Sample: homes in the noise',
    files: filesOf('noiseFiles', { above: 65 }),
    show: () => showPanel('answers', 'clashes'),
  },
  {
    id: 'rain',
    title: 'Sample: the nearest rain gauge',
    files: filesOf('rainFiles', { voronoi: 'catchment' }),
    show() {
      useAnalysis.setState({ by: ['gauges.id'] });
      showPanel('answers', 'select');
    },
  },
];
