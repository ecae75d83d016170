/** Every sample, in the order of the Project menu. */
import { DISTRICT_SAMPLES } from '../answers/district.ts';
import { POINT_SAMPLES } from '../answers/point-samples.ts';
import { STOREY } from '../clashes/sample.ts';
import { type Sample, STREET } from '../samples/samples.ts';
import { TERRAIN_SAMPLES } from '../terrain/samples.ts';

export const MAIN_SAMPLES: Sample[] = [STREET, STOREY, ...TERRAIN_SAMPLES, ...POINT_SAMPLES];

export const SAMPLES: Sample[] = [...MAIN_SAMPLES, ...DISTRICT_SAMPLES];
