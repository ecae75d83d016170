/** Findings in the scene: the place of one, and the faces that repair added. */
import { useCallback } from 'react';
import { boxOf, extentOf, middleOf } from '../../src/geometry/box.ts';
import { pointAt, type Vec3 } from '../../src/geometry/vector.ts';
import type { ModelSummary, Finding } from '../../src/viewing.ts';
import { flyToPoint } from '../scene/camera.ts';
import { PALETTES } from '../scene/palette.ts';
import { useDrawing } from '../scene/use-drawing.ts';
import { ask } from '../state/client.ts';
import { useViewer } from '../state/store.ts';
import { useAnswer } from '../state/use-answer.ts';

async function flyToFinding({ feature, at }: Finding, { dimension }: ModelSummary) {
  const inScene = (point: Vec3): Vec3 => (dimension === 2 ? [point[0], point[1], 0] : point);
  const rings = (await ask('givenRings', feature)).map((ring) => ring.map(inScene));
  const box = boxOf(rings.flat(2));
  const place = at ? inScene(at) : rings.length > 0 ? middleOf(box) : undefined;
  if (place) flyToPoint(place, 0.75 * extentOf(box) || 1);
  return { rings, place };
}

/** Flies to the finding, and marks it within the outline of its feature. */
export function FindingMark({ model, finding, label }: { model: ModelSummary; finding: Finding; label: string }) {
  const found = useAnswer(() => flyToFinding(finding, model), [model, finding]);
  const palette = useViewer((state) => PALETTES[state.theme]);
  useDrawing(
    useCallback(
      (drawing, space) => {
        for (const ring of found?.rings ?? []) {
          const corners = ring.map((point) => space.fromWorld(point));
          corners.forEach((corner, i) =>
            drawing.stroke(corner, corners[(i + 1) % corners.length], palette.ink, 1.25, 0.6),
          );
        }
        if (!found?.place) return;
        const place = space.fromWorld(found.place);
        drawing.dot(place, palette.blocker, 20, 'diamond');
        drawing.label(place, label);
      },
      [found, label, palette],
    ),
    { onTop: true },
  );
  return null;
}

/** Skipped features are not drawn, so their places are. They are the loose ends of a layer's lines, for one. */
export function SkippedPlaces({ model, findings }: { model: ModelSummary; findings: Finding[] }) {
  const colour = useViewer((state) => PALETTES[state.theme].blocker);
  useDrawing(
    useCallback(
      (drawing, space) => {
        for (const { at } of findings) {
          if (at) drawing.dot(space.fromWorld(model.dimension === 2 ? [at[0], at[1], 0] : at), colour, 12, 'diamond');
        }
      },
      [findings, colour, model],
    ),
    { onTop: true },
  );
  return null;
}

/** They are mostly floors, so they are drawn over what hides them. With a feature, only its own are. */
export function AddedFaces({ model, feature }: { model: ModelSummary; feature?: number }) {
  const added = useAnswer(() => ask('addedFaces'), [model]);
  const colour = useViewer((state) => PALETTES[state.theme].reflex);
  const hiddenLayers = useViewer((state) => state.view.hiddenLayers);
  useDrawing(
    useCallback(
      (drawing, space) =>
        added?.owners.forEach((owner, triangle) => {
          if (owner !== (feature ?? owner) || hiddenLayers.includes(model.layers[model.featureLayers[owner]].name))
            return;
          const [a, b, c] = [0, 1, 2].map((i) => space.fromWorld(pointAt(added.corners, 3 * triangle + i)));
          drawing.triangle(a, b, c, colour, 0.8);
        }),
      [added, feature, colour, model, hiddenLayers],
    ),
    { onTop: true },
  );
  return null;
}
