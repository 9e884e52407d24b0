import { setTimeout as sleep } from 'node:timers/promises';
import { describeOnEachDatabase } from '../support/database';
import { startServer } from '../support/server';

const entity = (id, mark = id) => ({ id, pattern: `${mark}~\\d{4}` });
const transform = (node, input) => node.call('POST', '/v1/transform', { body: { input } });
const hides = async (node, input) => !(await transform(node, input)).body.safe_text.includes(input);
const customOf = async (node) => (await node.call('GET', '/v1/entities')).body.custom;

describeOnEachDatabase('stored entities', (database) => {
  let env, first, second;
  beforeAll(async () => {
    env = await database.env();
    [first, second] = await Promise.all([startServer({ env }), startServer({ env })]);
  }, 30_000);
  afterAll(() => Promise.all([first?.stop(), second?.stop()]));

  it('are in use on another node as soon as the write has answered, even if that node was held up', async () => {
    await first.post('/v1/entities', entity('ref', 'zq'));
    expect([await hides(second, 'zq~1234'), await hides(first, 'zq~1234')]).toEqual([true, true]);
    process.kill(second.pid, 'SIGSTOP');
    let hidden;
    try {
      await first.post('/v1/entities', entity('ref', 'qx'));
      hidden = hides(second, 'qx~1234');
      await sleep(20);
    } finally {
      process.kill(second.pid, 'SIGCONT');
    }
    expect(await hidden).toBe(true);
    await second.call('DELETE', '/v1/entities/ref');
    expect(await hides(first, 'qx~1234')).toBe(false);
  });

  it('lose nothing to parallel writes', async () => {
    const ids = [...'abcdefghijkl'].map((letter) => `ref_${letter}`);
    await Promise.all(ids.map((id, i) => [first, second][i % 2].post('/v1/entities', entity(id))));
    const changes = [{ confidence: 0.7 }, { confidence_floor: 0.9 }, { context_words: ['crate'] }, { enabled: false }];
    await Promise.all(changes.map((body, i) => [first, second][i % 2].call('PATCH', '/v1/entities/ref_a', { body })));
    const custom = await customOf(second);
    expect(custom.map(({ id }) => id)).toEqual(ids);
    expect(custom[0]).toMatchObject(Object.assign({}, ...changes));
  });

  it('outlive a restart, encrypted', async () => {
    await first.post('/v1/entities', { id: 'project', values: ['glimmerwick'] });
    await second.stop('SIGKILL');
    second = await startServer({ env });
    expect(await hides(second, 'glimmerwick')).toBe(true);
    const dump = await database.dump(env);
    expect(dump.includes('project')).toBe(true);
    for (const form of ['glimmerwick', Buffer.from('glimmerwick').toString('hex')])
      expect(dump.includes(form)).toBe(false);
  }, 30_000);
});
