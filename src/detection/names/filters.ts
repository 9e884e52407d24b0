import { isCovered } from '../../common/span';
import type { Finding } from '../detector';
import { matcher } from '../entities/rules/matching';
import { heedsKey } from '../patterns';
import type { Layout } from '../regions';
import { flagsOf, isCommonWord, isOnlyName } from './lexicon';
import { POPULAR_GIVEN, POPULAR_NAME } from './lexicon/flags';
import { isAcronym, isSoftware } from './lexicon/technical-words';
import { FILE_NAME } from './rules/identifiers';
import { isPlaceholder } from './rules/values';

// The only place that overrules the tagger. A filter knows something that the tagger cannot see, such as the kind of
// the region or the key above a value. What the words of a sentence show belongs in the tagger's training instead.

/** One of the tagger's names, with all that is known of its place. */
interface Mention extends Finding {
  readonly text: string;
  readonly written: string;
  /** Also the parts of `BillingCity` and `db-creds`. */
  readonly words: readonly string[];
  readonly layout: Layout;
  readonly key?: string;
}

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

/** In code and logs, most words that the tagger has never seen are no names. */
const SURE_IN_MACHINE_TEXT = 0.9;
const BETWEEN_WORDS = /[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;
const SPELT_AS_NAME = /^(?:Ma?c|O'|D[aei']|L[ae])?\p{Lu}\p{Ll}+(?:-\p{Lu}?\p{Ll}+)?$/u;
const KEY_OF_THINGS =
  /^(?:column|product|(?:line ?)?item|article|artikel|produ[ki]t|producto|category|kategorie)[\W_]?(?:name|title)?$|^nom(?:bre)? d\w+ (?:produit|producto)$/i;

const isPopularGiven = (word = ''): boolean => (flagsOf(word) & POPULAR_GIVEN) !== 0;
const isPopularName = (word: string): boolean => isOnlyName(word) && (flagsOf(word) & POPULAR_NAME) !== 0;
const isTerm = (word: string): boolean => word.length < 3 || isCommonWord(word) || isAcronym(word) || isSoftware(word);

/** What ties a word to a module, a member, a variable or a call. */
const isTiedToCode = matcher(/(?<=::|[_$`])|\p{L}{1,40}(?:::|[_`]|\(\))/u);

function isJargon({ text, start, written, words, type, confidence, layout }: Mention): boolean {
  const isSure = confidence >= SURE_IN_MACHINE_TEXT;
  const parts = written.split(/\s+/);
  if (parts.length > 1) {
    const isListed = words.some(isOnlyName) || isPopularGiven(words[0]);
    if (words.some(isPopularName) && (isSure || words.length === parts.length)) return false;
    return !(parts.some((part) => SPELT_AS_NAME.test(part)) ? isSure || isListed : isSure && isListed);
  }
  const isIdentifier = (): boolean => layout.usesOf(written) > 0 || isTiedToCode(text, start) >= 0;
  if (!SPELT_AS_NAME.test(written)) {
    return !(isPopularName(written) && (isSure || written.length > 3) && !isIdentifier());
  }
  if (isPopularGiven(written) && (isSure || written.length > 3)) return false;
  if (isIdentifier() || (type === 'person' && isCommonWord(written))) return true;
  return !isSure && !(type === 'person' && isOnlyName(written));
}

/** What the catalogue knows as the label of a value, such as NPI or CNPJ. */
const isLabel = (word: string): boolean => /^[A-Z]{2,6}$/.test(word) && !isPopularName(word) && heedsKey(word);

export const NAME_FILTERS: readonly NameFilter[] = [
  {
    name: 'jargon in code, logs and configuration',
    drops(mention) {
      const { text, start, end, layout } = mention;
      const isInCodeSpan = text[start - 1] === '`' && text[end] === '`';
      return (isInCodeSpan || layout.isMachineText(start)) && isJargon(mention);
    },
    dropped: { text: 'const pool = new Zorbl(); // «Zorbl» retries by itself\npool.open();' },
    kept: { text: 'const pool = new Pool(); // ask «Zorbl» why it retries\npool.open();' },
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
    drops: (mention) => {
      const { words, key = '', layout } = mention;
      const isCaption = KEY_OF_THINGS.test(key) || isCovered(layout.headers, mention);
      return isCaption && words.every(isTerm) && !(words.length > 1 && isPopularGiven(words[0]));
    },
    dropped: { text: 'id,«BillingCity»,total\n1,Leeds,2', type: 'company' },
    kept: { text: '«Mark Brown»', key: 'column name' },
  },
  {
    name: "a short unknown word in a file's name",
    drops: ({ key, written, words }) => key === FILE_NAME && /^[a-z]{1,5}$/.test(written) && !words.some(isPopularName),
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
  const written = text.slice(name.start, name.end);
  const mention = { ...name, text, written, words: written.split(BETWEEN_WORDS).filter(Boolean), layout, key };
  return NAME_FILTERS.find((filter) => filter.drops(mention));
}
