/** The bytes in a gzip of one member, inflated as they are asked for. Going back means starting again. */
import { Gunzip } from 'fflate';
import type { Stored } from '../input/input-file.ts';

/** Deflate makes at most 1,032 times as much of this. */
const STEP_BYTES = 2 ** 14;

export class Inflated implements Stored {
  private gunzip?: Gunzip;
  /** How much of the gzip has been read. */
  private used = 0;
  /** What has been inflated and may be asked for again, from `start` up to `end`. */
  private chunks: Uint8Array[] = [];
  private start = 0;
  private end = 0;

  /** @param packed must have been found sound, and to unpack to this length */
  constructor(
    private readonly packed: Uint8Array,
    readonly length: number,
  ) {}

  subarray(start: number, end: number): Uint8Array {
    const gunzip = this.gunzip && start >= this.start ? this.gunzip : this.restart();
    for (this.dropUpTo(start); this.end < end; this.dropUpTo(start)) {
      gunzip.push(this.packed.subarray(this.used, (this.used += STEP_BYTES)), this.used >= this.packed.length);
    }
    const bytes = new Uint8Array(end - start);
    let at = this.start;
    for (const chunk of this.chunks) {
      if (at < end) bytes.set(chunk.subarray(Math.max(start - at, 0), end - at), Math.max(at - start, 0));
      at += chunk.length;
    }
    return bytes;
  }

  withTables(): Promise<never> {
    return Promise.reject(new Error('A database is unpacked whole.'));
  }

  private restart(): Gunzip {
    this.chunks = [];
    this.used = this.start = this.end = 0;
    return (this.gunzip = new Gunzip((chunk) => {
      this.chunks.push(chunk);
      this.end += chunk.length;
    }));
  }

  private dropUpTo(position: number): void {
    while (this.chunks.length > 0 && this.start + this.chunks[0].length <= position) {
      this.start += this.chunks[0].length;
      this.chunks.shift();
    }
  }
}
