import { FORMATS } from '..';
import { CoatcheckError, invalidInput, tooLarge } from '../../common/errors';
import type { FileInput, Format, OpenFile, Reading } from '../format';
import { OriginTable } from '../origins';
import { decodeStart } from '../shared/encoding/text-file';
import { Transcript } from '../transcript';
import type { FileReader, HeldFile, ReadOrder, RemovedPart } from './file-reader';
import { onlyLooksLikeText, unhandledKind } from './unhandled-kinds';

function formatOf(file: FileInput): Format | undefined {
  if (onlyLooksLikeText(file.bytes)) return undefined;
  const text = decodeStart(file.bytes);
  return FORMATS.find((format) => format.recognises(file, text));
}

/** A parser's own message may quote the file, so it is kept out of the refusal. */
async function parsing<T>(work: () => Promise<T> | T): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof CoatcheckError) throw error;
    throw Object.defineProperty(invalidInput('The file is damaged: it cannot be read.'), 'cause', { value: error });
  }
}

/** Reads a file in this process. */
export async function readFile({ file, direction, limits, origins: known }: ReadOrder): Promise<HeldFile> {
  const transcript = new Transcript();
  const origins = new OriginTable(known);
  const removed: RemovedPart[] = [];
  let unpacked = 0;

  const open = async (input: FileInput, depth: number): Promise<OpenFile | undefined> => {
    const format = formatOf(input);
    if (!format) return undefined;
    if (depth > limits.file_depth) throw tooLarge('The nesting of files', 'file_depth', limits.file_depth);
    const reading: Reading = {
      direction,
      limits,
      transcript,
      origins,
      countUnpacked(bytes) {
        unpacked += bytes;
        if (unpacked <= limits.unpacked_bytes) return;
        throw tooLarge('The unpacked size of the file in bytes', 'unpacked_bytes', limits.unpacked_bytes);
      },
      removed: (part, reason) => void removed.push({ part, reason }),
      openNested: (nested) => open(nested, depth + 1),
    };
    const opener = await format.load();
    return parsing(() => opener(input, reading));
  };

  const opened = await open(file, 0);
  if (!opened) throw unhandledKind(file.bytes);
  const { text, packedFields: fields, hasBoxes } = transcript;
  if (Buffer.byteLength(text) > limits.file_text_bytes) {
    throw tooLarge("The size of the file's text in bytes", 'file_text_bytes', limits.file_text_bytes);
  }
  return {
    content: { mediaType: opened.mediaType, text, fields, hasBoxes, removed },
    boxesOf: (spans) => Promise.resolve(spans.map(([start, end]) => transcript.boxesOf(start, end))),
    async write(edits) {
      transcript.distribute(edits);
      const { buffer, byteOffset, byteLength } = await parsing(() => opened.write());
      return { bytes: Buffer.from(buffer, byteOffset, byteLength), removed, origins: known ? [] : origins.all };
    },
    release: () => undefined,
  };
}

/** Parses on the caller's own thread, where no time limit can stop it. */
export const IN_PROCESS: FileReader = { open: readFile, close: () => undefined };
