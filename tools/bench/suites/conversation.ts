import { freshTicket } from '../load';
import type { Row } from '../row';
import { BenchServer } from '../servers';

const CONVERSATIONS = 5;
const FIRST_TIMED_TURN = 181;
const LAST_TIMED_TURN = 220;

/** A new message goes in and the reply comes back, with only the session's id in between. */
async function turn(server: BenchServer, id?: string): Promise<{ id: string; ms: number }> {
  const request = { input: freshTicket(), session_mode: 'stored', session_id: id };
  const started = performance.now();
  const reply = await server.replyTo(request);
  await server.post('/v1/rehydrate', JSON.stringify(reply));
  return { id: reply.session_id!, ms: performance.now() - started };
}

/** The mean of the turns around the 200th, so that work which comes only now and then counts too. */
async function lateTurn(store: 'memory' | 'database'): Promise<Row> {
  const server = await BenchServer.coatcheck({ session: { store } });
  const total = { early: 0, late: 0, turns: 0 };
  try {
    const ids: string[] = [];
    while (ids.length < CONVERSATIONS) ids.push((await turn(server)).id);
    for (let number = 2; number <= LAST_TIMED_TURN; number++) {
      for (const id of ids) {
        const late = await turn(server, id);
        if (number < FIRST_TIMED_TURN) continue;
        const first = await turn(server);
        total.early += (await turn(server, first.id)).ms;
        total.late += late.ms;
        total.turns++;
      }
    }
  } finally {
    await server.stop();
  }
  const { early, late, turns } = total;
  return {
    work: `turn 200, \`session_mode: stored\`, ${store} store`,
    beside: 'turn 2',
    result: late / early,
    unit: '×',
    target: { atMost: 3 },
    detail: `${(late / turns).toFixed(1)} against ${(early / turns).toFixed(1)} ms for a transform and a rehydrate`,
  };
}

export const conversation = async (): Promise<Row[]> => [await lateTurn('memory'), await lateTurn('database')];
