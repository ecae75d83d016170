/**
 * Numbers in few bytes, for what is kept in bulk and seldom read. A whole number takes a byte for every seven bits, the
 * lowest first, and the top bit of a byte says that another follows (LEB128).
 */

/** Where some bytes are kept. Many records share one array, since an array of its own costs each 200 bytes. */
export interface Stored {
  bytes: Uint8Array;
  start: number;
}

/** A shared array lives as long as any record in it, so it is not large. */
const SHARED_BYTES = 2 ** 17;

const double = new Float64Array(1);
const bytesOfDouble = new Uint8Array(double.buffer);

/** Writes one record after another. */
export class ByteWriter {
  private draft = new Uint8Array(1024);
  private length = 0;
  private shared = new Uint8Array(0);
  private used = 0;

  /** From 0 to 2^53. */
  whole(value: number): void {
    this.makeRoom();
    const { draft } = this;
    let rest = value;
    for (; rest > 0x7fffffff; rest = Math.floor(rest / 128)) draft[this.length++] = (rest % 128) | 128;
    for (; rest > 127; rest >>= 7) draft[this.length++] = rest | 128;
    draft[this.length++] = rest;
  }

  /** From -2^52 to 2^52, numbered 0, -1, 1, -2, 2 and so on, so that small ones of either sign are short. */
  signed(value: number): void {
    this.whole(value < 0 ? -2 * value - 1 : 2 * value);
  }

  /** Any number, in eight bytes. */
  double(value: number): void {
    this.makeRoom();
    double[0] = value;
    for (let at = 0; at < 8; at++) this.draft[this.length++] = bytesOfDouble[at];
  }

  /** Ends the record. */
  store(): Stored {
    const record = this.draft.subarray(0, this.length);
    this.discard();
    if (record.length > SHARED_BYTES / 8) return { bytes: record.slice(), start: 0 };
    if (this.used + record.length > this.shared.length) [this.shared, this.used] = [new Uint8Array(SHARED_BYTES), 0];
    this.shared.set(record, this.used);
    this.used += record.length;
    return { bytes: this.shared, start: this.used - record.length };
  }

  /** Forgets what was written since the last record. */
  discard(): void {
    this.length = 0;
    if (this.draft.length > SHARED_BYTES) this.draft = new Uint8Array(SHARED_BYTES);
  }

  private makeRoom(): void {
    if (this.length + 8 <= this.draft.length) return;
    const larger = new Uint8Array(2 * this.draft.length);
    larger.set(this.draft);
    this.draft = larger;
  }
}

/** Reads a record, in the order in which it was written. */
export class ByteReader {
  private readonly bytes: Uint8Array;
  private at: number;

  constructor({ bytes, start }: Stored) {
    this.bytes = bytes;
    this.at = start;
  }

  whole(): number {
    const { bytes } = this;
    let byte = bytes[this.at++];
    let value = byte & 127;
    for (let shift = 7; byte > 127 && shift < 28; shift += 7) value |= ((byte = bytes[this.at++]) & 127) << shift;
    return byte > 127 ? value + 2 ** 28 * this.whole() : value;
  }

  signed(): number {
    const number = this.whole();
    if (number <= 0x7fffffff) return (number >> 1) ^ -(number & 1);
    return number % 2 === 0 ? number / 2 : -(number + 1) / 2;
  }

  double(): number {
    for (let at = 0; at < 8; at++) bytesOfDouble[at] = this.bytes[this.at++];
    return double[0];
  }
}
