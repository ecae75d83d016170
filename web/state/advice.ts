/** What the viewer adds to the core's messages: the controls that mend what they tell of. */
import { type Advice, advised } from '../../src/viewing.ts';

const ADVICE: Advice = {
  'needs-height': (layer = 'the layer') => `Set "Height" in the settings of ${layer}.`,
  'needs-level': (layer = 'the layer') => `Set "Level" or "Stand on" in the settings of ${layer}.`,
  'heights-dropped': (layer = 'the layer') => `To measure in 3D, tick "Keep in 3D" in the settings of ${layer}.`,
  'tubes-meshed': () => '"Sides" in the layer’s settings sets this.',
  'needs-ground': () => 'For the solid beneath a terrain, press "Use as ground" in Layers.',
  'raster-simplified': () => '"Height error" in the layer’s settings sets this.',
  'lines-left-out': () => '"Keep edges and points" keeps them.',
  'needs-encoding': () => 'Set "Encoding" in the layer’s settings, or save the file as UTF-8.',
  'needs-columns': () => 'Name the columns x, y and z in the file, or set "Columns" in the layer’s settings.',
  'needs-decimal': () => '"Decimal mark" in the layer’s settings sets this.',
  'needs-memory': () => 'Crop, coarsen or split the file, or use the command, which can take more than a page.',
  'heights-from-levels': () => '"Storey height" in the layer’s settings sets this.',
  'starts-at-min-height': () => 'If it means something else, set "Open below" to 0 in the layer’s settings.',
  'needs-system': (layer = 'the layer') =>
    `Set "Coordinate system" in the settings of ${layer}: EPSG:4326 for degrees, or local for plain numbers.`,
  'swapped-axes': (layer = 'the layer') => `Set "Order of axes" in the settings of ${layer}.`,
  'axes-exchanged': () => 'If that is wrong, set "Order of axes" in the layer’s settings.',
  'no-datum-shift': (layer = 'the layer') =>
    `Choose a "Shift grid" in the settings of ${layer}, or give its "Coordinate system" as a code or with +towgs84.`,
  'needs-move': (layer = 'the layer') =>
    `If they should meet, move ${layer} up or down, or set "Stand on" or "Starting from" in its settings.`,
  'needs-value': () => 'Choose its "Value".',
  'needs-clip': () => '"Clip to" in the layer’s settings sets this.',
  'needs-threshold': () => 'Set "At least" in the layer’s settings, or tick "Ground".',
  'only-clips': () => 'To keep it, clear "Clip to" and select it.',
  'needs-bbox': () => 'Reports are added up by the command, from overlays of adjacent rectangles.',
  'choose-types': () => '"Types" in the layer’s settings chooses tables or CAD layers.',
};

export const withAdvice = (message: string): string => advised(message, ADVICE);
