/** Whole numbers in as few bytes as they need: seven bits to a byte, the lowest first, and the eighth if more follow. */

const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder()];

export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1024);

  /** What has been written. It is overwritten after `clear`. */
  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  clear(): this {
    this.length = 0;
    return this;
  }

  /** From 0 to 2^53. */
  count(value: number): void {
    this.reserve(8);
    for (; value > 0x7fffffff; value = Math.floor(value / 128)) this.buffer[this.length++] = 128 | (value % 128);
    for (; value > 127; value >>= 7) this.buffer[this.length++] = 128 | value;
    this.buffer[this.length++] = value;
  }

  /** The sign goes in the lowest bit. */
  signed(value: number): void {
    this.count(value < 0 ? -2 * value - 1 : 2 * value);
  }

  /** Each as its difference from the one that is `stride` before it. */
  series(values: ArrayLike<number>, stride: number): void {
    this.count(values.length);
    for (let at = 0; at < values.length; at++) this.signed(values[at] - (at < stride ? 0 : values[at - stride]));
  }

  block(bytes: Uint8Array): void {
    this.count(bytes.length);
    this.raw(bytes);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  text(text: string): void {
    this.block(ENCODER.encode(text));
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.length + more));
    larger.set(this.bytes);
    this.buffer = larger;
  }
}

/** Throws a `RangeError` where the bytes end too soon. */
export class ByteReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  count(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      if (this.isDone) throw new RangeError('it ends too soon');
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  signed(): number {
    const value = this.count();
    return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
  }

  series<Values extends { length: number; [at: number]: number }>(
    Kind: new (length: number) => Values,
    stride: number,
  ): Values {
    const values = new Kind(this.length());
    for (let at = 0; at < values.length; at++) values[at] = this.signed() + (at < stride ? 0 : values[at - stride]);
    return values;
  }

  block(): Uint8Array {
    const length = this.length();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  text(): string {
    return DECODER.decode(this.block());
  }

  *blocks(): Generator<Uint8Array> {
    while (!this.isDone) yield this.block();
  }

  private length(): number {
    const length = this.count();
    if (length > this.bytes.length - this.at) throw new RangeError('it ends too soon');
    return length;
  }
}
