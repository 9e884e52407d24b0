import { MicroBatcher } from './micro-batcher';

it('does the work once for each group, and again for an item that comes while it runs', async () => {
  let late;
  const together: MicroBatcher<number, string> = new MicroBatcher(async (items, group) => {
    late ??= together.add(4, 'a');
    await Promise.resolve();
    return `${group} ${items.join()}`;
  });
  const results = await Promise.all([together.add(1, 'a'), together.add(2, 'b'), together.add(3, 'a')]);
  expect([...results, await late]).toEqual(['a 1,3', 'b 2', 'a 1,3', 'a 4']);
});

it('fails every item of work that failed, and no later one', async () => {
  const together = new MicroBatcher((items) => {
    if (items.includes('bad')) throw new Error('failed');
  });
  const outcomes = await Promise.allSettled([together.add('good'), together.add('bad')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  await expect(together.add('good')).resolves.toBeUndefined();
});

it('serves a burst in pieces, and each item once', async () => {
  const together = new MicroBatcher((items) => items);
  const burst = Array.from({ length: 150 }, (_, i) => i);
  const pieces = [...new Set(await Promise.all(burst.map((item) => together.add(item))))];
  expect([pieces.length, pieces.flat()]).toEqual([3, burst]);
});
