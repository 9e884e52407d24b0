import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { DEFAULT_LIMITS } from '../src/common/limits';
import { packageFile } from '../src/common/package';
import { ACTIONS } from '../src/engine/policy/actions';
import { SettingsFile } from '../src/server/config/settings.schema';
import { chatReply } from './proxy/openai-replies';
import { startMockLlm } from './support/mock-llm';
import { describeWith } from './support/needs';
import { startServer, useServer } from './support/server';

const DOCUMENTED_URL = 'http://127.0.0.1:3000';
const TUTORIAL = 'docs/getting-started.md';
const manual = readdirSync(packageFile('docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  'models/README.md',
  'models/lexicon.md',
  'tools/data/README.md',
  ...manual,
];
const read = (page) => readFileSync(packageFile(page), 'utf8');
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, kind, code]) => ({ kind, code }));
const isCall = ({ kind, code }) => kind === 'sh' && code.startsWith(`curl ${DOCUMENTED_URL}`);

async function expectCallsToWork(blocks, server) {
  let sessionId = '';
  for (const [i, block] of blocks.entries()) {
    if (!isCall(block)) continue;
    const command = block.code
      .replace(DOCUMENTED_URL, `--noproxy '*' ${server.url}`)
      .replace('<session_id>', sessionId);
    const reply = JSON.parse((await promisify(execFile)('sh', ['-c', command])).stdout);
    sessionId = reply.session_id ?? sessionId;
    if (blocks[i + 1]?.kind !== 'json') expect(reply).not.toHaveProperty('error');
    else expect(reply).toMatchObject(JSON.parse(blocks[i + 1].code, (_, v) => (v === '…' ? expect.anything() : v)));
  }
}

describeWith('curl')('the examples', () => {
  const server = useServer();

  // A call is followed by the part of its reply that the page shows, or else it just has to succeed.
  it.each(pages.filter((page) => page !== TUTORIAL && blocksOf(page).some(isCall)))(
    'in %s give what the page says',
    async (page) => {
      await expectCallsToWork(blocksOf(page), server);
    },
  );

  it('of the tutorial give what it says, under its policy and before a provider', async () => {
    const blocks = blocksOf(TUTORIAL);
    const policies = { 'support.yaml': blocks.find(({ kind }) => kind === 'yaml').code };
    const mock = await startMockLlm();
    mock.answer = ({ body }) => ({
      json: chatReply({ text: `Hello ${/{{.*?}}/.exec(body.messages.at(-1).content)}!` }),
    });
    const own = await startServer({ policies, settings: { llm: mock.settings() } });
    await expectCallsToWork(blocks, own).finally(() => Promise.all([own.stop(), mock.stop()]));
  });

  it('in the start-up message work', async () => {
    await server.call('GET', '/v1/health');
    const [command] = /curl .*\\\n.*/.exec(server.log());
    const { stdout } = await promisify(execFile)('sh', ['-c', `${command} --noproxy '*'`]);
    expect(JSON.parse(stdout).safe_text).toBe('Contact {{person:p_001}} at {{email:e_001}}');
  });
});

describe('the settings page', () => {
  it('has an example that starts a server', async () => {
    const { code } = blocksOf('docs/reference/settings.md').find(({ kind }) => kind === 'yaml');
    const server = await startServer({ settings: code, env: { SESSION_SECRET: 'made up '.repeat(4) } });
    const { expires_at: expiry } = await server.post('/v1/transform', { input: '' }).finally(() => server.stop());
    expect(Math.round((Date.parse(expiry) - Date.now()) / 60_000)).toBe(15);
  });

  it('names every setting and limit', () => {
    const names = [...Object.keys(SettingsFile.properties), ...Object.keys(DEFAULT_LIMITS)];
    expect(names.filter((name) => !read('docs/reference/settings.md').includes(`\`${name}`))).toEqual([]);
  });

  it('links to a schema that is up to date (npm run schemas)', () => {
    expect(JSON.parse(read('schemas/config.schema.json'))).toEqual(JSON.parse(JSON.stringify(SettingsFile)));
  });
});

it('has no broken link between pages, and no page that the index leaves out', () => {
  const linksOf = (page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
  expect(pages.flatMap(linksOf).filter((path) => !existsSync(packageFile(path)))).toEqual([]);
  expect(manual.filter((page) => page !== 'docs/README.md' && !linksOf('docs/README.md').includes(page))).toEqual([]);
});

it('names only source files and folders that exist', () => {
  const paths = pages.flatMap((page) => read(page).match(/(?<=`)(?:src|test|tools)\/[\w./-]+(?=`)/g) ?? []);
  expect(paths.filter((path) => !existsSync(packageFile(path)))).toEqual([]);
});

it("has every action in the policy's schema (npm run schemas)", () => {
  expect(JSON.stringify(JSON.parse(read('schemas/policy.schema.json')))).toContain(JSON.stringify(ACTIONS));
});
