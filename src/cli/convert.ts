import { invalidInput, type Limits } from '../common';
import type { TransformFileResponse } from '../engine/files/files.schema';
import type { FileInput } from '../formats/format';
import { eachInput, reportFailure } from './each-input';
import type { Destination } from './io/destination';
import type { Input, Inputs } from './io/inputs';
import type { OutputOptions } from './options';
import { note, printBytes, printJson, warn } from './terminal';

const TEXT_MEDIA = /^(?:text|message)\/|^application\/(?:x-nd)?(?:json|xml)/;
const PUBLISH_EVERY_MS = 2000;
const MAX_WAITING_LENGTH = 16_000_000;
/** Lets a folder's name go through the engine as that of a file with nothing in it. */
const STAND_IN = { extension: '.txt', bytes: Buffer.from('-\n') };

export interface Converted extends Pick<TransformFileResponse, 'file' | 'removed'> {
  readonly text: string;
  readonly summary: string;
  readonly warnings: readonly string[];
  /** For `--json`. */
  readonly details: object;
}

/** Transform or rehydrate. */
export interface Conversion {
  convert(file: FileInput): Promise<Converted>;
  /** Runs before results leave, so that no token is ever out that the session file lacks. */
  beforePublishing?(): Promise<void> | undefined;
}

interface Result extends Converted {
  readonly input: Input;
  readonly folders: readonly string[];
}

function publish(result: Result, destination: Destination, options: OutputOptions): void {
  const { input, file, removed, text } = result;
  let output: string | undefined;
  if (destination.kind !== 'print') {
    output = destination.write([...result.folders, file.name], Buffer.from(file.base64, 'base64'));
    if (!options.json) note(`${input.label} → ${output} (${result.summary})`);
  } else if (options.text) {
    printBytes(Buffer.from(text.endsWith('\n') ? text : `${text}\n`));
  } else if (!options.json) {
    if (process.stdout.isTTY && !TEXT_MEDIA.test(file.media_type)) {
      throw invalidInput('The result is not text. Write it with --out, or see its text with --text.');
    }
    printBytes(Buffer.from(file.base64, 'base64'));
  }
  for (const { part, reason } of removed) warn(`${input.label}: Left out ${part}: ${reason}`);
  for (const warning of result.warnings) warn(`${input.label}: ${warning}`);
  if (!options.json) return;
  const shownFile = output ? { ...file, base64: undefined } : file;
  printJson({ input: input.label, output, ...result.details, file: shownFile, removed });
}

/** Converts every input, with the names of its folders, and gives the number that came out. */
export async function convertAll(
  conversion: Conversion,
  run: { inputs: Inputs; destination: Destination; limits: Limits; options: OutputOptions },
): Promise<number> {
  const { inputs, destination, limits, options } = run;
  const folderNames = new Map<string, string>();
  const convertFolder = async (name: string): Promise<string> => {
    if (!folderNames.has(name)) {
      const { file } = await conversion.convert({ name: name + STAND_IN.extension, bytes: STAND_IN.bytes });
      folderNames.set(name, file.name.slice(0, -STAND_IN.extension.length));
    }
    return folderNames.get(name)!;
  };
  const results = eachInput(inputs, limits, options, async (file, input): Promise<Result> => {
    // The file goes first: what it holds helps to find the same values in the folders' names.
    const converted = await conversion.convert(file);
    const folders = [];
    if (destination.kind === 'folder') for (const name of input.folders) folders.push(await convertFolder(name));
    return { ...converted, input, folders };
  });

  // In batches, because encrypting the session after each of many files would take quadratic time.
  const waiting: Result[] = [];
  let [published, publishedAt, waitingLength] = [0, performance.now(), 0];
  const publishWaiting = async (): Promise<void> => {
    if (waiting.length > 0) await conversion.beforePublishing?.();
    for (const result of waiting.splice(0)) {
      try {
        publish(result, destination, options);
        published++;
      } catch (error) {
        reportFailure(result.input, error, options);
      }
    }
    [publishedAt, waitingLength] = [performance.now(), 0];
  };
  for await (const result of results) {
    waiting.push(result);
    waitingLength += result.file.base64.length;
    if (waitingLength > MAX_WAITING_LENGTH || performance.now() - publishedAt > PUBLISH_EVERY_MS)
      await publishWaiting();
  }
  await publishWaiting();
  return published;
}
