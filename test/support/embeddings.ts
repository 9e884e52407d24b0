import { describeOnPostgres, describeOnSqlite, type TestDatabase } from './database';
import type { Script } from './mock-llm';

export function describeOnPgvector(name: string, tests: (database: TestDatabase) => void) {
  if (process.env.TEST_PGVECTOR) describeOnPostgres(name, tests);
}

export function describeOnEachVectorStore(name: string, tests: (database: TestDatabase) => void) {
  describeOnSqlite(name, tests);
  describeOnPgvector(name, tests);
}

const TOPICS = [/refund|money back/i, /parcel|delivery/i, /password|locked out/i];

/** A provider whose model knows three topics and, like a real one, cannot tell one token from another. */
export const embedByTopic: Script = ({ body }) => ({
  json: {
    data: body.input.map((text, index) => ({ index, embedding: [0.1, ...TOPICS.map((topic) => +topic.test(text))] })),
  },
});
