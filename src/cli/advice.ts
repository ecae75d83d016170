/** What the command adds to the core's messages: the flags that mend what they tell of. */
import type { Advice } from '../features/remedy.ts';
import type { Failure } from '../result/types.ts';

export const ADVICE: Advice = {
  'needs-height': (layer = 'LAYER') => `Use --height ${layer}=VALUE.`,
  'needs-level': (layer = 'LAYER') =>
    `Give them a level with --base ${layer}=VALUE, or lay them on the ground with --stand ${layer}=TERRAIN.`,
  'heights-dropped': () => 'Use --spatial to measure in 3D, or --flat if the plan is meant.',
  'tubes-meshed': () => 'Use --sides to set this.',
  'needs-ground': () => 'For the solid beneath a terrain, use --ground.',
  'raster-simplified': () => 'Use --max-error to set this.',
  'lines-left-out': () => 'Use --no-regularise to keep them.',
  'needs-encoding': () => 'Name the code page with --encoding, such as windows-1250 or cp932.',
  'needs-columns': () => 'Choose the columns with --columns, by name or number: X,Y,Z, or the one with the geometry.',
  'needs-decimal': () => 'Say which with --decimal point or --decimal comma.',
  'needs-memory': () =>
    'Use "tetralay split" to cut the input into tiles, and "tetralay merge" to join their reports. Or crop or coarsen ' +
    'it, or give Node more, as with NODE_OPTIONS=--max-old-space-size=16000 (in MB).',
  'heights-from-levels': () => 'Use --level-height to set this, or --flat for a 2D overlay.',
  'starts-at-min-height': () => 'If it means something else, use --min-height 0.',
  'needs-system': (layer = 'LAYER') =>
    `Name its system with --crs ${layer}=CODE: EPSG:4326 for degrees, or local for plain numbers.`,
  'swapped-axes': (layer) => `Say which with --swap-axes ${layer ? `${layer}=` : ''}yes or no.`,
  'axes-exchanged': () => 'If that is wrong, use --swap-axes LAYER=no.',
  'no-datum-shift': (layer = 'LAYER') =>
    `Give a grid with --shift-grid ${layer}=FILE.gsb, or a code or a definition with +towgs84 in --crs.`,
  'needs-move': (layer = 'LAYER') =>
    `If they should meet, use --move ${layer}=0,0,HEIGHT, or --stand ${layer}=TERRAIN, or --base for footprints.`,
  'needs-value': (layer = 'LAYER') => `Choose it with --value ${layer}=NAME.`,
  'needs-clip': (layer = 'LAYER') => `Use --voronoi ${layer}=CLIP, with a layer or a box, to set this.`,
  'needs-threshold': () =>
    'For the solid in which a field reaches a value, use --above; for that beneath a terrain, --ground.',
  'only-clips': () => 'To keep it, leave it out of --voronoi and name it in --select.',
  'needs-bbox': () => 'Make each report with --bbox.',
  'choose-types': () => 'Use --type to choose tables or CAD layers.',
};

/** The text of a fault's file, with the command that shows the fault again. */
export function withCommand({ name, text, bbox }: Failure['reproduction']): string {
  const command = `tetralay overlay ${name} --crs local --check${bbox ? ` --bbox=${bbox.join()}` : ''}`;
  return name.endsWith('.obj') ? `# ${command}\n${text}` : JSON.stringify({ command, ...JSON.parse(text) });
}
