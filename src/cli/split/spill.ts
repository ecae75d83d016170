/** What does not fit in memory. The files have no name, so they are gone when the process ends, however it ends. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { ByteReader, ByteWriter } from '../../formats/tile/bytes.ts';
import { attempt } from '../files.ts';

/** Where something is in a spill. */
export type Extent = [start: number, length: number];

export class Spill {
  private descriptor?: number;
  private length = 0;

  constructor(private readonly folder: string) {}

  put(bytes: Uint8Array): Extent {
    const start = this.length;
    attempt(this.folder, 'written', () => {
      const descriptor = (this.descriptor ??= this.open());
      for (let at = 0; at < bytes.length;) at += fs.writeSync(descriptor, bytes, at, bytes.length - at, start + at);
    });
    this.length += bytes.length;
    return [start, bytes.length];
  }

  get([start, length]: Extent): Buffer {
    const bytes = Buffer.allocUnsafeSlow(length);
    for (let at = 0; at < length;) {
      const count = attempt(this.folder, 'read', () =>
        fs.readSync(this.descriptor ?? -1, bytes, at, length - at, start + at),
      );
      if (count === 0) throw new Error('A spill has become shorter.');
      at += count;
    }
    return bytes;
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private open(): number {
    const path = join(this.folder, `.tetralay-${randomUUID()}.part`);
    const descriptor = fs.openSync(path, 'wx+', 0o600);
    fs.unlinkSync(path);
    return descriptor;
  }
}

/** Makes the spills of one command, and closes those that are left. */
export class Spills {
  private readonly open: Spill[] = [];

  constructor(readonly folder: string) {}

  create(): Spill {
    this.open.push(new Spill(this.folder));
    return this.open[this.open.length - 1];
  }

  close(): void {
    for (const spill of this.open.splice(0)) spill.close();
  }
}

const HELD_BYTES = 2 ** 22;
/** What a bucket takes in memory before anything is in it. */
const BUCKET_BYTES = 1200;
/** Two doubles: the extent of the bucket's segment before this one. */
const LINK_BYTES = 16;

/** Sorts records into numbered buckets. Each is a chain of segments in a spill, so only its last is remembered. */
export class Buckets {
  private readonly last = new Map<number, Extent>();
  private readonly held = new Map<number, ByteWriter>();
  private heldBytes = 0;

  constructor(private readonly spill: Spill) {}

  add(key: number, record: Uint8Array): void {
    let segment = this.held.get(key);
    if (!segment) {
      this.held.set(key, (segment = new ByteWriter()));
      segment.raw(new Uint8Array(Float64Array.from(this.last.get(key) ?? [0, 0]).buffer));
      this.heldBytes += BUCKET_BYTES;
    }
    segment.block(record);
    this.heldBytes += record.length;
    if (this.heldBytes > HELD_BYTES) this.flush();
  }

  /** In the order in which they were added. */
  *records(key: number): Generator<Uint8Array> {
    this.flush();
    const segments: Extent[] = [];
    for (let next = this.last.get(key); next?.[1];) {
      segments.push(next);
      const link = new Float64Array(this.spill.get([next[0], LINK_BYTES]).buffer);
      next = [link[0], link[1]];
    }
    for (const segment of segments.reverse())
      yield* new ByteReader(this.spill.get(segment).subarray(LINK_BYTES)).blocks();
  }

  addJson(key: number, value: unknown): void {
    this.add(key, Buffer.from(JSON.stringify(value)));
  }

  *jsons<Value>(key: number): Generator<Value> {
    const decoder = new TextDecoder();
    for (const record of this.records(key)) yield JSON.parse(decoder.decode(record));
  }

  private flush(): void {
    for (const [key, { bytes }] of this.held) this.last.set(key, this.spill.put(bytes));
    this.held.clear();
    this.heldBytes = 0;
  }
}
