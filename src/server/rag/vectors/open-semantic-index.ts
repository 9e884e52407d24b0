import type { Logger } from 'pino';
import { SettingsError } from '../../../common';
import type { Settings } from '../../config/settings';
import { openai } from '../../providers/openai';
import { Upstream } from '../../providers/upstream/upstream';
import { DatabaseFault, startProblem } from '../../storage/connections/backend';
import type { Database } from '../../storage/database';
import { localEmbedder } from './local-embedder';
import { openAiEmbedder } from './openai-embedder';
import type { Embedder, SemanticIndex } from './semantic-index';
import { createVectorTable, vectorTable } from './vector-table';

const DEFAULT_MODELS = { local: 'Xenova/all-MiniLM-L6-v2', openai: 'text-embedding-3-small' };
const HUB_NAME = /^\w[\w.-]*(?:\/\w[\w.-]*)?$/;

async function openEmbedder(kind: 'local' | 'openai', { rag, llm, limits, data_dir }: Settings): Promise<Embedder> {
  const model = rag?.embedding_model ?? DEFAULT_MODELS[kind];
  if (kind === 'local') {
    if (HUB_NAME.test(model)) return localEmbedder(model, data_dir, process.env.HF_ENDPOINT);
    throw new SettingsError(`rag.embedding_model must be a name on Hugging Face, such as ${DEFAULT_MODELS.local}.`);
  }
  if (!llm?.openai) throw new SettingsError('rag.embeddings is openai, which needs llm.openai.base_url.');
  return openAiEmbedder(new Upstream(openai, llm.openai, limits), model);
}

export type OpenSemanticIndex = SemanticIndex & { close(): void };

/** Undefined if embeddings are off. Throws a SettingsError that says what is missing. */
export async function openSemanticIndex(
  settings: Settings,
  database: Database,
  log?: Logger,
): Promise<OpenSemanticIndex | undefined> {
  const kind = settings.rag?.embeddings ?? 'none';
  if (kind === 'none') return undefined;
  if (kind === 'local') log?.info('The embedding model is loading. The first time, it may have to be downloaded.');
  const embedder = await openEmbedder(kind, settings);
  try {
    await createVectorTable(database);
  } catch (error) {
    embedder.close();
    throw error instanceof DatabaseFault ? new SettingsError(startProblem(database.kind, error.reason)) : error;
  }
  return {
    ...vectorTable(database.kind, embedder.model),
    embed: (safeTexts) => embedder.embed(safeTexts),
    close: () => embedder.close(),
  };
}
