import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Worker as Thread } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import { createWorker, OEM, PSM, type InitOptions, type Line, type Worker } from 'tesseract.js';
import { CoatcheckError } from '../../../common';

/** WebAssembly never gives memory back, so a worker with nothing to do is ended. */
const IDLE_MS = 60_000;

const modelFolder = (language: string): string =>
  join(dirname(require.resolve(`@tesseract.js-data/${language}`)), '4.0.0_best_int');

// The library's own errors are not passed on, as nothing says what they quote.
const ocrFailed = (): CoatcheckError => new CoatcheckError('GUARDAI_DETECTION_FAILED', 'Text recognition failed.');

interface Engine {
  readonly worker: Worker;
  readonly thread: Thread;
}

async function start(): Promise<Engine> {
  // German comes first, or umlauts are lost.
  // The library reports a failed start only to the handler, and leaves its promise open.
  const worker = await new Promise<Worker>((resolve, reject) => {
    const options = { langPath: modelFolder('deu'), cacheMethod: 'none', errorHandler: reject };
    createWorker('deu', OEM.LSTM_ONLY, options).then(resolve, reject);
  });
  // It takes one folder for all languages, so the second goes straight into its file system, which is in memory.
  const english = gunzipSync(await readFile(join(modelFolder('eng'), 'eng.traineddata.gz')));
  await worker.FS('writeFile', ['eng.traineddata', english]);
  await worker.reinitialize('deu', OEM.LSTM_ONLY, { tessedit_load_sublangs: 'eng' } as Partial<InitOptions>);
  await worker.setParameters({ user_defined_dpi: '300', debug_file: '/dev/null', textord_tabfind_vertical_text: '0' });
  return { worker, thread: (worker as Worker & { worker: Thread }).worker };
}

let running: Engine | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();

function stop(): void {
  void running?.thread.terminate();
  running = undefined;
}

async function recogniseNow(image: Buffer, mode: PSM): Promise<Line[]> {
  clearTimeout(idleTimer);
  try {
    const { worker, thread } = (running ??= await start());
    thread.ref();
    const crashed = new Promise<never>((_, reject) => thread.once('error', reject));
    await Promise.race([worker.setParameters({ tessedit_pageseg_mode: mode }), crashed]);
    const { data } = await Promise.race([worker.recognize(image, {}, { text: false, blocks: true }), crashed]);
    thread.removeAllListeners('error').unref();
    idleTimer = setTimeout(stop, IDLE_MS).unref();
    return (data.blocks ?? []).flatMap((block) => block.paragraphs).flatMap((paragraph) => paragraph.lines);
  } catch {
    stop();
    throw ocrFailed();
  }
}

/** Reads English and German. All callers in a thread share one worker, and take turns. */
export function recognise(image: Buffer, layout: 'page' | 'scattered'): Promise<Line[]> {
  const lines = queue.then(() => recogniseNow(image, layout === 'page' ? PSM.AUTO : PSM.SPARSE_TEXT));
  queue = lines.catch(() => undefined);
  return lines;
}
