/**
 * Refuses an overlay that cannot fit in memory, as early as that can be told: from samples of the files before they are
 * read, and again as features come in. Every figure is a floor, below what the leanest run of its kind was measured to
 * need, so work that would fit is not refused. Work that passes may still run out, which `supervise.ts` reports.
 */
import { extname } from 'node:path';
import type { Feature } from '../features/feature.ts';
import { fewestFeaturesIn } from '../formats/count-features.ts';
import type { Bytes } from '../formats/input/decode.ts';
import type { InputFile } from '../formats/input/input-file.ts';
import { inMegabytes } from '../formats/input/limits.ts';
import type { StoredSource } from '../formats/input/source.ts';
import { availableMemory, type Capacity } from './capacity.ts';
import { outOfMemoryIn, sizeOf } from './supervise.ts';

/** Bytes of heap for a feature that is overlaid, and for one that is only listed. */
const [OVERLAID, LISTED] = [1200, 400];
/** What a report adds to those, and what it adds besides for the surfaces of a solid that is overlaid. */
const [REPORTED, SURFACES] = [300, 900];
/** A text up to this length may be held once for all features that have it. */
const SHARED_TEXT = 10;
/** Bytes beside the heap for a vertex of a solid, with its share of triangles and of the result, and for any other. */
const [SOLID_VERTEX, VERTEX] = [70, 24];
/** Node and the program, before any input. */
const PROGRAM = 60 * 2 ** 20;

/** No feature is written in fewer bytes. A file that is too small to matter even so is not sampled. */
const LEAST_TEXT = 60;

/** What so many features of a file need says something of the rest of it, and what so many files need, of the others. */
const [TELLING_FEATURES, TELLING_FILES] = [500, 3];
/** The part that has been read may be the densest, so the rest counts for only this share of what it suggests. */
const CAUTION = 0.5;

/** The sums are looked at whenever they have grown by this many features. */
const CHECK_EVERY = 250;

export interface Work {
  /** Only part of the input is overlaid. Nothing says where in a file that part is. */
  hasRectangle: boolean;
  /** A report is made, if only for the summary. */
  isReported: boolean;
}

interface Need {
  features: number;
  heap: number;
  beside: number;
}

const noNeed = (): Need => ({ features: 0, heap: 0, beside: 0 });

function addTo(sum: Need, { features, heap, beside }: Need, times = 1): void {
  sum.features += times * features;
  sum.heap += times * heap;
  sum.beside += times * beside;
}

function heapOf(attributes: Feature['attributes']): number {
  let bytes = 0;
  for (const value of Object.values(attributes))
    bytes += 8 + (typeof value === 'string' && value.length > SHARED_TEXT ? value.length : 0);
  return bytes;
}

/** A file that was named, or is in a folder that was. */
interface Input {
  /** Files of one kind need about the same for each of their bytes. Undefined if some of its features are not read. */
  kind?: string;
  size: number;
  /** Undefined until it has been sampled. */
  fewest?: number;
  kept: Need;
}

export class Forecast {
  private readonly inputs = new Map<string, Input>();
  private readonly capacity: Capacity;
  private readonly work: Work;
  private current?: Input;
  private unchecked = 0;

  constructor(sources: (StoredSource & { entries?: { name: string }[] })[], work: Work, capacity = availableMemory()) {
    this.capacity = capacity;
    this.work = work;
    for (const { name, data, stored, entries, settings = {} } of sources) {
      const isWhole = !settings.types?.length && settings.lod === undefined;
      for (const path of entries?.map((entry) => entry.name) ?? [name]) {
        const kind = isWhole
          ? `${entries ? name : ''} ${extname(path.replace(/\.gz$/i, ''))}${extname(path)}`
          : undefined;
        const input: Input = { kind, size: sizeOf(path), kept: noNeed() };
        this.inputs.set(path, input);
        if (!entries && typeof data !== 'string') this.sample(input, stored ?? data);
      }
    }
    this.check();
  }

  /** Throws if it is now clear that the overlay will not fit. */
  add(features: Feature[], file: InputFile): void {
    const input = this.inputOf(file);
    const { kept } = input;
    // A packed file is seen unpacked only now.
    if (kept.features === 0 && !input.fewest) this.sample(input, file.whole);
    const { hasRectangle, isReported } = this.work;
    for (const { shape, vertices, attributes } of features) {
      const isListed = hasRectangle || shape.kind === 'unusable';
      kept.heap += (isListed ? LISTED : OVERLAID) + heapOf(attributes);
      if (isReported) kept.heap += REPORTED + (shape.kind === 'solids' && !isListed ? SURFACES : 0);
      kept.beside += ((shape.kind === 'solids' && !isListed ? SOLID_VERTEX : VERTEX) * vertices.length) / 3;
    }
    kept.features += features.length;
    this.current = input;
    this.unchecked += features.length;
    if (this.unchecked >= CHECK_EVERY) this.check();
  }

  forget(file: InputFile): void {
    this.inputOf(file).kept = noNeed();
  }

  /** What is in an archive, or in a database, has that file's name before its own. */
  private inputOf({ name }: InputFile): Input {
    for (let end = name.length; end > 0; end = name.lastIndexOf('/', end - 1)) {
      const input = this.inputs.get(name.slice(0, end));
      if (input) return input;
    }
    const input = { size: 0, kept: noNeed() };
    this.inputs.set(name, input);
    return input;
  }

  private sample(input: Input, bytes: Bytes): void {
    const { heap, total } = this.capacity;
    const couldMatter = (bytes.length / LEAST_TEXT) * OVERLAID > Math.min(heap, total) / 100;
    if (input.kind !== undefined && couldMatter) input.fewest = fewestFeaturesIn(bytes);
  }

  private check(): void {
    this.unchecked = 0;
    const { features, heap, beside } = this.need();
    const { capacity } = this;
    const refuse = (bytes: number, limit: string) => {
      const count = Number(features.toPrecision(2)).toLocaleString('en');
      return outOfMemoryIn(
        [...this.inputs.keys()],
        ` (about ${count} features or more need at least ${inMegabytes(bytes)}, and ${limit})`,
      );
    };
    if (PROGRAM + heap + beside > capacity.total + capacity.swap)
      throw refuse(PROGRAM + heap + beside, `there are ${inMegabytes(capacity.total)}`);
    if (heap > capacity.heap) throw refuse(heap, `Node may use ${inMegabytes(capacity.heap)}`);
  }

  private need(): Need {
    const sum = noNeed();
    const { hasRectangle, isReported } = this.work;
    const floor: Need = {
      features: 1,
      heap: (hasRectangle ? LISTED : OVERLAID) + (isReported ? REPORTED : 0),
      beside: 0,
    };
    const kinds = new Map<string | undefined, { files: number; size: number; need: Need; unread: number }>();
    for (const input of this.inputs.values()) {
      const { kind, size, kept, fewest = 0 } = input;
      const rest = input === this.current || kept.features === 0 ? Math.max(fewest - kept.features, 0) : 0;
      addTo(sum, kept);
      addTo(sum, floor, rest);
      if (kept.features >= TELLING_FEATURES) {
        sum.heap += CAUTION * rest * Math.max(kept.heap / kept.features - floor.heap, 0);
        if (!hasRectangle) sum.beside += (CAUTION * rest * kept.beside) / kept.features;
      }

      const alike = kinds.get(kind) ?? { files: 0, size: 0, need: noNeed(), unread: 0 };
      kinds.set(kind, alike);
      if (kept.features + fewest === 0) alike.unread += size;
      if (kept.features === 0 || input === this.current) continue;
      addTo(alike.need, hasRectangle ? floor : kept, hasRectangle ? kept.features : 1);
      alike.files++;
      alike.size += size;
    }
    for (const [kind, { files, size, need, unread }] of kinds)
      if (kind !== undefined && files >= TELLING_FILES && size > 0) addTo(sum, need, (CAUTION * unread) / size);
    return sum;
  }
}
