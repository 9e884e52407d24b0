import { loadSettings } from '../../src/server/config/settings';
import { openSemanticIndex } from '../../src/server/rag/vectors/open-semantic-index';
import { describeOnPostgres, describeOnSqlite, psql } from '../support/database';
import { describeOnEachVectorStore, describeOnPgvector } from '../support/embeddings';

// Opening an index calls no provider.
const OPENAI = { rag: { embeddings: 'openai' }, llm: { openai: { base_url: 'http://127.0.0.1/v1' } } };

const open = async (database, env, settings) =>
  openSemanticIndex({ ...loadSettings(env), ...settings }, await database.open(env));

describeOnSqlite('starting with embeddings', (database) => {
  it.each([
    [{ embeddings: 'openai' }, /needs llm\.openai\.base_url/],
    [{ embeddings: 'local' }, /rag\.embeddings: .*\n +npm install .*onnxruntime-node/],
    [{ embeddings: 'local', embedding_model: '../elsewhere' }, /must be a name on Hugging Face/],
  ])('says what is missing for %j', async (rag, message) => {
    await expect(open(database, await database.env(), { rag })).rejects.toThrow(message);
  });
});

describeOnEachVectorStore('starting with embeddings', (database) => {
  it('lets nodes start together, and again later', async () => {
    const env = await database.env();
    const settings = { ...loadSettings(env), ...OPENAI };
    const nodes = [await database.open(env), await database.open(env)];
    const indexes = await Promise.all([...nodes, ...nodes].map((node) => openSemanticIndex(settings, node)));
    for (const index of indexes) {
      expect(await nodes[0].run((queries) => index.nearest(queries, 1, Float32Array.of(1), 5))).toEqual([]);
      index.close();
    }
  });
});

describeOnPostgres('a server without pgvector', (database) => {
  it('starts with embeddings off, and names the extension with them on', async () => {
    const env = await database.env();
    const url = env.COATCHECK_DATABASE_URL;
    // An empty table stands before the server's own list of extensions.
    psql(
      url,
      `create table public.pg_available_extensions (name text);
      alter database ${new URL(url).pathname.slice(1)} set search_path = public, pg_catalog`,
    );
    expect(await open(database, env, {})).toBeUndefined();
    await expect(open(database, env, OPENAI)).rejects.toThrow('PostgreSQL has no pgvector');
    expect(psql(url, "select count(*) from pg_extension where extname = 'vector'").trim()).toBe('0');
  });
});

describeOnPgvector('a user who is no superuser', (database) => {
  it('is told what to ask for, and then starts', async () => {
    const env = await database.env();
    const admin = env.COATCHECK_DATABASE_URL;
    const url = new URL(admin);
    url.username = url.pathname.slice(1);
    psql(
      admin,
      `create role ${url.username} login password '${url.password}'; grant create on schema public to ${url.username}`,
    );
    env.COATCHECK_DATABASE_URL = url.href;
    await expect(open(database, env, OPENAI)).rejects.toThrow('have a superuser run "create extension vector"');
    psql(admin, 'create extension vector');
    (await open(database, env, OPENAI)).close();
    expect(psql(admin, 'select count(*) from rag_vectors').trim()).toBe('0');
  });
});
