import { isUint8Array } from 'node:util/types';
import { UNRESTRICTED_CALLER as CALLER, CoatcheckError, invalidInput } from '../../common';
import { isRecord } from '../../common/validation/request-checker';
import type { BatchResponse } from '../../engine/batch/batch';
import type { Files } from '../../engine/files/files';
import { rehydrateCall, transformCall, type StreamCall } from '../../engine/streams/stream-calls';
import type { FileInput } from '../../formats/format';
import { camelError, camelMessage, toCamel, toSnake } from './camel-case';
import { startEngine } from './start-engine';
import { iterableOver, webStreamOver, type OpenStream } from './stream-helpers';
import type { CoatcheckEngine, EngineFiles } from './types';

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

const withCamelErrors = (batch: BatchResponse): BatchResponse => ({
  ...batch,
  results: batch.results.map((item) => ('error' in item ? { ...item, error: camelMessage(item.error) } : item)),
});

/** Spans count UTF-16 units unless the caller says otherwise, so that `slice` works. */
const withSliceSpans = (body: unknown): unknown =>
  isRecord(body) ? { ...body, span_unit: body.span_unit ?? 'utf16' } : body;

export function openEngine(options: unknown): CoatcheckEngine {
  const engine = startEngine(options);
  const { transformer, rehydrator, inspector, batch } = engine;
  let isClosed = false;

  async function call<T>(request: unknown, work: (body: unknown) => Promise<T>): Promise<T> {
    if (isClosed) throw new CoatcheckError('GUARDAI_UNAVAILABLE', 'The engine is closed.');
    try {
      return await work(withSliceSpans(toSnake(request ?? {})));
    } catch (error) {
      throw camelError(error);
    }
  }

  const twin =
    (work: (body: unknown) => Promise<object>) =>
    async <Response>(request: unknown): Promise<Response> =>
      toCamel(await call(request, work)) as Response;

  const opener =
    (streamCall: StreamCall, request: unknown): OpenStream =>
    () =>
      call(request, (body) => streamCall.open(CALLER, body));

  const [transforming, rehydrating] = [transformCall(transformer), rehydrateCall(rehydrator, engine.limits)];
  const evaluate = twin((body) => inspector.evaluate(CALLER, body));
  return {
    transform: twin((body) => transformer.transform(CALLER, body)),
    rehydrate: twin((body) => rehydrator.rehydrate(CALLER, body)),
    detect: twin((body) => inspector.detect(CALLER, body)),
    evaluatePolicy: evaluate,
    evaluate,
    batchTransform: twin((body) => batch.transform(CALLER, body).then(withCamelErrors)),
    batchDetect: twin((body) => batch.detect(CALLER, body).then(withCamelErrors)),
    transformStream: (chunks, request) => iterableOver(opener(transforming, request), chunks),
    rehydrateStream: (chunks, request) => iterableOver(opener(rehydrating, request), chunks),
    createTransformStream: (request) => webStreamOver(opener(transforming, request)),
    createRehydrateStream: (request) => webStreamOver(opener(rehydrating, request)),
    files: engineFiles(engine.files, call),
    close() {
      if (!isClosed) engine.close();
      isClosed = true;
    },
  };
}
