import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { refusal, testSecret, useEngine } from '../support/engine';

const FOLDER = join(__dirname, '../fixtures/sessions');
const engine = useEngine({ secrets: [testSecret(), testSecret('frozen')] });

describe.each(readdirSync(FOLDER))('blobs of %s', (file) => {
  const { good, bad } = JSON.parse(readFileSync(join(FOLDER, file), 'utf8'));
  const session_state = good.blob;

  it('open with every field, and restore the recorded text', async () => {
    expect((await engine.engine.sessions.open('default', { session_state })).session).toMatchObject(good.session);
    expect(await engine.restore({ session_state }, good.output)).toBe(good.restored);
  });

  it('can be extended', async () => {
    const { safe_text } = await engine.transform({ input: 'ada@example.com, bo@example.org', session_state });
    expect(safe_text).toBe('{{email:e_002}}, {{email:e_004}}');
  });

  it.each(Object.keys(bad))('stay refused: %s', async (name) => {
    await expect(engine.restore({ session_state: bad[name] }, '')).rejects.toMatchObject(refusal('SESSION_EXPIRED'));
  });
});
