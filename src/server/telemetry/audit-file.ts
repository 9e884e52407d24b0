import { closeSync, openSync, writeSync } from 'node:fs';
import { SettingsError } from '../../common/errors';

const REOPEN_MS = 1000;

/** Appends whole lines. The path is opened anew each second, so that the file can be rotated with no signal. */
export class AuditFile {
  private fd: number;
  private openedAt = 0;
  private endsMidLine = false;

  constructor(private readonly path: string) {
    try {
      this.fd = this.open();
    } catch (error) {
      throw new SettingsError(`audit.file: cannot append to ${path} (${(error as NodeJS.ErrnoException).code}).`);
    }
  }

  /** Throws unless the system has taken all of the lines. */
  append(...lines: string[]): void {
    if (performance.now() - this.openedAt > REOPEN_MS) {
      const earlier = this.fd;
      this.fd = this.open();
      closeSync(earlier);
    }
    const text = (this.endsMidLine ? '\n' : '') + lines.join('');
    this.endsMidLine = writeSync(this.fd, text) < Buffer.byteLength(text);
    if (this.endsMidLine) throw Object.assign(new Error('The disk is full.'), { code: 'ENOSPC' });
  }

  close(): void {
    closeSync(this.fd);
  }

  private open(): number {
    const fd = openSync(this.path, 'a', 0o600);
    this.openedAt = performance.now();
    return fd;
  }
}
