import { isCovered } from '../../../common/span';
import type { Finding } from '../../detector';
import { heedsKey } from '../../patterns';
import type { Layout } from '../../regions';
import { isCommonWord, isOnlyName, isPopularGiven, isPopularName } from '../lexicon';
import { isAcronym, isSoftware } from '../lexicon/technical-words';
import { FILE_NAME } from '../rules/identifiers';
import { isPlaceholder } from '../rules/values';
import { isJargon } from './jargon';
import { Mention } from './mention';

// The only place that overrules the tagger. A filter knows something that the tagger cannot see, such as the kind of
// the region or the key above a value. What the words of a sentence show belongs in the tagger's training instead.

/** A text with the tagger's name between « and ». */
export interface FilterExample {
  readonly text: string;
  readonly key?: string;
  readonly type?: string;
}

export interface NameFilter {
  readonly name: string;
  drops(mention: Mention): boolean;
  readonly dropped: FilterExample;
  /** A name that looks much the same, and that no filter may drop. */
  readonly kept: FilterExample;
}

const KEY_OF_THINGS =
  /^(?:column|product|(?:line ?)?item|article|artikel|produ[ki]t|producto|category|kategorie)[\W_]?(?:name|title)?$|^nom(?:bre)? d\w+ (?:produit|producto)$/i;

const isTerm = (word: string): boolean => word.length < 3 || isCommonWord(word) || isAcronym(word) || isSoftware(word);

/** What the catalogue knows as the label of a value, such as NPI or CNPJ. */
const isLabel = (word: string): boolean => /^[A-Z]{2,6}$/.test(word) && !isPopularName(word) && heedsKey(word);

export const NAME_FILTERS: readonly NameFilter[] = [
  {
    name: 'jargon in code, logs and configuration',
    drops(mention: Mention): boolean {
      const { text, start, end, layout } = mention;
      const isInCodeSpan = text[start - 1] === '`' && text[end] === '`';
      return (isInCodeSpan || layout.isMachineText(start)) && isJargon(mention);
    },
    dropped: { text: 'const pool = new Zorbl(); // «Zorbl» retries by itself\npool.open();' },
    kept: { text: 'const pool = new Pool(); // ask «Zorbl» why it retries\npool.open();' },
  },
  {
    name: 'a word of the code beside it',
    drops: ({ written, layout }) =>
      layout.structure.length > 0 && !isOnlyName(written) && !isPopularGiven(written) && layout.usesOf(written) > 0,
    dropped: { text: 'Why does «Zorbl» hang here?\n\nconst pool = new Zorbl();\npool.open();' },
    kept: { text: 'Why did «Ingrid» write this?\n\nconst pool = new Ingrid();\npool.open();' },
  },
  {
    name: 'the name of a format, a tool or a kind of number',
    drops: ({ written, type }) =>
      isSoftware(written) || (type === 'company' && (isAcronym(written) || isLabel(written))),
    dropped: { text: 'Turn on «SSO» first.', type: 'company' },
    kept: { text: 'The form was signed by «DOM».' },
  },
  {
    name: "ordinary words in a table's header, or as the name of a product",
    drops(mention: Mention): boolean {
      const { key, layout } = mention;
      if (!(key !== undefined && KEY_OF_THINGS.test(key)) && !isCovered(layout.headers, mention)) return false;
      const { words } = mention;
      return words.every(isTerm) && !(words.length > 1 && isPopularGiven(words[0]));
    },
    dropped: { text: 'id,«BillingCity»,total\n1,Leeds,2', type: 'company' },
    kept: { text: '«Mark Brown»', key: 'column name' },
  },
  {
    name: "a short unknown word in a file's name",
    drops: ({ key, written }) => key === FILE_NAME && /^[a-z]{1,5}$/.test(written) && !isPopularName(written),
    dropped: { text: '«fhir»', key: FILE_NAME },
    kept: { text: '«nora»', key: FILE_NAME },
  },
  {
    name: 'what stands for an empty cell',
    drops: ({ text, written }) => written === 'NaN' || (written === text && isPlaceholder(written)),
    dropped: { text: '«nan»' },
    kept: { text: '«Nan»' },
  },
];

/** The filter that drops one of the tagger's names, if any does. */
export function filterOf(name: Finding, text: string, layout: Layout, key?: string): NameFilter | undefined {
  const mention = new Mention(name, text, layout, key);
  return NAME_FILTERS.find((filter) => filter.drops(mention));
}
