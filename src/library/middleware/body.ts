/** Collects the chunks of one body, and keeps none once it is past the limit. */
export class Body {
  private chunks: Uint8Array[] = [];
  private size = 0;

  constructor(readonly maxBytes: number) {}

  get isTooLarge(): boolean {
    return this.size > this.maxBytes;
  }

  add(chunk: string | Uint8Array, encoding?: BufferEncoding): this {
    // A copy, since the writer may use its buffer again.
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
    this.size += bytes.length;
    if (this.isTooLarge) this.chunks = [];
    else this.chunks.push(bytes);
    return this;
  }

  read(): Buffer {
    return Buffer.concat(this.chunks);
  }
}
