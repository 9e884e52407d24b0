import { PhraseReader } from '../../../detection/patterns/phrase-reader';
import { LABEL, type WatchList } from './watch-list';

const PLAIN =
  /^[("'“„«*]{0,3}(?:\p{Lu}?\p{Ll}{1,15}(?:['-]\p{Ll}{1,15})?|[AI]|[\p{Lo}\u3000-\u303f])[.,;:!?)"'”»*]{0,4}$/u;
/** With no label near, a level 1 value has a digit, is long, or stands in a URL or a command's option. */
const MAY_BE_VALUE = /[\d@/]|^-|.{16}/;
const CAPITAL_GROUP = /(?:^|[^\p{L}\d])(?![AI]$)[A-Z]{1,4}$|[+([]$/u;
const BEFORE_TRAILING_LABEL = /^(?:\(|(?:is|was|ist|est|es)$)/;
const LINKS_A_SECRET =
  /[^\p{L}]|^(?:is|was|are|will|should|would|must|reads|has|set|reset|changed|updated|lautet|ist|war|est|était|es|era|è|é|luidt|är|for|of|to|on|at|i|we|you|für|zum|vom|von|pour|du|del?|para|per|do|da|voor|from|as|auf|\p{Lo})$/iu;
const OPENING_QUOTE = /(?:^|[=:(>]|^-\w)[brf]?\\*(?:["'`“„«‘]|\*\*)/g;
const QUOTE_MARK = /(?<!\\)"|\B'|'\B|[`”“»*]/;
const CLOSES_QUOTE = /(?<!\\)["'`”“»*](?![\p{L}\d])/u;
const SEPARATES_CELLS = /\||[,;]./;
const ENDS_SENTENCE = /(?<!(?:^|\P{L})(?:\p{Lu}\p{Ll}{0,3}|\p{Ll})|^\d{1,2})[.!?]["'”)*]{0,3}$|。$/u;
/** A street before its number, or an email address before its last part. */
const UNFINISHED = /(?:str|pl|@[\w-]{0,63})\.$|@[\w-]{0,63}$/;
const OPENS_MANIFEST = /^(?:data:|stringData:|Secret)$/;
/** A word this long may be data that goes on in the next line. */
const SHORTEST_DATA = /[\w<+/=]{24}$/;

/** Whether the word's last opening quote is still open at its end. */
function opensQuote(word: string): boolean {
  const last = [...word.matchAll(OPENING_QUOTE)].at(-1);
  return last !== undefined && !QUOTE_MARK.test(word.slice(last.index + last[0].length));
}

/** How many more words may belong to a value, or decide whether it is one. */
const REACH = {
  group: 1,
  number: 2,
  code: 3,
  trailingLabel: 6,
  label: 8,
  armour: 12,
  secret: 16,
  phrase: 80,
  manifest: 400,
};

export const endsSentence = (word: string): boolean => ENDS_SENTENCE.test(word) && !UNFINISHED.test(word);

/** Follows a text word by word, and says whether a value may be under way. It finds none: the detectors do that. */
export class OpenValues {
  private readonly labels: PhraseReader;
  private label: number = LABEL.none;
  private labelEnd = 0;
  /** Each counts the words for which it still holds. */
  private readonly left = { value: 0, secret: 0, armour: 0, phrase: 0, label: 0, manifest: 0 };
  private previous = '';
  private afterSecretLabel = false;
  private inQuote = false;
  private inTable = false;
  private line = { words: 0, hasLabel: false, hasCells: false };

  constructor(private readonly watch: WatchList) {
    this.labels = new PhraseReader(watch.labels, {
      anchor: (kind, _start, end) => {
        this.label = Math.max(this.label, kind);
        this.labelEnd = end;
      },
    });
  }

  get isOpen(): boolean {
    const { left, line } = this;
    const isTable = this.inTable || (line.hasLabel && line.hasCells);
    return left.value + left.secret + left.armour + left.phrase + left.manifest > 0 || this.inQuote || isTable;
  }

  /** Takes a normalised word, and says whether it may be part of a value. */
  word(word: string): boolean {
    const { left, previous } = this;
    const isPlain = PLAIN.test(word);
    const followsFlag = previous.startsWith('-');
    const isExpected = this.isOpen || left.label > 0 || followsFlag;
    const isNearLabel = left.label > 0;
    const wasSecret = left.secret > 0;
    if (isExpected) this.countDown(word);
    this.readLabel(word);

    if (this.inQuote) this.inQuote = !CLOSES_QUOTE.test(word);
    if (wasSecret || left.secret > 0 || followsFlag || word.startsWith('-')) this.inQuote ||= opensQuote(word);
    if (!isPlain) this.readOddWord(word);
    if (left.value > 0 && BEFORE_TRAILING_LABEL.test(word) && /\d/.test(previous)) this.holdFor(REACH.trailingLabel);
    if (isNearLabel && /^\W*\p{L}{1,4}$/u.test(word)) this.holdFor(REACH.group);
    // A name or an address may go on in the next line.
    if (this.watch.needsSentences && /^\p{Lu}/u.test(word) && !endsSentence(word)) this.holdFor(REACH.group);
    this.previous = word;
    this.line.words++;
    return isExpected || (!isPlain && (this.label !== LABEL.none || MAY_BE_VALUE.test(word)));
  }

  tab(): void {
    this.line.hasCells = true;
  }

  endLine(): void {
    const { left, line, previous } = this;
    this.inTable = line.hasCells && (this.inTable || line.hasLabel);
    this.inQuote = false;
    if (line.words === 0 || endsSentence(previous)) left.value = 0;
    // Whether a manifest is a `Secret` may show only below its values, and its `kind` must stay in sight above them.
    if (OPENS_MANIFEST.test(previous) && line.words > 0) left.manifest = REACH.manifest;
    if (/^(?:---|```)$/.test(previous)) left.manifest = 0;
    // A value may stand on the line below its label.
    if (line.words > 0 && !this.afterSecretLabel && !/[:=,"']$|^\p{L}{2,6}$/u.test(previous)) left.secret = 0;
    this.line = { words: 0, hasLabel: false, hasCells: false };
  }

  private countDown(word: string): void {
    const { left } = this;
    for (const key of ['value', 'secret', 'armour', 'phrase', 'label', 'manifest'] as const)
      if (left[key] > 0) left[key]--;
    const isUnlinked = this.afterSecretLabel && /\p{L}$/u.test(this.previous) && !LINKS_A_SECRET.test(word);
    if (endsSentence(word)) left.label = 0;
    if (isUnlinked || (/\.$/.test(word) && endsSentence(word))) left.secret = 0;
  }

  private readLabel(word: string): void {
    this.label = LABEL.none;
    this.labels.read(word, 0, word.length);
    this.afterSecretLabel = this.label >= LABEL.ofSecret && !/\p{L}/u.test(word.slice(this.labelEnd));
    if (this.label === LABEL.none) return;
    this.line.hasLabel = true;
    if (/^\p{L}+[.!?]$/u.test(word) && word.length > 6) return;
    this.left.label = REACH.label;
    if (this.label >= LABEL.ofSecret) this.left.secret = REACH.secret;
    if (this.label === LABEL.ofPhrase) this.left.phrase = REACH.phrase;
  }

  private readOddWord(word: string): void {
    const { left } = this;
    if (/\d/.test(word)) this.holdFor(/\p{L}/u.test(word) ? REACH.code : REACH.number);
    else if (CAPITAL_GROUP.test(word) || SHORTEST_DATA.test(word) || UNFINISHED.test(word)) this.holdFor(REACH.group);
    if (SEPARATES_CELLS.test(word)) this.line.hasCells = true;
    if (word.endsWith('----')) this.holdFor(REACH.group);
    if (/---(?:BEGIN|END)|^Private-Lines/.test(word) || (word === 'BEGIN' && this.previous.endsWith('---'))) {
      left.armour = REACH.armour;
    } else if (left.armour > 0) left.armour = REACH.armour;
  }

  private holdFor(words: number): void {
    this.left.value = Math.max(this.left.value, words);
  }
}
