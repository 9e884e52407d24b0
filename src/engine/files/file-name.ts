import type { Origins } from '../../formats/format';

const MAX_LENGTH = 255;
const EXTENSION = /\.[a-z][a-z\d]{0,5}$/i;
const JOINER = /_|(?<=\p{L})[-.+](?=\p{L})/gu;
const NOT_IN_A_NAME = /[\p{Cc}/\\]/gu;
const PLACE = 'file name';

/** A file's name without its folders, split so that the part that can hold values is scanned like text. */
export class FileName {
  private readonly stem: string;
  private readonly extension: string;

  constructor(given = '') {
    const name =
      given.slice(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1).slice(-MAX_LENGTH) || 'file';
    this.extension = EXTENSION.exec(name)?.[0] ?? '';
    this.stem = name.slice(0, name.length - this.extension.length);
    // In `ada@example.com`, what looks like an extension is part of the value.
    if (/@[^.@]*$/.test(this.stem)) [this.stem, this.extension] = [name, ''];
  }

  /** `Ada_Lovelace-CV` as `Ada Lovelace CV`, with every character at its own offset. */
  get readable(): string {
    return /@|\{\{/.test(this.stem) ? this.stem : this.stem.replace(JOINER, ' ');
  }

  get asWritten(): string {
    return this.stem;
  }

  /** The name for a `readable` that was made safe. The way back is kept in `origins`. */
  protectedAs(safe: string, origins: Origins): string {
    if (safe === this.readable) return this.stem + this.extension;
    if (this.readable !== this.stem) origins.keep(PLACE, this.readable, this.stem);
    return this.named(safe);
  }

  restoredAs(restored: string, origins: Origins): string {
    return this.named(origins.find(PLACE, restored) ?? restored);
  }

  private named(stem: string): string {
    return (stem + this.extension).replace(NOT_IN_A_NAME, '_');
  }
}
