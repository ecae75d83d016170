/** A terrain with its colour image. What lies beyond the image, or where that is clear, stays plain. */
import { useEffect } from 'react';
import { BufferAttribute, BufferGeometry, Mesh, Texture } from 'three';
import { pointAt } from '../../src/geometry/vector.ts';
import type { Tin } from '../../src/viewing.ts';
import { useStage } from '../scene/camera.ts';
import { makeMaterial, SOLID } from '../scene/materials.ts';
import { notify } from '../state/notices.ts';
import { useViewer } from '../state/store.ts';

const VERTEX = /* glsl */ `
  varying vec2 place;
  void main() { tint = vec4(1.0); place = uv; gl_Position = project(position); }`;

const FRAGMENT = /* glsl */ `
  uniform sampler2D image;
  varying vec2 place;
  void main() {
    vec4 pixel = texture2D(image, place);
    float shown = place == clamp(place, 0.0, 1.0) ? pixel.a : 0.0;
    // The scene's soft light would leave the relief hidden under a busy image. With this sun, level ground keeps its colours.
    vec3 sun = (viewMatrix * vec4(-0.5, 0.5, 0.707, 0.0)).xyz;
    float light = 0.5 + 0.707 * max(dot(normalize(cross(dFdx(seen), dFdy(seen))), sun), 0.0);
    gl_FragColor = finish(vec4(light * mix(vec3(0.784), pixel.rgb, shown), 1.0));
  }`;

export function ImageOnTerrain({ tin: { points, triangles, image } }: { tin: Tin }) {
  const stage = useStage((state) => state.stage);
  const model = useViewer((state) => state.model);
  useEffect(() => {
    if (!stage || !image) return;
    const positions = new Float32Array(points.length);
    for (let at = 0; at < points.length; at += 3) positions.set(stage.space.fromWorld(pointAt(points, at / 3)), at);
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('uv', new BufferAttribute(Float32Array.from(image.uv), 2))
      .setIndex(new BufferAttribute(triangles, 1));
    const texture = Object.assign(new Texture<ImageBitmap>(), { flipY: false, anisotropy: 8 });
    const material = makeMaterial(stage.shared, VERTEX, FRAGMENT, {
      ...SOLID,
      uniforms: { image: { value: texture } },
    });
    const drawing = stage.addDrawing();
    drawing.object.add(new Mesh(geometry, material));
    let isShown = true;
    const show = (bitmap: ImageBitmap) => {
      if (!isShown) return bitmap.close();
      Object.assign(texture, { image: bitmap, needsUpdate: true });
      drawing.redraw();
    };
    createImageBitmap(new Blob([image.data.slice()], { type: image.type }), { premultiplyAlpha: 'none' }).then(
      show,
      () => notify('error', 'The image is damaged, or too large for this browser, so the terrain stays plain.'),
    );
    return () => {
      isShown = false;
      texture.image?.close();
      for (const held of [drawing, geometry, material, texture]) held.dispose();
    };
  }, [stage, model, points, triangles, image]);
  return null;
}
