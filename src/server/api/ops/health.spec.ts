import { Engine } from '../../../engine/engine';
import { HealthCheck } from './health';

it('asks the database once for many callers', async () => {
  const engine = new Engine({ secrets: ['s'.repeat(32)] });
  const run = jest.fn(async () => ({ rows: [] }));
  const health = new HealthCheck({ ...engine, database: { run }, audit: {} });
  const answers = await Promise.all(Array.from({ length: 50 }, () => health.check()));
  answers.push(await health.check());
  engine.close();
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set(['healthy']));
  expect(run).toHaveBeenCalledTimes(1);
});
