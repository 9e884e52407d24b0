import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { packageFile } from '../../src/common/package';
import { describeOnPostgres } from '../support/database';
import { restoreById, useNodes } from '../support/database-servers';
import { testSecret } from '../support/engine';
import { EMAIL } from '../support/values';

const text = readFileSync(packageFile('compose.yaml'), 'utf8');
const REFERENCE = /\$\$|\$\{(\w+)([^}]*)\}/g;

it('compose.yaml has no default for any secret', () => {
  const references = [...text.matchAll(REFERENCE)].filter(([, name]) => name);
  expect(new Set(references.map(([, name, rest]) => name + rest.slice(0, 2)))).toEqual(
    new Set(['POSTGRES_PASSWORD:?', 'COATCHECK_SESSION_SECRET:?', 'COATCHECK_API_KEY:?']),
  );
});

describeOnPostgres('compose.yaml', (database) => {
  const start = useNodes();

  it('has settings that give two nodes one set of sessions, behind its API key', async () => {
    const url = new URL((await database.env()).COATCHECK_DATABASE_URL);
    const variables = {
      POSTGRES_PASSWORD: url.password,
      COATCHECK_SESSION_SECRET: testSecret(),
      COATCHECK_API_KEY: testSecret('compose-key'),
    };
    const filled = text.replace(REFERENCE, (_, name) => (name ? variables[name] : '$'));
    const { services, configs } = parse(filled, { merge: true });
    const startNode = ({ environment: { COATCHECK_CONFIG, ...env }, configs: [{ source, target }] }) => {
      expect(COATCHECK_CONFIG).toBe(target);
      const here = env.COATCHECK_DATABASE_URL.replace('postgres:5432/coatcheck', url.host + url.pathname);
      return start({ ...env, COATCHECK_DATABASE_URL: here }, configs[source].content);
    };
    const [one, two] = await Promise.all([services['node-1'], services['node-2']].map(startNode));

    const headers = { 'x-api-key': variables.COATCHECK_API_KEY };
    expect(await restoreById(two, await one.post('/v1/transform', { input: EMAIL }, headers), headers)).toBe(EMAIL);
    expect((await one.call('POST', '/v1/transform', { body: { input: EMAIL } })).status).toBe(401);
  });
});
