import { notFound, type Caller } from '../../common';
import { assertJsonDepth, parseJson } from '../../common/json/exact-json';
import { exactlyOne } from '../../common/validation/request-checker';
import { readText } from '../../common/validation/text-size';
import { isLoneName } from '../../engine/revocation/name-forms';
import type { EntityContext } from '../../engine/transform/transform.schema';
import type { Queries } from '../storage/database';
import { withTokens } from './backfill';
import { draftOf, knownValuesOf, storedPart, type Draft, type Part } from './draft';
import type { Metadata } from './metadata';
import type { OpenCollection, RagParts } from './open-collection';
import * as collections from './open-collection';
import { QuerySession } from './query-session';
import type { ContextRequest, FoundChunk, QueryResponse } from './rag.schema';
import { lexicalSearch, type Scored } from './search/lexical-search';
import { readQuestion, type QuestionReading } from './search/question-terms';
import { tokenIdsIn, withoutIds } from './stored-tokens';
import { isLone, shortFor, type Value, type VaultValue } from './vault/value';
import { fuseRankings } from './vectors/fuse';

export type Retrieved = QueryResponse & { entity_context: EntityContext[] };
export type ChunkPicker = (chunks: FoundChunk[]) => FoundChunk[];

const DEFAULT_TOP_K = 5;
const RANKS_TO_FUSE = 50;

interface Question extends QuestionReading {
  readonly part: Part;
  readonly draft: Draft;
  readonly known: readonly VaultValue[];
}

interface Hit extends Scored {
  readonly document: number;
  readonly documentId: string;
  readonly text: string;
  readonly metadata: string;
}

/** "Schneider" in a question is Julia Schneider, if the collection knows nobody else who is called that. */
function asMeant(value: Value, meanings: readonly VaultValue[] = []): Value {
  const [first] = meanings;
  if (!first || value.fullName || meanings.some(({ identity }) => identity !== first.identity)) return value;
  if (!isLone(value)) return first.type === value.type ? { ...value, identity: first.identity } : value;
  const fullName = meanings.map((each) => each.fullName ?? each.value).find((name) => !isLoneName(name));
  return fullName ? shortFor(value, fullName) : value;
}

/** Finds chunks, and makes the session that gives their values back. */
export class Retriever {
  constructor(private readonly parts: RagParts) {}

  async retrieve(caller: Caller, request: ContextRequest, keep?: ChunkPicker): Promise<Retrieved> {
    const { engine, database } = this.parts;
    const { transformer, limits } = engine;
    const { query, chunk_ids: chunkIds, session_mode, ttl_seconds, language } = request;
    if (query === undefined) exactlyOne(request, ['query', 'chunk_ids']);
    assertJsonDepth(request.filter, limits.json_depth);
    const source = query === undefined ? undefined : readText(query, 'query', limits);

    return database.run(async (queries) => {
      const collection = collections.existing(
        await collections.collectionsOf(database, queries, caller).find(collections.collectionName(request)),
      );
      const policy = collections.policyNameOf(engine, caller, collection);
      const call = await transformer.begin(caller, { policy, session_mode, ttl_seconds, language });
      const open = collections.openCollection(database, queries, collection, call.policy);
      const question = source && (await this.read(open, await transformer.scan(call, source)));
      const hits = chunkIds ? await this.named(open, request) : await this.search(queries, open, question!, request);

      const session = new QuerySession(call.policy);
      const { safeQuery, chunks } = await this.present(open, question, hits, session, keep);
      const tone = question?.part.tone ?? { language };
      const { content, context } = session.finish(tone);
      const fields = await transformer.save(call, () => ({ ...content, ...tone }));
      return { safe_query: safeQuery, chunks, ...fields, entity_context: context };
    });
  }

  private async read(open: OpenCollection, part: Part): Promise<Question> {
    const known = await open.vault.candidatesIn([part]);
    const draft = draftOf([part], knownValuesOf(known, open.policy));
    return { part, draft, known, ...(await readQuestion(open, draft.texts[0]!, draft.values, known)) };
  }

  private async named(open: OpenCollection, { chunk_ids: chunkIds = [], filter }: ContextRequest): Promise<Hit[]> {
    const ids = [...new Set(chunkIds.map(collections.rowOfChunk))];
    const hits = await this.load(
      open,
      ids.map((id, i) => ({ id, score: 1 / (i + 1) })),
    );
    const missing = chunkIds.findIndex((chunkId) => !hits.some(({ id }) => id === collections.rowOfChunk(chunkId)));
    if (missing >= 0) throw notFound(`chunk_ids[${missing}] is not a chunk of the collection.`);
    const fields = open.fields.filter(filter);
    const allowed = fields.length > 0 ? new Set(await open.index.idsWith(fields)) : undefined;
    return hits.filter(({ id }) => allowed?.has(id) ?? true);
  }

  private async search(
    queries: Queries,
    open: OpenCollection,
    question: Question,
    request: ContextRequest,
  ): Promise<Hit[]> {
    const { semantic } = this.parts;
    const { index, collection } = open;
    const limit = request.top_k ?? DEFAULT_TOP_K;
    const filter = open.fields.filter(request.filter);
    const lexical = await lexicalSearch(index, question.terms, { filter, limit, total: collection.chunks });
    if (!semantic) return this.load(open, lexical.slice(0, limit));

    const depth = Math.max(limit, RANKS_TO_FUSE);
    const [vector] = await semantic.embed([withoutIds(question.draft.texts[0]!)]);
    const among = filter.length > 0 ? await index.idsWith(filter) : undefined;
    const nearest = among?.length === 0 ? [] : await semantic.nearest(queries, collection.id, vector!, depth, among);
    // A vector cannot tell one person from another, so it must not lift a stranger's chunk above theirs.
    const holdsValue = new Set(lexical.filter(({ values }) => values > 0).map(({ id }) => id));
    const fused = fuseRankings([lexical.slice(0, depth).map(({ id }) => id), nearest])
      .map(({ id, score }) => ({ id, score: score + Number(holdsValue.has(id)) }))
      .sort((a, b) => b.score - a.score);
    return this.load(open, fused.slice(0, limit));
  }

  /** It leaves out what has been deleted meanwhile. */
  private async load({ documents }: OpenCollection, ranking: readonly Scored[]): Promise<Hit[]> {
    const chunks = await documents.chunks(ranking.map(({ id }) => id));
    const owners = await documents.withIds(chunks.map(({ document }) => document));
    return ranking.flatMap(({ id, score }) => {
      const chunk = chunks.find((each) => each.id === id);
      const owner = owners.find((each) => each.id === chunk?.document);
      if (!chunk || !owner) return [];
      return [{ id, score, document: owner.id, documentId: owner.name, text: chunk.text, metadata: owner.metadata }];
    });
  }

  /** Writes the question and the hits with their final tokens, and fills the session with just their values. */
  private async present(
    { vault, policy }: OpenCollection,
    question: Question | undefined,
    hits: readonly Hit[],
    session: QuerySession,
    keep?: ChunkPicker,
  ): Promise<{ safeQuery: string; chunks: FoundChunk[] }> {
    let texts = ['', ...hits.flatMap(({ text, metadata }) => [text, metadata])];
    const tokens = new Map<string, VaultValue>();
    if (question) {
      // Drafted together, so that what only the question shows to be a value is hidden in the hits too.
      const parts = [question.part, ...texts.slice(1).map((text) => storedPart(text, policy))];
      const draft = draftOf(parts, knownValuesOf(question.known, policy));
      const meanings = new Map([...question.draft.values].map(([id, { value }]) => [value, question.meanings.get(id)]));
      const values = new Map([...draft.values].map(([id, each]) => [id, asMeant(each, meanings.get(each.value))]));
      const stored = await vault.match(values, question.known);
      for (const [id, value] of values) tokens.set(id, stored.get(id) ?? session.numbered(value));
      texts = draft.texts.map((text) => withTokens(text, tokens));
      const final = (id: string): VaultValue => tokens.get(id)!;
      const asked = new Set(tokenIdsIn(texts[0]!));
      for (const [id, owner] of draft.links) if (asked.has(final(id).id)) session.link(final(id).id, final(owner));
    }

    const all = hits.map(({ id, documentId, score }, i) => ({
      document_id: documentId,
      chunk_id: collections.chunkIdOf(id),
      safe_text: texts[2 * i + 1]!,
      score,
      metadata: parseJson(texts[2 * i + 2]!) as Metadata,
    }));
    const chunks = keep?.(all) ?? all;
    const held = chunks.flatMap(({ chunk_id: chunkId, safe_text: text }) => {
      const i = all.findIndex((each) => each.chunk_id === chunkId);
      return [...new Set(tokenIdsIn(text + texts[2 * i + 2]!))].map((id) => [hits[i]!.document, id] as const);
    });
    const shown = new Set([...tokenIdsIn(texts[0]!), ...held.map(([, id]) => id)]);
    const owned = await vault.rows.owned(held);
    const stored = await vault.withIds([...shown, ...owned.map(({ owner }) => owner)]);
    const byId = new Map([...tokens.values(), ...stored].map((value) => [value.id, value]));
    for (const id of shown) if (byId.has(id)) session.show(byId.get(id)!);
    for (const { id, owner } of owned) if (byId.has(id) && byId.has(owner)) session.link(id, byId.get(owner)!);
    return { safeQuery: texts[0]!, chunks };
  }
}
