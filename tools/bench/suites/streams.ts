import { Readable } from 'node:stream';
import { request } from 'undici';
import { ticket } from '../../../test/cases/workloads.mjs';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const LINE_BYTES = 10_000;
const LINES = 10_000;
/** The lines repeat, so that the token table stops growing early. */
const DIFFERENT_LINES = 20;
const SAMPLE_EVERY = 250;

/** Streams 100 MB, and compares the most memory in the last quarter with the most in the second. */
async function measure(call: 'transform' | 'rehydrate'): Promise<Row> {
  const server = await BenchServer.coatcheck();
  let texts = Array.from({ length: DIFFERENT_LINES }, (_, seed) => `${ticket(LINE_BYTES, seed + 1)}\n`);
  let options = {};
  if (call === 'rehydrate') {
    const reply = await server.post('/v1/transform', JSON.stringify({ input_json: texts }));
    const { safe_json, session_state } = JSON.parse(reply) as { safe_json: string[]; session_state: string };
    [texts, options] = [safe_json, { session_state }];
  }
  const samples: number[] = [];
  async function* lines(): AsyncGenerator<string> {
    yield `${JSON.stringify(options)}\n`;
    for (let i = 0; i < LINES; i++) {
      if (i % SAMPLE_EVERY === 0) samples.push((await server.usage()).megabytes);
      yield `${JSON.stringify({ text: texts[i % texts.length] })}\n`;
    }
  }

  const started = performance.now();
  const headers = { 'content-type': 'application/x-ndjson' };
  const { body } = await request(`${server.url}/v1/${call}/stream`, {
    method: 'POST',
    headers,
    body: Readable.from(lines()),
  });
  let tail = '';
  let isDone = false;
  for await (const bytes of body) {
    tail = tail.slice(-20) + String(bytes);
    isDone ||= tail.includes('\nevent: done\n');
  }
  const seconds = (performance.now() - started) / 1000;
  await server.stop();
  if (!isDone) throw new Error(`The ${call} stream did not finish: ${tail.slice(-200)}`);

  const quarter = samples.length / 4;
  const [early, late] = [Math.max(...samples.slice(quarter, 2 * quarter)), Math.max(...samples.slice(-quarter))];
  return {
    work: `memory at the end of a 100 MB ${call} stream`,
    beside: 'after 25 to 50 MB',
    result: late / early,
    unit: '×',
    target: { atMost: 1.1 },
    detail: `${late.toFixed(0)} MB and ${early.toFixed(0)} MB resident; ${seconds.toFixed(0)} s in all`,
  };
}

/** Whether a long stream runs in constant memory. */
export const streams = async (): Promise<Row[]> => [await measure('transform'), await measure('rehydrate')];
