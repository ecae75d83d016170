/**
 * The surfaces of all input features, or of all regions. Each vertex names its owner, and a texture gives each owner
 * its colour, so that selecting, hiding and fading touch no geometry.
 */
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  Group,
  LineSegments,
  Mesh,
  NoBlending,
  type ShaderMaterial,
  type ShaderMaterialParameters,
  type Side,
  Sphere,
  Vector2,
  Vector3,
} from 'three';
import type { Surfaces } from '../worker/messages.ts';
import { FLAT, LIT, makeMaterial, setWash, type Shared, SOLID } from './materials.ts';
import { rgbOf } from './palette.ts';

const WIDTH = 1024;

const VERTEX = /* glsl */ `
  uniform sampler2D looks;
  uniform vec3 jobs;
  uniform vec2 alphas;
  uniform vec3 ink;
  attribute vec2 tag;
  void main() {
    int owner = int(tag.x);
    tint = texelFetch(looks, ivec2(owner % ${WIDTH}, owner / ${WIDTH}), 0);
    bool shown = tag.y >= jobs.x && tag.y < jobs.y && tag.y != jobs.z && tint.a >= alphas.x && tint.a <= alphas.y;
    gl_Position = shown ? place(position) : vec4(2.0, 2.0, 2.0, 1.0);
    #ifdef CREASE
      tint = tint.a == 1.0 ? vec4(tint.rgb * 0.45, 0.75) : vec4(mix(tint.rgb, ink, 0.3), min(0.15 + 2.4 * tint.a, 0.9));
    #endif
    #ifdef PICK
      tint = vec4((ivec3(owner + 1) >> ivec3(16, 8, 0)) & 255, 255) / 255.0;
    #endif
  }`;

const OPAQUE = new Vector2(1, 1);
const SEE_THROUGH = new Vector2(0.001, 0.999);
const ANY = new Vector2(0.001, 1);

export class SurfaceSet {
  readonly object = new Group();
  /** Only what belongs to jobs from x up to but not y is drawn, and not what belongs to job z. */
  readonly jobs = new Vector3();
  /** Materials that draw each owner's number plus one: for the opaque owners, and for all. */
  readonly pickers: ShaderMaterial[];
  private readonly looks = { value: new DataTexture() };
  private readonly batches = new Map<Surfaces, Group>();
  private readonly solid: ShaderMaterial;
  private readonly veil: ShaderMaterial;
  private readonly crease: ShaderMaterial;

  /** Where two regions meet, each has its own copy of the face, so only one `side` of theirs may be drawn. */
  constructor(shared: Shared, side: Side, clipped = true) {
    const material = (fragment: string, alphas: Vector2, more: ShaderMaterialParameters) =>
      makeMaterial(shared, VERTEX, fragment, {
        uniforms: { looks: this.looks, jobs: { value: this.jobs }, alphas: { value: alphas } },
        clipped,
        ...more,
      });
    this.solid = material(LIT, OPAQUE, { ...SOLID, side });
    this.veil = material(LIT, SEE_THROUGH, { side });
    this.crease = material(FLAT, ANY, { defines: { CREASE: '' } });
    this.pickers = [OPAQUE, ANY].map((alphas) =>
      material(FLAT, alphas, { defines: { PICK: '' }, ...SOLID, side, blending: NoBlending }),
    );
  }

  /** The geometry of each batch's triangles. */
  get geometries(): BufferGeometry[] {
    return [...this.batches.values()].map((group) => (group.children[0] as Mesh).geometry);
  }

  setBatches(wanted: Surfaces[]): void {
    for (const [surfaces, group] of this.batches) {
      if (wanted.includes(surfaces)) continue;
      for (const part of group.children) (part as Mesh).geometry.dispose();
      group.removeFromParent();
      this.batches.delete(surfaces);
    }
    for (const surfaces of wanted) if (!this.batches.has(surfaces)) this.addBatch(surfaces);
  }

  /** Gives each owner its colour and opacity. An opacity of 0 hides it. */
  paint(owners: number, lookOf: (owner: number) => [colour: string, alpha: number]): void {
    const height = Math.floor(owners / WIDTH) + 1;
    const bytes = new Uint8Array(4 * WIDTH * height);
    const view = new DataView(bytes.buffer);
    let [anySolid, anyVeil] = [false, false];
    for (let owner = 0; owner < owners; owner++) {
      const [colour, alpha] = lookOf(owner);
      view.setUint32(4 * owner, rgbOf(colour) * 256 + Math.round(255 * alpha));
      anySolid ||= alpha === 1;
      anyVeil ||= alpha > 0 && alpha < 1;
    }
    this.looks.value.dispose();
    this.looks.value = Object.assign(new DataTexture(bytes, WIDTH, height), { needsUpdate: true });
    this.solid.visible = anySolid;
    this.veil.visible = anyVeil;
  }

  wash(ground: 'light' | 'dark' | undefined): void {
    for (const material of [this.veil, this.crease]) setWash(material, ground);
  }

  private addBatch(surfaces: Surfaces): void {
    const position = new BufferAttribute(surfaces.positions, 3);
    const tag = new BufferAttribute(surfaces.tags, 2);
    const [faces, lines] = [surfaces.triangles, surfaces.lines].map((indices) => {
      const geometry = new BufferGeometry().setAttribute('position', position).setAttribute('tag', tag);
      // Nothing is culled or sorted by it, and three would otherwise go through every vertex to find it.
      geometry.boundingSphere = new Sphere();
      return geometry.setIndex(new BufferAttribute(indices, 1));
    });
    const parts = [new Mesh(faces, this.solid), new Mesh(faces, this.veil), new LineSegments(lines, this.crease)];
    parts.forEach((part, renderOrder) => Object.assign(part, { frustumCulled: false, renderOrder }));
    const group = new Group().add(...parts);
    this.batches.set(surfaces, group);
    this.object.add(group);
  }
}
