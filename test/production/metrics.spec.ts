import { eventually } from '../support/eventually';
import { writeFiles } from '../support/folders';
import { useServer } from '../support/server';
import { jsonLines, namedKey, scrape } from '../support/telemetry';
import { CARD, E1, EMAIL, policyFile } from '../support/values';

const TRANSFORMS = 'guardai_http_requests_total{method="POST",route="/v1/transform",status="200"}';

describe('one process', () => {
  const [admin, app] = [namedKey('ops', ['admin']), namedKey('app', ['transform', 'rehydrate'])];
  const server = useServer({
    settings: { auth: { api_keys: [admin.setting, app.setting] } },
    policies: policyFile('own', { channel_rules: { pager: {} } }),
  });

  it.each(['/metrics', '/v1/diagnostics'])('keeps %s to the admin scope', async (path) => {
    const replies = await Promise.all([{}, app, admin].map(({ headers }) => server.call('GET', path, { headers })));
    expect(replies.map(({ status }) => status)).toEqual([401, 403, 200]);
  });

  it('counts what happened, under labels from fixed sets', async () => {
    const { session_id } = await server.post('/v1/transform', { input: EMAIL, policy: 'own' }, app.headers);
    await server.post(
      '/v1/rehydrate',
      { output: `${E1} ${E1} ${CARD}`, session_id, output_channel: 'pager' },
      app.headers,
    );
    for (const path of ['/nowhere', '/%zz']) await server.call('GET', path, admin);
    expect(await scrape(server, admin.headers)).toMatchObject({
      [TRANSFORMS]: 1,
      'guardai_http_requests_total{method="other",route="other",status="404"}': 1,
      'guardai_http_request_duration_seconds_count{route="/v1/rehydrate",status="200"}': 1,
      'guardai_transform_duration_seconds_bucket{le="+Inf"}': 1,
      guardai_rehydrate_duration_seconds_count: 1,
      'guardai_entities_total{type="email",action="tokenize"}': 1,
      'guardai_tokens_restored_total{type="email",mode="full",channel="other"}': 2,
      'guardai_output_guard_triggers_total{type="credit_card",action="mask"}': 1,
      'guardai_errors_total{code="GUARDAI_NOT_FOUND"}': 1,
      'guardai_errors_total{code="GUARDAI_BAD_REQUEST"}': 1,
      'guardai_errors_total{code="GUARDAI_INTERNAL_ERROR"}': 0,
      guardai_prompt_security_triggers_total: 0,
      guardai_session_store_sessions: 1,
      process_resident_memory_bytes: expect.any(Number),
    });
  });

  it('shows the policies, and a reload that failed', async () => {
    const diagnostics = async () => (await server.call('GET', '/v1/diagnostics', admin)).body;
    expect(await diagnostics()).toMatchObject({
      detector_mode: 'builtin',
      workers: 1,
      policies: expect.arrayContaining([{ name: 'own', version: '1.0.0', hash: expect.stringMatching(/\w{8}/) }]),
      last_reload_error: null,
      store: { sessions: 'memory', database: 'sqlite' },
      limits: { batch_items: 100 },
      settings: { auth: { api_keys: [{ name: 'ops' }, { name: 'app' }] } },
    });
    writeFiles(server.policiesDir, { 'own.yaml': 'name: [' });
    await eventually(async () => expect((await diagnostics()).last_reload_error.errors[0]).toContain('own.yaml:'));
    expect((await scrape(server, admin.headers))['guardai_policy_reloads_total{result="failed"}']).toBeGreaterThan(0);
    await eventually(() =>
      expect(jsonLines(server.log())).toContainEqual(expect.objectContaining({ event: 'policy_reload', ok: false })),
    );
  });
});

describe('two workers', () => {
  const server = useServer({ settings: { workers: 2 } });
  const CALLS = 100;
  const transform = () => server.post('/v1/transform', { input: EMAIL }, { connection: 'close' });
  const lines = () => jsonLines(server.log()).filter(({ route }) => route === '/v1/transform');

  it('adds up both, whichever answers, and keeps their log lines whole', async () => {
    await Promise.all(Array.from({ length: CALLS }, transform));
    await eventually(() => expect(lines()).toHaveLength(CALLS));
    expect(new Set(lines().map(({ pid }) => pid)).size).toBe(2);
    for (const metrics of await Promise.all([1, 2, 3, 4].map(() => scrape(server)))) {
      expect(metrics).toMatchObject({
        [TRANSFORMS]: CALLS,
        guardai_transform_duration_seconds_count: CALLS,
        guardai_workers: 2,
      });
    }
  });

  it('keeps the counts of a worker that has died', async () => {
    process.kill(lines()[0].pid, 'SIGKILL');
    await eventually(() => expect(server.log()).toContain('being replaced'));
    expect(await scrape(server)).toMatchObject({ [TRANSFORMS]: CALLS });
    await transform();
    await eventually(async () =>
      expect(await scrape(server)).toMatchObject({ [TRANSFORMS]: CALLS + 1, guardai_workers: 2 }),
    );
  });
});
