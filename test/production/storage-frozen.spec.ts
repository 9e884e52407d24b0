import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeOnEachDatabase, psql } from '../support/database';
import { restoreById, useNodes } from '../support/database-servers';
import { testSecret } from '../support/engine';

// Never regenerate a sample: add a folder for each new schema. Their sessions expire in the year 2200.
const SAMPLES = join(__dirname, '../fixtures/databases');

describeOnEachDatabase('a frozen database', (database) => {
  const start = useNodes();

  it.each(readdirSync(SAMPLES))('of %s keeps its session and its revocation, and takes more', async (name) => {
    const sample = (file) => join(SAMPLES, name, file);
    const env = await database.env();
    if (database.kind === 'sqlite') copyFileSync(sample('coatcheck.db'), join(env.COATCHECK_DATA_DIR, 'coatcheck.db'));
    else psql(env.COATCHECK_DATABASE_URL, readFileSync(sample('postgres.sql')));
    const { session_id, output, restored } = JSON.parse(readFileSync(sample('expected.json'), 'utf8'))[database.kind];

    const server = await start({ ...env, COATCHECK_SESSION_SECRET: [testSecret(), testSecret('frozen')].join() });
    expect(restored).toContain('[DELETED]');
    expect(await restoreById(server, { session_id, safe_text: output })).toBe(restored);
    const { safe_text } = await server.post('/v1/transform', { input: 'bo@example.org, cy@example.org', session_id });
    expect(safe_text).toBe('{{email:e_002}}, {{email:e_003}}');
  });
});
