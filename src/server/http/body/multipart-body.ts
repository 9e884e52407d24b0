import type * as BusboyModule from '@fastify/busboy';
import type { TObject, TSchema } from '@sinclair/typebox';
import { errorCodes, type FastifyInstance } from 'fastify';
import { hash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { badRequest, invalidInput, tooLarge, type Limits } from '../../../common';
import { assertJsonDepth, parseJson } from '../../../common/json/exact-json';
import { isRecord, safeFieldName } from '../../../common/validation/request-checker';
import type { FileInput } from '../../../formats/format';
import { assertNotCompressed } from './parse-body';

/** What is not JSON stays text, for the schema's check to name. */
function asJson(text: string, limits: Limits): unknown {
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  return parseJson(text, (value) => assertJsonDepth(value, limits.json_depth));
}

function valueOf(name: string, texts: readonly string[], schema: TSchema | undefined, limits: Limits): unknown {
  const [text] = texts as [string];
  const type = schema?.type as string | undefined;
  if (type === 'array' && !text.trimStart().startsWith('[')) {
    return texts.flatMap((each) => each.split(',').map((item) => item.trim()));
  }
  if (texts.length > 1) throw invalidInput(`${safeFieldName(name)} is given more than once.`);
  if (type === undefined || type === 'string') return text;
  // Python writes `True`.
  return asJson(type === 'boolean' ? text.toLowerCase() : text, limits);
}

/** Gives each field the type that its schema asks for. A form sends an input that was left blank as empty text. */
export function typedFields(
  fields: readonly (readonly [name: string, text: string])[],
  { properties }: TObject,
  limits: Limits,
): Record<string, unknown> {
  const byName = new Map<string, string[]>();
  for (const [name, text] of fields) if (text !== '') byName.set(name, [...(byName.get(name) ?? []), text]);
  return Object.fromEntries(
    [...byName.keys()].sort().map((name) => {
      const schema = Object.hasOwn(properties, name) ? properties[name] : undefined;
      return [name, valueOf(name, byName.get(name)!, schema, limits)];
    }),
  );
}

const MAX_PARTS = 100;

export const SEND_MULTIPART = 'Send the body as multipart/form-data, with the upload in the field `file`.';

/** The part `file` of a form. It is held in memory only. */
export class Upload implements FileInput {
  constructor(
    readonly bytes: Buffer,
    readonly name?: string,
    readonly mediaType?: string,
  ) {}

  /** What an Idempotency-Key's fingerprint takes of it, which the form's boundary has no part in. */
  toJSON(): unknown {
    return [hash('sha256', this.bytes), this.name, this.mediaType];
  }
}

export const hasUpload = (body: unknown): body is { file: Upload } => isRecord(body) && body.file instanceof Upload;

/** A form's file, and its other fields. */
export function uploadOf(body: unknown): [file: Upload, options: object] {
  if (!hasUpload(body)) throw invalidInput(`file is required. ${SEND_MULTIPART}`);
  const { file, ...options } = body;
  return [file, options];
}

interface Form {
  readonly fields: [name: string, text: string][];
  file?: Upload;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most servers never see an upload
const loadBusboy = (): typeof BusboyModule => require('@fastify/busboy') as typeof BusboyModule;

const malformed = (): Error => badRequest('The body is not complete multipart/form-data with the declared boundary.');

function parserFor(headers: IncomingHttpHeaders, limits: Limits): BusboyModule.BusboyInstance {
  try {
    return new (loadBusboy().Busboy)({
      headers: headers as BusboyModule.BusboyHeaders,
      isPartAFile: (name) => name === 'file',
      limits: { parts: MAX_PARTS, fileSize: limits.upload_bytes, fieldSize: limits.body_bytes },
    });
  } catch {
    throw malformed();
  }
}

/** Busboy adds up lone dashes after boundaries, and can take them for the form's end. This looks for the real one. */
function watchForClosing(payload: Readable, { 'content-type': type = '' }: IncomingHttpHeaders): () => boolean {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]*)"|([^\s;]*))/i.exec(type) ?? [];
  const closing = `--${quoted ?? bare ?? ''}--`;
  let [tail, isClosed] = [Buffer.alloc(0), false];
  payload.on('data', (chunk: Buffer) => {
    const recent = Buffer.concat([tail, chunk]);
    isClosed ||= recent.includes(closing);
    tail = recent.subarray(-closing.length);
  });
  return () => isClosed;
}

function readForm(payload: Readable, headers: IncomingHttpHeaders, limits: Limits): Promise<Form> {
  const fileTooLarge = (): Error => tooLarge('The size of the file in bytes', 'upload_bytes', limits.upload_bytes);
  const most = limits.upload_bytes + limits.body_bytes;
  return new Promise((resolve, reject) => {
    assertNotCompressed(headers['content-encoding']);
    if (Number(headers['content-length']) > most) throw fileTooLarge();
    const parser = parserFor(headers, limits);
    const isClosed = watchForClosing(payload, headers);
    const form: Form = { fields: [] };
    let [received, fieldBytes, files] = [0, 0, 0];
    const count = ({ length }: Buffer): void => {
      if ((received += length) > most) fail(fileTooLarge());
    };
    const fail = (error: Error): void => {
      payload.off('data', count).unpipe(parser).resume();
      reject(error);
    };

    parser.on('file', (_field, stream, name, _encoding, mediaType) => {
      if (++files > 1) fail(invalidInput('Send one file in each call.'));
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk));
      stream.on('limit', () => fail(fileTooLarge())).on('error', () => fail(malformed()));
      stream.on('end', () => (form.file = new Upload(Buffer.concat(chunks.splice(0)), name, mediaType)));
    });
    parser.on('field', (name, text, _isNameCut, isCut) => {
      fieldBytes += text.length;
      if (!isCut && fieldBytes <= limits.body_bytes) form.fields.push([name, text]);
      else fail(tooLarge('The size of the fields in bytes', 'body_bytes', limits.body_bytes));
    });
    parser.on('partsLimit', () => fail(invalidInput(`The form has more than ${MAX_PARTS} parts.`)));
    parser.on('error', () => fail(malformed())).on('finish', () => (isClosed() ? resolve(form) : fail(malformed())));
    payload.on('error', () => fail(malformed()));
    payload.on('data', count).pipe(parser);
  });
}

/** On routes that declare an `upload`, the body is the form's fields, typed by that schema, and `file`. */
export function useMultipartBodies(fastify: FastifyInstance, limits: Limits): void {
  fastify.addContentTypeParser('multipart/form-data', (request, payload, done) => {
    const schema = request.routeOptions.config.spec?.upload;
    if (!schema) {
      done(new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE());
      return;
    }
    readForm(payload, request.headers, limits)
      .then(({ fields, file }) => ({ ...typedFields(fields, schema, limits), ...(file && { file }) }))
      .then((body) => done(null, body), done);
  });
}
