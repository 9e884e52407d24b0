import { isUtf8 } from 'node:buffer';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { badRequest, tooLarge, type Limits } from '../../../common';
import { withoutBom } from '../../../common/json/json-scan';
import { LINGER_MS } from '../early-reply';

const LINE_FEED = 0x0a;
const OPEN_BRACE = 0x7b;

const uploads = new WeakMap<Duplex, NdjsonUpload>();

/** The upload that is being read from a connection. */
export const uploadOn = (socket: Duplex): NdjsonUpload | undefined => uploads.get(socket);

/** A body of JSON lines, of any length. It is read only as fast as its lines are asked for. */
export class NdjsonUpload {
  /** Of the line that was given last. */
  lineNumber = 0;
  private unread: Buffer = Buffer.alloc(0);
  private fault?: Error;
  private wake?: () => void;

  constructor(
    private readonly request: IncomingMessage,
    private readonly limits: Limits,
  ) {
    uploads.set(request.socket, this);
  }

  /** Whether a whole line is there without waiting. */
  get hasLine(): boolean {
    const { unread } = this;
    // A blank line would leave the reader waiting.
    return unread[0] === OPEN_BRACE && unread.includes(LINE_FEED);
  }

  /** The next line that is not blank, parsed. Undefined at the end. */
  async next(): Promise<unknown> {
    for (let line; (line = await this.readLine());) {
      this.lineNumber++;
      if (!isUtf8(line)) throw badRequest(`Line ${this.lineNumber} is not valid UTF-8.`);
      const text = withoutBom(line.toString());
      try {
        if (text.trim() !== '') return JSON.parse(text);
      } catch {
        // The parser's own message quotes the line.
        throw badRequest(`Line ${this.lineNumber} is not valid JSON.`);
      }
    }
    return undefined;
  }

  /** Makes the reader fail. */
  fail(error: Error): void {
    this.fault ??= error;
    this.wake?.();
  }

  /** Throws the rest away for a while, so that a client that is still writing gets to see the response. */
  close(): void {
    const { request } = this;
    if (uploads.get(request.socket) === this) uploads.delete(request.socket);
    if (request.resume().complete) return;
    setTimeout(() => request.complete || request.socket.destroy(), LINGER_MS).unref();
  }

  private async readLine(): Promise<Buffer | undefined> {
    const limit = this.limits.body_bytes;
    const parts: Buffer[] = [];
    for (let length = 0; ;) {
      if (this.fault) throw this.fault;
      const end = this.unread.indexOf(LINE_FEED);
      const part = end < 0 ? this.unread : this.unread.subarray(0, end);
      this.unread = this.unread.subarray(part.length + 1);
      length += part.length;
      if (length > limit) throw tooLarge(`The size of line ${this.lineNumber + 1} in bytes`, 'body_bytes', limit);
      parts.push(part);
      const bytes = end < 0 ? await this.readBytes() : undefined;
      if (!bytes) return end < 0 && length === 0 ? undefined : Buffer.concat(parts);
      this.unread = bytes;
    }
  }

  private async readBytes(): Promise<Buffer | undefined> {
    const { request } = this;
    for (;;) {
      if (this.fault) throw this.fault;
      const bytes = request.read() as Buffer | null;
      if (bytes) return bytes;
      if (request.readableEnded || (request.complete && !request.destroyed)) return undefined;
      if (request.destroyed) throw badRequest('The request ended before it was complete.');
      await this.change();
    }
  }

  private async change(): Promise<void> {
    const { request_ms: limit } = this.limits;
    const stall = setTimeout(
      () => this.fail(badRequest(`Nothing arrived for ${limit} ms (limits.request_ms).`)),
      limit,
    );
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      this.request.on('readable', resolve).on('close', resolve);
    });
    clearTimeout(stall);
    this.request.off('readable', this.wake!).off('close', this.wake!);
  }
}
