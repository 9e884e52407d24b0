import { randomUUID } from 'node:crypto';
import { invalidInput, tooLarge, type Caller } from '../../common';
import { assertJsonDepth } from '../../common/json/exact-json';
import type { SplitText } from '../../common/text/pieces';
import { readJson } from '../../common/validation/text-size';
import type { Policy } from '../../engine/policy/policy';
import { DELETED_MASK } from '../../engine/tokens/token';
import type { Queries } from '../storage/database';
import { backfill, usesOf, withTokens, type ChangedChunk } from './backfill';
import { chunkText } from './chunk-text';
import { ChunkVectors } from './chunk-vectors';
import { draftOf, knownValuesOf, type Draft, type Part } from './draft';
import { defuseMetadata } from './metadata';
import type { OpenCollection, RagParts } from './open-collection';
import * as rag from './open-collection';
import type { IngestOptions, IngestResponse } from './rag.schema';
import { SharedWrites, type Transaction } from './shared-writes';
import type { Collection } from './storage/collection-rows';
import { withoutErased } from './vault/erased-values';
import type { VaultValue } from './vault/value';
import type { SemanticIndex } from './vectors/semantic-index';

// A longer text is drafted before the collection is locked, and again only if the vault has grown meanwhile.
const LONG_TEXT = 50_000;

/** A document that is ready but for its lasting tokens. */
interface Prepared {
  readonly draft: Draft;
  readonly known: readonly VaultValue[];
  /** Those that are sure to be in the vault still. */
  readonly atHand: readonly VaultValue[];
  readonly chunks: readonly string[];
  readonly metadata: string;
}

interface Locked {
  readonly queries: Queries;
  readonly collection: Collection;
  /** As the last write of the transaction left it. */
  open?: OpenCollection;
}

interface Written {
  readonly chunks: readonly ChangedChunk[];
  readonly backfilled: readonly ChangedChunk[];
  readonly values: number;
  readonly hasOverwritten: boolean;
}

const stateOf = (collection?: Collection): string => JSON.stringify(collection?.counters ?? {});

/** Puts a document in a collection, all or nothing. */
export class Ingester {
  private readonly writes = new SharedWrites<Locked>();

  constructor(private readonly parts: RagParts) {}

  async ingest(caller: Caller, source: SplitText, options: IngestOptions): Promise<IngestResponse> {
    const { engine, database, semantic, audit } = this.parts;
    const name = rag.collectionName(options);
    const documentId = rag.storableName(options.document_id ?? randomUUID(), 'document_id');
    if (source.text.trim() === '') throw invalidInput('text must not be blank.');
    const seen = await database.run((queries) => rag.collectionsOf(database, queries, caller).find(name));
    const { policy, parts } = await this.scan(caller, source, options, seen);

    const prepareEarly = (queries: Queries): Promise<Prepared> =>
      this.prepare(parts, policy, seen && rag.openCollection(database, queries, seen, policy));
    const early = semantic || source.text.length > LONG_TEXT ? await database.run(prepareEarly) : undefined;
    const vectors = semantic && (await ChunkVectors.of(semantic, early!.chunks));

    const key = JSON.stringify([caller.tenant, name, policy.name, source.text.length > LONG_TEXT && randomUUID()]);
    const transaction = this.transactionOn(caller, name, policy);
    const { written, id, unembedded } = await this.writes.run(key, transaction, async (locked) => {
      const { queries, collection } = locked;
      rag.policyNameOf(engine, caller, collection, policy.name);
      if (locked.open?.policy !== policy) locked.open = rag.openCollection(database, queries, collection, policy);
      const { open } = locked;
      const isCurrent = early && stateOf(collection) === stateOf(seen);
      // Values that were read before the lock may have been deleted since, so they are no source of tokens.
      const prepared = isCurrent ? { ...early, atHand: [] } : await this.prepare(parts, policy, open);
      const result = await this.write(open, documentId, prepared, options);
      const rest = (await vectors?.put(queries, collection.id, result.chunks)) ?? [];
      return { written: result, id: collection.id, unembedded: rest };
    });

    const { chunks, values, backfilled } = written;
    audit.record('rag_ingest', caller, { collection: name, policy: policy.name, chunks: chunks.length, values });
    await this.tidyUp(id, [...unembedded, ...backfilled], written.hasOverwritten);
    const safe = chunks.map((chunk) => ({ chunk_id: rag.chunkIdOf(chunk.id), safe_text: chunk.text }));
    return { collection: name, document_id: documentId, chunks: safe };
  }

  private transactionOn(caller: Caller, name: string, policy: Policy): Transaction<Locked> {
    const { database } = this.parts;
    return (work) =>
      database.transaction(async (queries) => {
        const collections = rag.collectionsOf(database, queries, caller);
        const collection = await collections.lockOrCreate(name, policy.name);
        if (!collection.policy) await collections.setPolicy(collection, policy.name);
        await work({ queries, collection });
        await collections.save(collection);
      });
  }

  private async scan(
    caller: Caller,
    source: SplitText,
    { collection: _name, document_id: _id, metadata = {}, ...options }: IngestOptions,
    seen?: Collection,
  ): Promise<{ policy: Policy; parts: Part[] }> {
    const { engine } = this.parts;
    const { transformer, limits } = engine;
    const policy = rag.policyNameOf(engine, caller, seen, options.policy);
    const call = await transformer.begin(caller, { ...options, policy });
    assertJsonDepth(metadata, limits.json_depth);
    const sources = [source];
    if (Object.keys(metadata).length > 0) sources.push(readJson(defuseMetadata(metadata), 'metadata', limits));
    const parts: Part[] = [];
    for (const each of sources) parts.push(await transformer.scan(call, each));
    return { policy: call.policy, parts };
  }

  private async prepare(parts: readonly Part[], policy: Policy, open?: OpenCollection): Promise<Prepared> {
    const known = (await open?.vault.candidatesIn(parts)) ?? [];
    const erased = (await open?.vault.erased.in(parts)) ?? [];
    const draft = withoutErased(draftOf(parts, knownValuesOf([...erased, ...known], policy)), erased);
    const limit = this.parts.engine.limits.session_values;
    if (draft.values.size > limit) throw tooLarge('The number of values in the document', 'session_values', limit);
    const [text, metadata = '{}'] = draft.texts as [string, string?];
    return {
      draft,
      known,
      atHand: known,
      metadata,
      chunks: chunkText(text).map(({ start, end }) => text.slice(start, end)),
    };
  }

  private async write(
    open: OpenCollection,
    name: string,
    { draft, known, atHand, ...document }: Prepared,
    sent: IngestOptions,
  ): Promise<Written> {
    const { documents, vault, terms, fields } = open;
    const earlier = sent.document_id === undefined ? [] : (await documents.named([name])).map(({ id }) => id);
    const earlierUses = await vault.rows.usesIn(earlier);
    await documents.remove(earlier);

    const { issued, added } = await vault.issue(draft.values, atHand);
    const backfilled = await backfill(open, added, known);
    const metadata = withTokens(document.metadata, issued);
    const texts = document.chunks.map((text) => withTokens(text, issued));
    const id = await documents.add(name, metadata, fields.of(sent.metadata ?? {}));
    if (metadata.includes(DELETED_MASK)) await documents.keepOnlyFields(id, fields.intact(metadata));
    await vault.rows.addUses(usesOf(id, draft, issued));
    await vault.remove(await vault.rows.unused([...new Set(earlierUses.map((use) => use.id))]));
    const ids = await documents.addChunks(
      id,
      texts.map((text, position) => ({ text, terms: terms.ofChunk(text, position, metadata) })),
    );
    return {
      chunks: texts.map((text, i) => ({ id: ids[i]!, text })),
      backfilled: backfilled.chunks,
      values: issued.size,
      hasOverwritten: earlier.length > 0 || backfilled.documents > 0,
    };
  }

  /** The document is stored by now, so a failure here must not be reported as a failed ingest. */
  private async tidyUp(collection: number, changed: readonly ChangedChunk[], hasOverwritten: boolean): Promise<void> {
    const { database, semantic } = this.parts;
    const embedAgain = async (index: SemanticIndex): Promise<void> => {
      const vectors = await ChunkVectors.of(
        index,
        changed.map(({ text }) => text),
      );
      await database.transaction((queries) => vectors.put(queries, collection, changed));
    };
    if (semantic && changed.length > 0) await embedAgain(semantic).catch(() => undefined);
    if (hasOverwritten) await database.emptyLog();
  }
}
