import { isUint8Array } from 'node:util/types';
import { UNRESTRICTED_CALLER as CALLER } from '../../common/caller';
import { invalidInput } from '../../common/errors';
import { isRecord } from '../../common/validation/request-checker';
import type { Files } from '../../engine/files/files';
import type { FileInput } from '../../formats/format';
import { toCamel } from './camel-case';
import type { EngineFiles } from './types';

type Call = <T>(options: unknown, work: (body: unknown) => Promise<T>) => Promise<T>;

function optionalText(value: unknown, field: string): string | undefined {
  if (value === undefined || typeof value === 'string') return value;
  throw invalidInput(`file.${field} must be of type string.`);
}

function checkFile(file: unknown): FileInput {
  if (!isRecord(file) || !isUint8Array(file.bytes)) throw invalidInput('file.bytes must be a Buffer or Uint8Array.');
  return {
    bytes: Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength),
    name: optionalText(file.name, 'name'),
    mediaType: optionalText(file.mediaType, 'mediaType'),
  };
}

const withBytes = <T extends { file: { base64: string } }>(response: T): T & { file: { bytes: Uint8Array } } => ({
  ...response,
  file: { ...response.file, bytes: Buffer.from(response.file.base64, 'base64') },
});

export const engineFiles = (files: Files, call: Call): EngineFiles => ({
  transform: async (file, options) =>
    withBytes(toCamel(await call(options, (body) => files.transform(CALLER, checkFile(file), body)))),
  rehydrate: async (file, options) =>
    withBytes(toCamel(await call(options, (body) => files.rehydrate(CALLER, checkFile(file), body)))),
  transformImage: async (file, options) =>
    toCamel(await call(options, (body) => files.transformImage(CALLER, checkFile(file), body))),
  redactImage: (file, options) => call(options, (body) => files.redactImage(CALLER, checkFile(file), body)),
});
