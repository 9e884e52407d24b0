import { append, chunksOf, groupBy } from '../../common';
import { writeToken } from '../../engine/tokens/token';
import { draftOf, knownValuesOf, storedPart, type Draft } from './draft';
import type { OpenCollection } from './open-collection';
import { wordsOf } from './search/terms';
import type { StoredChunk } from './storage/document-rows';
import type { ValueUse } from './storage/vault-rows';
import { rewriteTokens } from './stored-tokens';
import { writtenForms } from './vault/blind-keys';
import type { Value, VaultValue } from './vault/value';

type Sought = Pick<Value, 'type' | 'value'>;

export interface ChangedChunk {
  readonly id: number;
  readonly text: string;
}

const TEXTS_PER_SEARCH = 100;
const WORDS_PER_TEXT = 3;

/** Puts lasting tokens in place of a draft's. */
export const withTokens = (text: string, issued: ReadonlyMap<string, Pick<VaultValue, 'type' | 'id'>>): string =>
  rewriteTokens(text, (id) => {
    const value = issued.get(id);
    return value && writeToken(value.type, value.id);
  });

/** Each spelling of a linked value has the link, since a chunk may hold only one of them. */
export function usesOf(document: number, draft: Draft, issued: ReadonlyMap<string, VaultValue>): ValueUse[] {
  const owners = new Map<string, string[]>();
  for (const [value, person] of draft.links) {
    const { identity } = draft.values.get(value)!;
    append(owners, identity, issued.get(person)!.id);
  }
  return [...draft.values].flatMap(([draftId, { identity }]) =>
    (owners.get(identity) ?? ['']).map((owner) => ({ document, id: issued.get(draftId)!.id, owner })),
  );
}

export const byDocument = (chunks: readonly StoredChunk[]): Map<number, StoredChunk[]> =>
  groupBy(chunks, ({ document }) => document);

async function chunksThatMayHold({ index, terms, documents }: OpenCollection, texts: string[]): Promise<StoredChunk[]> {
  const ids = new Set<number>();
  for (const some of chunksOf(texts, TEXTS_PER_SEARCH)) {
    const groups = some.flatMap((text) => {
      const words = wordsOf(text)
        .sort((a, b) => b.length - a.length)
        .slice(0, WORDS_PER_TEXT);
      if (words.length === 0) return [];
      return [words.map((word) => terms.word(word)), words.map((word) => terms.metadataWord(word))];
    });
    for (const id of await index.idsWithAll(groups)) ids.add(id);
  }
  return documents.chunks([...ids]);
}

/** Hides newly `learnt` values where stored chunks and metadata still show them. `known` ones were hidden before. */
export async function backfill(
  open: OpenCollection,
  learnt: readonly Sought[],
  known: readonly Sought[],
): Promise<{ chunks: ChangedChunk[]; documents: number }> {
  const { documents, vault, terms, policy } = open;
  const result = { chunks: [] as ChangedChunk[], documents: 0 };
  if (open.collection.chunks === 0) return result;
  const formsOf = (value: Sought): string[] => writtenForms(value).map((text) => text.toLowerCase());
  const done = new Set(known.flatMap(formsOf));
  const texts = [...new Set(learnt.flatMap(formsOf))].filter((text) => !done.has(text));
  const groups = byDocument(await chunksThatMayHold(open, texts));
  if (groups.size === 0) return result;

  const sought = knownValuesOf(learnt, policy);
  for (const { id, metadata } of await documents.withIds([...groups.keys()])) {
    const chunks = groups.get(id)!;
    const before = [metadata, ...chunks.map(({ text }) => text)];
    const draft = draftOf(
      before.map((text) => storedPart(text, policy)),
      sought,
    );
    if (draft.texts.every((text, i) => text === before[i])) continue;
    const { issued } = await vault.issue(draft.values, []);
    await vault.rows.addUses(usesOf(id, draft, issued));
    const [safeMetadata, ...safeTexts] = draft.texts.map((text) => withTokens(text, issued)) as [string, ...string[]];
    if (safeMetadata !== metadata) await documents.rewriteMetadata(id, safeMetadata);
    for (const [i, chunk] of chunks.entries()) {
      const text = safeTexts[i]!;
      const chunkTerms = terms.ofChunk(text, chunk.position, safeMetadata);
      if (text !== chunk.text || chunkTerms !== chunk.terms) await documents.rewriteChunk(chunk.id, text, chunkTerms);
      if (text !== chunk.text) result.chunks.push({ id: chunk.id, text });
    }
    result.documents++;
  }
  return result;
}
