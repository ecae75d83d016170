/** A footprint's attributes as extrusion looks them up: in any letter case, and wherever OpenStreetMap's tools put them. */
import { isRecord } from './expect.ts';
import type { Feature } from './feature.ts';

/** GDAL keeps the tags that have no column in one text: `"height"=>"20","roof:shape"=>"flat"`. */
const PACKED_TAG = /"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"/g;

/** Shapefiles cut names to ten letters, and databases have no colon in them. */
const OSM_NAME = /^(osm_?(way_)?id|@id|other_tags|building[:_](p|part|l|levels))$/;

export class Tags {
  /** The feature's own, which the lengths among its attributes follow. */
  readonly heightScale?: number;
  private readonly exact: Feature['attributes'];
  private readonly folded = new Map<string, unknown>();

  constructor({ attributes, heightScale }: Feature) {
    this.heightScale = heightScale;
    this.exact = attributes;
    this.add(Object.entries(attributes));
    for (const inner of ['tags', 'other_tags', 'all_tags'].map((name) => this.folded.get(name))) {
      if (isRecord(inner)) this.add(Object.entries(inner));
      if (typeof inner !== 'string') continue;
      this.add([...inner.matchAll(PACKED_TAG)].map(([, name, value]) => [name, value.replace(/\\(.)/g, '$1')]));
    }
  }

  /** Whether the feature comes from OpenStreetMap, where a length without a unit is in metres. */
  get isOsm(): boolean {
    return [...this.folded.keys()].some((name) => OSM_NAME.test(name));
  }

  /** The value under the first of the names that has one. */
  get(...names: string[]): unknown {
    for (const name of names) {
      const value = Object.hasOwn(this.exact, name) ? this.exact[name] : undefined;
      const found = isEmpty(value) ? this.folded.get(name.toLowerCase()) : value;
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private add(entries: [string, unknown][]): void {
    for (const [name, value] of entries) {
      if (!isEmpty(value) && !this.folded.has(name.toLowerCase())) this.folded.set(name.toLowerCase(), value);
    }
  }
}

const isEmpty = (value: unknown): boolean => value === undefined || value === null || value === '';
