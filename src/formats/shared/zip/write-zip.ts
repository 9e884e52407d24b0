import { zipSync } from 'fflate';

/** With no comments, owners or real times: those of an upload are not carried over. */
export const writeZip = (files: ReadonlyMap<string, Uint8Array>): Uint8Array =>
  zipSync(Object.fromEntries(files), { level: 4, mtime: new Date(1980, 0, 2) });
