import { wordsFor } from '../../../detection/languages';
import { valueForms } from '../../../engine/revocation/value-forms';
import type { OpenCollection } from '../open-collection';
import type { Match } from '../storage/search-rows';
import { formsOf } from '../vault/blind-keys';
import { foldName, isLone, namePartsIn, type Value, type VaultValue } from '../vault/value';
import type { SearchTerms } from './lexical-search';
import { wordsOf } from './terms';

const STOP_WORDS: ReadonlySet<string> = new Set(wordsFor('stopWords'));
// These bound the work for a very long question, and for a very common name.
const MAX_VALUES = 16;
const MAX_WORDS = 64;
const MAX_NAMESAKES = 200;
const NEIGHBOURS = /\{\{person:(\w+)\}\},? ?(?=\{\{person:(\w+)\}\})/g;
const MASK = /\[[A-Z_]+\]/g;

/** Everyone who has this word in their name, with the short names that stand for them. */
async function peopleCalled({ vault }: OpenCollection, part: string): Promise<VaultValue[]> {
  const found = await vault.find([vault.keys.of('name part', part)], MAX_NAMESAKES);
  return vault.spellingsOf(found.filter(({ value }) => namePartsIn(value).includes(part)));
}

/** The stored values that a value of a question may mean. */
async function meaningsOf(open: OpenCollection, value: Value): Promise<VaultValue[]> {
  const { vault, policy } = open;
  if (isLone(value) && !value.fullName) {
    const [part] = namePartsIn(value.value);
    const people = part === undefined ? await vault.spellingsOf([value]) : await peopleCalled(open, part);
    // "J. Schneider" is not Thomas.
    const [first, ...rest] = foldName(value.value).split(' ');
    if (rest.length === 0 || first!.length > 1) return people;
    return people.filter((each) => (isLone(each) && !each.fullName) || each.identity.startsWith(`person ${first!}`));
  }
  const named = { ...value, value: value.fullName ?? value.value };
  const own = valueForms(named.value, policy.types.get(value.type));
  const forms = [...own.stored, ...own.sought];
  const keys = forms.flatMap((form) => [vault.keys.of('form', form), vault.keys.of('outer names', form)]);
  const fitting = (await vault.find(keys)).filter((each) => {
    const parts = each.type === 'person' ? namePartsIn(each.value) : [];
    if (parts.length > 2 && own.stored.includes(`${parts[0]!} ${parts.at(-1)!}`)) return true;
    const { stored } = valueForms(each.value, policy.types.get(each.type));
    // One way or the other, but not by what both leave out: Julia M. is not Julia K.
    return (
      stored.some((form) => forms.includes(form)) || formsOf(each, policy.types).some((f) => own.stored.includes(f))
    );
  });
  return vault.spellingsOf([named, ...fitting.filter(({ fullName }) => !fullName)]);
}

/** Short names that no document ties to a full name. They may be this person, so they count as words do. */
async function looseNamesOf({ vault }: OpenCollection, value: Value): Promise<VaultValue[][]> {
  if (value.type !== 'person' || isLone(value)) return [];
  const identities = namePartsIn(value.value).map((part) => `person ${part}`);
  const found = await vault.spellingsOf(identities.map((identity) => ({ ...value, identity })));
  const byPart = identities.map((identity) => found.filter((each) => each.identity === identity));
  // A first name alone says too little.
  return byPart.at(-1)?.length ? byPart.filter(({ length }) => length > 0) : [];
}

/** "Schneider, Julia" may be found as two names. If someone has both, they mean only that person. */
function joinNeighbours(safeText: string, meanings: Map<string, VaultValue[]>): void {
  for (const [, first, second] of safeText.matchAll(NEIGHBOURS)) {
    const others = new Set(meanings.get(second!)?.map(({ identity }) => identity));
    const common = meanings.get(first!)?.filter(({ identity }) => others.has(identity)) ?? [];
    if (common.length > 0) meanings.set(first!, common).set(second!, common);
  }
}

export interface QuestionReading {
  readonly terms: SearchTerms;
  /** For each value of the question, by its draft id. */
  readonly meanings: ReadonlyMap<string, readonly VaultValue[]>;
}

/** `candidates` are the stored values that the question's words point to. */
export async function readQuestion(
  open: OpenCollection,
  safeText: string,
  ofQuestion: ReadonlyMap<string, Value>,
  candidates: readonly VaultValue[],
): Promise<QuestionReading> {
  const { terms } = open;
  const tokensOf = (stored: readonly VaultValue[]): string[] => stored.map(({ id }) => terms.token(id));
  const [values, words] = [new Map<string, Match>(), [] as Match[]];
  const meanings = new Map<string, VaultValue[]>();
  const asked = [...ofQuestion].slice(0, MAX_VALUES);
  for (const [id, value] of asked) meanings.set(id, await meaningsOf(open, value));
  joinNeighbours(safeText, meanings);
  for (const [id, value] of asked) {
    const meant = meanings.get(id)!;
    if (values.has(value.identity)) continue;
    // A detector may have missed in a document what it sees in the question.
    const readable = wordsOf(value.value).slice(0, MAX_WORDS);
    const asWords = readable.length > 0 ? [{ all: readable.map((word) => terms.word(word)) }] : [];
    const any = meant.length > 0 ? tokensOf(meant) : asWords;
    if (any.length > 0) values.set(value.identity, { any });
    for (const loose of await looseNamesOf(open, value)) words.push({ any: tokensOf(loose) });
  }

  const all = [...new Set(wordsOf(safeText.replace(MASK, ' ')))];
  const meaningful = all.filter((word) => !STOP_WORDS.has(word));
  const nameParts = new Set(candidates.flatMap(({ type, value }) => (type === 'person' ? namePartsIn(value) : [])));
  for (const word of (meaningful.length > 0 || ofQuestion.size > 0 ? meaningful : all).slice(0, MAX_WORDS)) {
    // "baker" is left readable as a common word, and still finds Tom Baker.
    const people = nameParts.has(word) ? await peopleCalled(open, word) : [];
    words.push({ any: [terms.word(word), ...tokensOf(people)] });
  }
  return { terms: { values: [...values.values()], words }, meanings };
}
