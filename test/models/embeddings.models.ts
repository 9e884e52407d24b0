import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../src/common/package';
import { removeFolder, tempFolder } from '../support/folders';
import { startServer } from '../support/server';

const dataDir = tempFolder();
const downloads = packageFile('.cache/models/hub');
mkdirSync(downloads, { recursive: true });
symlinkSync(downloads, join(dataDir, 'models'), 'junction');
symlinkSync(packageFile('.cache/models/runtime'), join(dataDir, 'runtime'), 'junction');

const TICKETS = {
  money: 'Mrs. Julia Schneider was billed twice and asks for her money back.',
  parcel: 'Mr. Thomas Becker says that his parcel never arrived.',
  locked: 'Mrs. Anna Weber forgot her password and is locked out.',
  long: 'The printer on the second floor jams. 打印机卡纸了。😀 '.repeat(200),
};

describe('the default local model', () => {
  let server;
  const best = async (query) => (await server.post('/v1/rag/query', { query })).chunks[0].document_id;

  // The first start downloads the model.
  beforeAll(async () => {
    server = await startServer({ settings: { rag: { embeddings: 'local' } }, env: { COATCHECK_DATA_DIR: dataDir } });
    for (const [document_id, text] of Object.entries(TICKETS))
      await server.post('/v1/rag/ingest', { document_id, text });
  }, 180_000);
  afterAll(async () => {
    await server?.stop();
    removeFolder(dataDir);
  });

  it.each([
    ['Who wants a refund?', 'money'],
    ['missing package delivery', 'parcel'],
    ['login trouble', 'locked'],
    ['paper stuck in office copier', 'long'],
  ])('finds by meaning: %s', async (query, id) => {
    expect(await best(query)).toBe(id);
  });

  it('keeps to the person who is asked about', async () => {
    expect(await best('Was Thomas Becker billed twice, and asks for money back?')).toBe('parcel');
  });

  it('takes a question that is longer than the model reads', async () => {
    // No chunk has the word, so only a vector can find any.
    expect((await server.post('/v1/rag/query', { query: 'refund '.repeat(700) })).chunks).toHaveLength(5);
  });
});
