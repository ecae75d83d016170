/** A hill as contours, a road that runs through it at its own heights, and a stream that is drawn too far from its gully. */

export const [EAST, NORTH] = [190_000, 315_000];

const at = (x: number, y: number, ...z: number[]) => [+(EAST + x).toFixed(1), +(NORTH + y).toFixed(1), ...z];

const line = (id: string, coordinates: number[][], properties = {}) =>
  JSON.stringify({ type: 'Feature', id, properties, geometry: { type: 'LineString', coordinates } });

const collection = (features: string[]) =>
  `{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:28992"}},"features":[\n${features.join(',\n')}\n]}\n`;

/** Spurs and gullies fade towards the foot, and the summit lies to the west. */
function contour(level: number): string {
  const radius = [150, 118, 98, 81, 66, 52, 39, 27, 14][level];
  const ring = Array.from({ length: 49 }, (_, corner) => {
    const angle = (2 * Math.PI * (corner % 48)) / 48;
    const reach = radius * (1 + Math.min(level, 3) * (0.06 * Math.cos(3 * angle + 1) + 0.02 * Math.sin(5 * angle)));
    return at(1.25 * reach * Math.cos(angle) - 2 * level, 0.9 * reach * Math.sin(angle));
  });
  return line(`c${level}`, ring, { elev: 100 + 5 * level });
}

function road(): string {
  const points = Array.from({ length: 13 }, (_, step) =>
    at(22 * step - 132, 10 * Math.cos(step / 2 - 3) - 72, +(102 + 10 * Math.sin((Math.PI * step) / 12)).toFixed(1)),
  );
  return line('a', points);
}

export const hillFiles = (): Record<string, string> => ({
  'contours.geojson': collection(Array.from({ length: 9 }, (_, level) => contour(level))),
  'road.geojson': collection([road()]),
  'stream.geojson': collection([line('b', [at(5, 12), at(38, 30), at(62, 22), at(66, 0), at(110, 8), at(170, 20)])]),
});
