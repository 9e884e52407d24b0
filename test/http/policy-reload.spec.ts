import { eventually } from '../support/eventually';
import { writeFiles } from '../support/folders';
import { startServer, useServer } from '../support/server';
import { EMAIL, PHONE } from '../support/values';

const wording = (action) =>
  `name: live\nversion: 1.0.0\nrules:\n  - { entity_type: email, action: ${action} }\n  - { entity_type: phone, action: ${action} }\n`;
const BROKEN = { invalid: wording('shred'), empty: '', 'half-written': wording('allow').slice(0, -12) };
const [MASKED, BLOCKED] = ['[EMAIL], [PHONE]', '[BLOCKED], [BLOCKED]'];

const server = useServer({ policies: { 'live.yaml': wording('hard_mask') } });
const write = (content) => writeFiles(server.policiesDir, { 'live.yaml': content });
const safeText = async () =>
  (await server.post('/v1/transform', { input: `${EMAIL}, ${PHONE}`, policy: 'live' })).safe_text;
const untilHealth = (status) =>
  eventually(async () => expect((await server.call('GET', '/v1/health')).body.status).toBe(status));

it.each(Object.keys(BROKEN))('serves the last good policy under load while the file is %s', async (kind) => {
  write(wording('hard_mask'));
  await eventually(async () => expect(await safeText()).toBe(MASKED));
  const seen = new Set();
  let isOver = false;
  const load = Array.from({ length: 4 }, async () => {
    while (!isOver) seen.add(await safeText().catch(String));
  });
  try {
    write(BROKEN[kind]);
    await untilHealth('degraded');
    expect([...seen.add(await safeText())]).toEqual([MASKED]);
    const { errors } = await server.post('/v1/admin/policy/validate', {});
    expect(errors[0].file).toContain('live.yaml');
    await eventually(() => expect(server.log()).toContain(`live.yaml:${errors[0].line}:${errors[0].column}`));
    write(wording('block'));
    await untilHealth('healthy');
    seen.add(await safeText());
  } finally {
    isOver = true;
    await Promise.all(load);
  }
  expect([...seen]).toEqual([MASKED, BLOCKED]);
});

it.each(Object.keys(BROKEN))('does not start with a file that is %s', async (kind) => {
  await expect(startServer({ policies: { 'live.yaml': BROKEN[kind] } })).rejects.toMatchObject({
    exitCode: 1,
    message: expect.stringMatching(/live\.yaml:\d+:\d+/),
  });
});
