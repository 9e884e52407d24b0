import { freshTicket, median } from '../load';
import { canRunPresidio, PRESIDIO_VERSION, presidioPython } from '../presidio/install';
import { DetectWorker } from '../presidio/worker';
import { freshProse } from '../prose';
import type { Row } from '../row';
import { BenchServer } from '../servers';

type Source = (bytes: number) => string;

const PEER = `Presidio ${PRESIDIO_VERSION}`;
/** V8 goes on compiling for about 10,000 calls, and that counts as CPU time. The prose then finds it warm. */
const SOURCES: readonly { name: string; source: Source; warmUpCalls: number }[] = [
  { name: 'tickets', source: freshTicket, warmUpCalls: 12_000 },
  { name: 'real prose', source: freshProse, warmUpCalls: 2500 },
];
const SIZES = [
  { kb: 1, rounds: 7 },
  { kb: 10, rounds: 7 },
  { kb: 100, rounds: 3 },
];
/** Presidio reads the first of the texts that Coatcheck reads, and at least one: all of them would take an hour. */
const KB_A_ROUND = { ours: 400, theirs: 30 };
/** Python compiles nothing as it runs, so loading and caches are all that it has to warm. */
const PEER_WARM_UP_CALLS = 50;
const STARTS = 3;
const FIRST_TEXT = 'Please write to Julia Schneider at julia.schneider@example.com.';

const textsOf = (source: Source, kb: number, count: number): string[] =>
  Array.from({ length: count }, () => source(kb * 1000));

const detectOverHttp = (server: BenchServer, input: string): Promise<string> =>
  server.post('/v1/detect', JSON.stringify({ input }));

/** From the start of the process to its first answer. The whole server stands against Presidio's library alone. */
async function startRow(python: string): Promise<Row> {
  const times = { ours: [] as number[], theirs: [] as number[] };
  for (let i = 0; i < STARTS; i++) {
    let started = performance.now();
    const server = await BenchServer.coatcheck();
    await detectOverHttp(server, FIRST_TEXT);
    times.ours.push(performance.now() - started);
    await server.stop();

    started = performance.now();
    const peer = DetectWorker.presidio(python);
    await peer.cpuMsOfEach([FIRST_TEXT]);
    times.theirs.push(performance.now() - started);
    await peer.stop();
  }
  const [ours, theirs] = [median(times.ours), median(times.theirs)];
  const detail = `${ours.toFixed(0)} against ${theirs.toFixed(0)} ms`;
  const work = "the server's start to its first answer";
  return { work, beside: PEER, result: ours / theirs, unit: '×', target: { atMost: 0.67 }, detail };
}

/** Library against library. Also gives the texts that Presidio has read. */
async function speedRows(engine: DetectWorker, peer: DetectWorker): Promise<{ rows: Row[]; read: string[] }> {
  const rows: Row[] = [];
  const read: string[] = [];
  for (const { name, source, warmUpCalls } of SOURCES) {
    const warmUp = textsOf(source, 1, warmUpCalls);
    await engine.cpuMsOfEach(warmUp);
    await peer.cpuMsOfEach(warmUp.slice(0, PEER_WARM_UP_CALLS));
    for (const { kb, rounds } of SIZES) {
      const times = { ours: [] as number[], theirs: [] as number[] };
      for (let round = 0; round < rounds; round++) {
        const texts = textsOf(source, kb, KB_A_ROUND.ours / kb);
        const sample = texts.slice(0, Math.ceil(KB_A_ROUND.theirs / kb));
        times.ours.push(await engine.cpuMsOfEach(texts));
        times.theirs.push(await peer.cpuMsOfEach(sample));
        read.push(...sample);
      }
      const [ours, theirs] = [median(times.ours), median(times.theirs)];
      const detail = `${ours.toFixed(2)} against ${theirs.toFixed(0)} ms of CPU`;
      const work = `speed of detect with names, ${kb} KB of ${name}`;
      rows.push({ work, beside: PEER, result: theirs / ours, unit: '×', target: { atLeast: 100 }, detail });
    }
  }
  return { rows, read };
}

async function memoryRow(peer: DetectWorker, read: readonly string[]): Promise<Row> {
  const server = await BenchServer.coatcheck();
  for (const text of read) await detectOverHttp(server, text);
  const [{ megabytes: ours }, theirs] = [await server.usage(), await peer.megabytes()];
  await server.stop();
  const detail = `${ours.toFixed(0)} against ${theirs.toFixed(0)} MB resident`;
  const work = "the server's memory after the same texts";
  return { work, beside: PEER, result: ours / theirs, unit: '×', target: { atMost: 0.25 }, detail };
}

/** Detection beside Presidio as it comes: its default recognisers, with spaCy's `en_core_web_lg`. */
export async function presidio(): Promise<Row[]> {
  if (!canRunPresidio()) {
    console.error('Left out: installing Presidio and its spaCy model needs micromamba on the PATH.');
    return [];
  }
  const python = presidioPython();
  const start = await startRow(python);
  const [engine, peer] = [DetectWorker.coatcheck(), DetectWorker.presidio(python)];
  const { rows, read } = await speedRows(engine, peer);
  const memory = await memoryRow(peer, read);
  await Promise.all([engine.stop(), peer.stop()]);
  return [...rows, start, memory];
}
