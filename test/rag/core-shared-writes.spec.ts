import { SharedWrites } from '../../src/server/rag/shared-writes';

it('commits waiting writes together, and a failing one takes no other with it', async () => {
  const commits = [];
  const transaction = async (work) => {
    const rows = [];
    await work(rows);
    commits.push(rows);
  };
  const writes = new SharedWrites<string[]>();
  const write = (row: string) =>
    writes.run('key', transaction, (rows) =>
      rows.push(row) && row === 'bad' ? Promise.reject(new Error(row)) : Promise.resolve(row),
    );
  expect(await Promise.all(['a', 'b'].map(write))).toEqual(['a', 'b']);
  const results = await Promise.allSettled(['c', 'bad', 'd'].map(write));
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(commits).toEqual([['a', 'b'], ['c'], ['d']]);
});
