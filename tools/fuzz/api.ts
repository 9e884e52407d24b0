// Runs Schemathesis against a server of its own: npx tsx tools/fuzz/api.ts [flags of `schemathesis run`]
// It needs `pip install schemathesis`, on PATH or named in SCHEMATHESIS. FUZZ_DATABASE_URL may name an empty PostgreSQL.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BenchServer } from '../bench/servers';
import { sharpened, type Document, type Hints } from './sharpen-document';

const CHECKS = 'not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance';
const TEXT = 'Julia Schneider (julia@firma.de) paid with 4242 4242 4242 4242.';
const REPLY = 'Dear {{person:p_001}}, [EMAIL_1] or {{email:e_009}}';

/** A provider whose one answer fits every format. */
async function startProvider(): Promise<string> {
  const answer = JSON.stringify({
    ...{ id: 'reply', output: [], data: [], content: [{ type: 'text', text: REPLY }] },
    choices: [{ index: 0, text: REPLY, message: { role: 'assistant', content: REPLY } }],
  });
  const provider = createServer((request, response) => {
    request.resume().on('end', () => response.setHeader('content-type', 'application/json').end(answer));
  });
  await once(provider.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(provider.address() as AddressInfo).port}`;
}

/** Values that get a call past its first check, which random text never does. */
async function hintsFrom(server: BenchServer): Promise<Hints> {
  const post = async (path: string, body: object): Promise<Record<string, string>> =>
    JSON.parse(await server.post(path, JSON.stringify(body))) as Record<string, string>;
  const { session_id, session_state } = await post('/v1/transform', { input: TEXT });
  const { session } = await post('/v1/redact', { text: TEXT });
  await post('/v1/rag/ingest', { text: TEXT, document_id: 'first' });
  const texts = [TEXT, REPLY];
  const drafts = ['name: draft\nversion: 1\nextends: default'];
  return {
    ...{ session_id: [session_id], session_state: [session_state], session: [session, 'stateless'] },
    ...{ input: texts, output: texts, text: texts, query: texts, file: texts, draft: drafts, content: drafts },
    ...{ policy: ['default', 'strict-pii'], output_channel: ['log_safe', 'export'], language: ['de'], locale: ['AT'] },
    ...{ detectors: [['builtin-regex']], entity_types: [['email']], entity_type: ['email', 'person'], type: ['email'] },
    ...{ value: ['bo@example.org'], token: ['e_001'], collection: ['default'], document_id: ['first'] },
    ...{ id: ['badge', session], pattern: ['B-\\d{4}'], items: [[{ input: TEXT }]], placeholder: ['<{TYPE}{N}>'] },
  };
}

async function main(flags: readonly string[]): Promise<void> {
  const provider = await startProvider();
  // The server gets none of this shell's variables and has no default provider, so it can call nothing but this one.
  const server = await BenchServer.coatcheck({
    llm: { openai: { base_url: `${provider}/v1` }, anthropic: { base_url: provider } },
    rag: { model: 'mock' },
    database_url: process.env.FUZZ_DATABASE_URL,
    session: { secrets: [randomUUID()] },
  });
  const cwd = mkdtempSync(join(tmpdir(), 'coatcheck-fuzz-'));
  try {
    const document = (await (await fetch(`${server.url}/openapi.json`)).json()) as Document;
    writeFileSync(join(cwd, 'openapi.json'), JSON.stringify(sharpened(document, await hintsFrom(server))));
    const run = ['run', 'openapi.json', '--url', server.url, '--checks', CHECKS, '--max-redirects', '0', ...flags];
    const env = { PATH: process.env.PATH };
    const child = spawn(process.env.SCHEMATHESIS ?? 'schemathesis', run, { cwd, env, stdio: 'inherit' });
    const [code] = (await once(child, 'exit')) as [number | null];
    process.exitCode = code ?? 1;
  } finally {
    await server.stop();
    rmSync(cwd, { recursive: true, force: true });
  }
}

void main(process.argv.slice(2));
