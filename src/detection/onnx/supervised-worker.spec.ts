import { join } from 'node:path';
import { removeFolder, tempFolder } from '../../../test/support/folders';
import { SupervisedWorker } from './supervised-worker';

const folder = tempFolder({
  'worker.js': `
    process.on('message', ({ id, input }) => {
      if (input === 'crash') throw new Error('crashed');
      if (input === 'exit') process.exit();
      while (input === 'hang');
      process.send(input === 'refuse' ? { id } : { id, output: process.pid });
    });
    process.send({ id: 0, ...JSON.parse(process.argv[2]) });`,
});
afterAll(() => removeFolder(folder));

let worker;
const create = (fatal) => new SupervisedWorker(join(folder, 'worker.js'), { fatal }, { loadMs: 30_000, graceMs: 0 });
const run = (input) => worker.run(input, performance.now() + (input === 'hang' ? 50 : 30_000));
afterEach(() => worker.close());

it.each(['crash', 'exit', 'hang'])('fails all jobs after a %s, and replaces the process', async (fault) => {
  worker = create();
  const first = await run('work');
  expect(await Promise.allSettled([run(fault), run('work')])).toMatchObject(Array(2).fill({ status: 'rejected' }));
  expect(await run('work')).not.toBe(first);
});

it('keeps a process that gives up on a job, and starts none once closed', async () => {
  worker = create();
  const first = await run('work');
  await expect(run('refuse')).rejects.toThrow('could not finish');
  expect(await run('work')).toBe(first);
  worker.close();
  await expect(run('work')).rejects.toThrow('closed');
});

it('says why a process cannot load', async () => {
  worker = create('no model');
  await expect(worker.start()).rejects.toMatchObject({ message: 'no model' });
});
