import { once } from 'node:events';
import { join } from 'node:path';
import { Pool } from 'undici';
import type { TransformResponse } from '../../../src/engine/transform/transform.schema';
import { freshTicket, median } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const CHAT = '/proxy/openai/v1/chat/completions';
const CALLS = 2000;
const TURNS = 50;
const CONVERSATIONS = 9;
const STREAMS = 500;

const user = (content = freshTicket()): object => ({ role: 'user', content });
const chat = (messages: readonly object[], stream = false): string => JSON.stringify({ model: 'm', messages, stream });

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function roundTrip(server: BenchServer, input: string): Promise<void> {
  const safe = JSON.parse(await server.post('/v1/transform', JSON.stringify({ input }))) as TransformResponse;
  await server.post('/v1/rehydrate', JSON.stringify({ output: safe.safe_text, session_state: safe.session_state }));
}

/** One call at a time, each kind in turn. The first half warms up. */
async function addedTime(server: BenchServer, model: BenchServer): Promise<Row> {
  const times: number[][] = [];
  for (let i = 0; i < CALLS; i++) {
    const text = freshTicket();
    const json = chat([user(text)]);
    const calls = [() => server.post(CHAT, json), () => model.post(CHAT, json), () => roundTrip(server, text)];
    times.push([]);
    for (const call of calls) times[i]!.push(await timed(call));
  }
  const medianOf = (kind: number): number => median(times.slice(CALLS / 2).map((each) => each[kind]!));
  const [added, plain] = [medianOf(0) - medianOf(1), medianOf(2)];
  return {
    work: 'proxy, 1 KB each way: time added to a direct call',
    beside: 'a transform and a rehydrate',
    result: added / plain,
    unit: '×',
    target: { atMost: 2 },
    detail: `${added.toFixed(2)} against ${plain.toFixed(2)} ms`,
  };
}

/** A new first message makes the same history one that the proxy has never seen. */
async function lateTurn(server: BenchServer): Promise<Row> {
  const [first, late, unseen] = [[], [], []] as [number[], number[], number[]];
  for (let i = 0; i < CONVERSATIONS; i++) {
    const messages: object[] = [];
    for (let turn = 1; turn <= TURNS; turn++) {
      messages.push(user());
      const json = chat(messages);
      let reply = '';
      const time = await timed(async () => (reply = await server.post(CHAT, json)));
      if (turn === 1) first.push(time);
      if (turn === TURNS) late.push(time);
      else messages.push((JSON.parse(reply) as { choices: [{ message: object }] }).choices[0].message);
    }
    const json = chat([user(), ...messages]);
    unseen.push(await timed(() => server.post(CHAT, json)));
  }
  const [one, known, unknown] = [first, late, unseen].map((times) => median(times).toFixed(1));
  return {
    work: `proxy, turn ${TURNS} of a conversation, 1 KB a message`,
    beside: 'the same history, never seen',
    result: median(late) / median(unseen),
    unit: '×',
    target: { atMost: 0.5 },
    detail: `${known} against ${unknown} ms; turn 1 takes ${one} ms`,
  };
}

async function openStreams(server: BenchServer): Promise<Row> {
  const pool = new Pool(server.url);
  const open = async (): Promise<void> => {
    const request = { method: 'POST', path: CHAT, headers: { 'content-type': 'application/json' } };
    const { statusCode, body } = await pool.request({ ...request, body: chat([user()], true) });
    if (statusCode !== 200) throw new Error(`${CHAT} answered ${statusCode}.`);
    await once(
      body.on('error', () => undefined),
      'data',
    );
  };
  const before = await server.usage();
  await Promise.all(Array.from({ length: STREAMS }, open));
  const { megabytes } = await server.usage();
  await pool.destroy();
  return {
    work: `proxy, ${STREAMS} open streams: resident memory`,
    beside: 'nothing',
    result: megabytes,
    unit: ' MB',
    target: { atMost: 300 },
    detail: `${before.megabytes.toFixed(0)} MB before the first`,
  };
}

export async function proxy(): Promise<Row[]> {
  const model = await BenchServer.start(join(__dirname, '../llm-server.mjs'), {});
  const server = await BenchServer.coatcheck({ llm: { openai: { base_url: model.url } } });
  const memory = await openStreams(server);
  const rows = [await addedTime(server, model), await lateTurn(server), memory];
  await Promise.all([server.stop(), model.stop()]);
  return rows;
}
