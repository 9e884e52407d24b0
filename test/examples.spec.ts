import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../src/common/package';
import { blocksOf, messageEvents, messageWith } from './proxy/anthropic-replies';
import { byCharacter, chatReply } from './proxy/openai-replies';
import { keyOf } from './support/credentials';
import { removeFolder, tempFolder } from './support/folders';
import { useProxy } from './support/mock-llm';

// The Python blocks of these pages are run by sdks/python/tests.
const PAGES = ['README.md', 'docs/guides/clients.md'];
const DOCUMENTED_URL = 'http://127.0.0.1:3000';
const read = (...path) => readFileSync(packageFile(...path), 'utf8');

const proxy = useProxy();
let project;

beforeAll(() => {
  project = tempFolder();
  const installed = join(project, 'node_modules', 'coatcheck');
  mkdirSync(installed, { recursive: true });
  copyFileSync(packageFile('package.json'), join(installed, 'package.json'));
  symlinkSync(packageFile(process.env.COATCHECK_TEST_DIST ?? 'dist'), join(installed, 'dist'));
  for (const name of ['openai', '@anthropic-ai']) {
    symlinkSync(packageFile('node_modules', name), join(project, 'node_modules', name));
  }
  proxy.mock.answer = model;
});
afterAll(() => removeFolder(project));

/** Calls each tool once, and then answers with the tokens of the user's message. */
function model({ url, body }) {
  const { content } = body.messages.findLast(({ role }) => role === 'user');
  const tokens = JSON.stringify(content).match(/\{\{\w+:\w+\}\}/g) ?? [];
  const text = `About ${tokens.join(', ')}.`;
  if (url.includes('/messages')) {
    const message = messageWith(blocksOf({ text }));
    return body.stream ? { pieces: messageEvents(message, byCharacter) } : { json: message };
  }
  const calls = body.tools?.map((tool) => ({ name: tool.function.name, args: JSON.stringify({ query: tokens[0] }) }));
  return { json: chatReply(calls && body.messages.at(-1).role === 'user' ? { calls } : { text }) };
}

/** As a file of a project that has the package installed. Gives what it prints. */
async function run(code) {
  // An address other than the documented one would not lead to a mock.
  expect(code.replaceAll(DOCUMENTED_URL, '').replace(/^\/\/.*/gm, '')).not.toMatch(/https?:\/\//);
  const file = join(project, /\brequire\(/.test(code) ? 'example.cjs' : 'example.mjs');
  writeFileSync(file, code.replaceAll(DOCUMENTED_URL, proxy.server.url));
  const env = {
    OPENAI_BASE_URL: `${proxy.mock.url}/v1`,
    ANTHROPIC_BASE_URL: proxy.mock.url,
    OPENAI_API_KEY: keyOf('openai'),
    ANTHROPIC_API_KEY: keyOf('anthropic'),
  };
  return (await promisify(execFile)(process.execPath, [file], { cwd: project, env, timeout: 50_000 })).stdout.trim();
}

const JULIA = 'About Julia Schneider, julia@firma.de.';
const EXAMPLES = {
  'agent.mjs': { prints: 'About julia@firma.de.', sends: /lost in the post.*refunded\. Ask \[EMAIL\]/ },
  'anthropic-stream.mjs': { prints: JULIA, sends: /apology to \{\{person/ },
  'openai-proxy.mjs': { prints: JULIA, sends: /apology to \{\{person/ },
  'rag.mjs': { prints: JULIA, sends: /charged twice for a kettle/ },
};

it.each(readdirSync(packageFile('examples')))('examples/%s works, and the model sees no value', async (name) => {
  expect(await run(read('examples', name))).toBe(EXAMPLES[name].prints);
  const sent = proxy.mock.requests.map(({ text }) => text).join();
  expect(sent).toMatch(EXAMPLES[name].sends);
  expect(sent).not.toMatch(/julia|schneider|okafor|sam@/i);
});

const blocks = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```js\n(.*?)^```\n+(?:```text\n(.*?)^```)?/gms)].map(([, code, shown], index) => ({
    name: `block ${index + 1} of ${page}`,
    code,
    shown,
  })),
);

// A block is followed by what it prints, or else it just has to succeed.
it.each(blocks)('$name prints what the page says', async ({ code, shown }) => {
  expect(await run(code)).toEqual(shown?.trim() ?? expect.any(String));
});
