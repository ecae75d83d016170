/** What GDAL and the national mapping agencies call a contour's height. */
export const USUAL_NAMES = [
  'elev',
  'elevation',
  'contour',
  'contourelevation',
  'contourele',
  'ele',
  'prop_value',
  'z',
  'height',
];
