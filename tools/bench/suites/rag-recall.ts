import type { QueryResponse } from '../../../src/server/rag/rag.schema';
import type { Row } from '../row';
import { BenchServer } from '../servers';
import { generateTickets, NAME_FORMS, questionFor } from './rag-tickets';

const TICKETS = generateTickets(2000);
const ASK_EVERY = 7;
const ALLOWED_LOSS = 2;

/** One way to keep the tickets. `secrets-only` leaves names as they are, so all three have the same search. */
interface Setup {
  readonly policy: string;
  readonly prepare?: (server: BenchServer, text: string) => Promise<string>;
}

async function redactPeople(server: BenchServer, input: string): Promise<string> {
  const reply = await server.post('/v1/transform', JSON.stringify({ input, session_mode: 'sealed' }));
  return (JSON.parse(reply) as { safe_text: string }).safe_text.replace(/\{\{person:\w+\}\}/g, '[PERSON]');
}

/** For each form of a name, the percentage of questions whose ticket is among the first five chunks. */
async function recallOf({ policy, prepare }: Setup): Promise<number[]> {
  const server = await BenchServer.coatcheck({ log_level: 'warn' });
  const prepared = async (text: string): Promise<string> => (await prepare?.(server, text)) ?? text;
  try {
    for (const [i, { text }] of TICKETS.entries()) {
      await server.post('/v1/rag/ingest', JSON.stringify({ document_id: `t${i}`, text: await prepared(text), policy }));
    }
    const asked = [...TICKETS.entries()].filter(([i]) => i % ASK_EVERY === 0);
    const recalls: number[] = [];
    for (const nameOf of Object.values(NAME_FORMS)) {
      let hits = 0;
      for (const [i, ticket] of asked) {
        const query = await prepared(questionFor(ticket, nameOf(ticket), i));
        const reply = await server.post('/v1/rag/query', JSON.stringify({ query, top_k: 5 }));
        if ((JSON.parse(reply) as QueryResponse).chunks.some(({ document_id: id }) => id === `t${i}`)) hits++;
      }
      recalls.push((100 * hits) / asked.length);
    }
    return recalls;
  } finally {
    await server.stop();
  }
}

export async function ragRecall(): Promise<Row[]> {
  const [tokenized, raw, redacted] = await Promise.all([
    recallOf({ policy: 'default' }),
    recallOf({ policy: 'secrets-only' }),
    recallOf({ policy: 'secrets-only', prepare: redactPeople }),
  ]);
  return Object.keys(NAME_FORMS).map((form, i) => ({
    work: `RAG recall at 5, 2,000 tickets, by ${form}`,
    beside: 'the same search over raw text',
    result: tokenized[i]!,
    unit: '%',
    target: { atLeast: Number((raw[i]! - ALLOWED_LOSS).toFixed(1)) },
    detail: `${tokenized[i]!.toFixed(1)}% against ${raw[i]!.toFixed(1)}%; ${redacted[i]!.toFixed(1)}% with [PERSON]`,
  }));
}
