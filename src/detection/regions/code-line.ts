import type { Span } from '../../common';
import { codeAt, isDigit, matcher } from '../entities/rules/matching';
import { isCapital, isLetter } from '../names/lexicon/letters';
import { isKeyword } from './keywords';
import { closingQuote } from './strings';

/** How many more pairs of words than signs of syntax make a line a sentence. */
const SENTENCE_LEAD = 3;

/** In the C family, shells, SQL, Lisp, TeX, Erlang, ML, Haskell and Basic. `#include` and `#[derive]` are code. */
const matchComment = matcher(
  /(?<![:\\])\/\/[/!]?|(?<!\S)(?:#+(?![[!{]|(?:include|define|if|else|endif|undef|pragma|region)\w{0,4}\b)|--+(?!\w)|;;+|%%+)|(?<=(?:^|\n)[ \t]{0,80})(?:[;%]|[*'!](?= |\r?\n))/,
);
/** What opens a comment or a string that may go on over several lines. */
const matchBlock = matcher(/(?<![\w/*.])\/\*+|"""|'''|<!--|\(\*+ |\{- /);
const CLOSERS: Readonly<Record<string, string>> = {
  '/': '*/',
  '"': '"""',
  "'": "'''",
  '<': '-->',
  '(': '*)',
  '{': '-}',
};
/** Operators and the end of a statement. People write these too, between plain words. `name=value` is a setting. */
const matchOperator = matcher(
  /(?<= )(?:[-+*/|&:!<>=]?==?|&&|\|\|)(?=\s|$)|[=!]==?(?=[\w"'(])(?<!===)|=>|<-|;(?=[ \t]{0,80}(?:$|[\r\n}#]|\/[/*]))(?<!;\w{1,40};)/,
);
/** Calls, indexes, blocks, scopes and sigils. `Ann(sales)`, `{name}` and the `(a)` of a list are none. */
const matchPunctuation = matcher(
  /(?<=[\w)\]>!?])(?:\((?![A-Za-z]{1,20}\)(?![;:.)]| \{))|\[(?!\d{1,3}\][ ,.]))|::(?=[A-Za-z_])|(?<=\w)->|\{(?!\{|[\w ]{1,40}\})|\}(?!\})(?<!\}\}|\{[\w ]{1,40}\})|\$(?=[a-z_({])|(?:[@#.](?=[a-z_[])|\((?=[a-z_[])(?!\w{1,4}\))|[)\]])(?<=(?:^|\n)[ \t]{0,80}.)/,
);
/** Text that code holds without quotes: two capitalised words, the content of an element, and `name=Ada` in a record. */
const matchBareText = matcher(
  /(?<![.\w])\p{Lu}[\p{Ll}'-]{1,30}(?:\p{Lu}\p{Ll}{1,30})?(?:(?: (?:\p{Lu}\.|v[ao]n|de[lr]?|la)){0,2} \p{Lu}\p{Ll}{1,30}(?:[-']\p{Lu}?\p{Ll}{1,30})?){1,4}(?![\w(<[]|\.\w| ?[={])|(?<=\w=)\p{Lu}\p{Ll}{1,30}(?=[,;)\]} ])|(?<=<\w[^<>\n]{0,200}>)\p{L}[^<>{}\n]{0,400}(?=<\/)/u,
);

const matchStringPrefix = matcher(/(?<!\w)|(?<=\b[bfruBFRUNEL]{1,2})/);

const OPERATOR_STARTS = '=;-+*/|&:!<>';
const [SPACE, DOT, COMMA, UNDERSCORE] = [32, 46, 44, 95];
const isInWord = (code: number): boolean => isLetter(code) || isDigit(code) || code === UNDERSCORE;

/** One line, read as code of no particular language. What the languages share is enough to tell code from a sentence. */
export class CodeLine {
  /** Its comments and strings. */
  readonly texts: Span[] = [];
  /** How many signs of syntax stand outside those. */
  syntax = 0;
  /** How many of these are operators. */
  operators = 0;
  /** How often an ordinary word follows another there. */
  wordPairs = 0;
  /** Whether a word there is spelt as only programs do: `user_id`, `userId`, `user.id`. */
  hasIdentifier = false;
  startsWithKeyword = false;
  /** Whether anything stands outside its comments. */
  hasCode = false;
  /** What closes the comment or string that it leaves open. */
  awaited?: string;

  private unpairedQuotes = '';
  /** How many parentheses are open. */
  private depth = 0;
  /** The end of the last ordinary word. */
  private wordEnd = -2;

  /** `start` is its first character that is not white space. */
  constructor(
    private readonly text: string,
    readonly start: number,
    private readonly end: number,
  ) {
    for (let at = start; at < end && !this.isSentence;) {
      const code = text.charCodeAt(at);
      at = code <= SPACE ? at + 1 : isInWord(code) ? this.readWord(at) : this.readSymbol(at, text[at]!);
    }
  }

  get isSentence(): boolean {
    return this.wordPairs >= this.syntax + SENTENCE_LEAD;
  }

  private readWord(start: number): number {
    const { text } = this;
    const first = text.charCodeAt(start);
    let isPlain = isLetter(first);
    let end = start + 1;
    for (let code, previous = first; isInWord((code = codeAt(text, end))); end++, previous = code) {
      const changesCase = isCapital(code) !== isCapital(previous) && (isCapital(code) || end > start + 1);
      if (changesCase || !isLetter(code)) isPlain = false;
    }
    this.hasCode = true;
    const before = codeAt(text, start - 1);
    const isMember = before === DOT && isLetter(first) && isInWord(codeAt(text, start - 2));
    if (isMember || (!isPlain && !isDigit(first))) this.hasIdentifier = true;

    if (start >= (this.texts.at(-1)?.end ?? 0) && (isCapital(first) || text[start - 1] === '>')) {
      const textEnd = matchBareText(text, start);
      if (textEnd > 0) this.texts.push({ start, end: textEnd });
    }
    if (!isPlain || isMember) return end;
    if (isKeyword(text, start, end)) {
      this.startsWithKeyword ||= start === this.start && !isCapital(first);
      return end;
    }
    const isParameter = this.depth > 0 && /[,)]/.test(text.charAt(end));
    if (before === SPACE && start - this.wordEnd === 1 && !isParameter) this.wordPairs++;
    this.wordEnd = codeAt(text, end) === COMMA && this.syntax === 0 && this.wordPairs > 0 ? end + 1 : end;
    return end;
  }

  private readSymbol(at: number, symbol: string): number {
    const { text, end } = this;
    if (at < (this.texts.at(-1)?.end ?? 0) || symbol === ',') return at + 1;
    const blockStart = symbol in CLOSERS ? matchBlock(text, at) : -1;
    if (blockStart > 0) return this.readBlock(blockStart, CLOSERS[symbol]!);
    const commentStart = "/#-;%*'!".includes(symbol) ? matchComment(text, at) : -1;
    if (commentStart > 0) {
      // Two slashes after something else are a comment and nothing but.
      if (symbol === '/' && this.hasCode) this.syntax++;
      return this.addText(commentStart, end);
    }
    this.hasCode = true;
    if (symbol === '"' || symbol === "'" || symbol === '`') return this.readString(at, symbol);
    if (symbol === '(' || symbol === ')') this.depth += symbol === '(' ? 1 : -1;
    const isOperator = OPERATOR_STARTS.includes(symbol) && matchOperator(text, at) > 0;
    if (isOperator) this.operators++;
    const syntaxEnd = (isOperator ? matchOperator : matchPunctuation)(text, at);
    if (syntaxEnd < 0) return at + 1;
    this.syntax++;
    return syntaxEnd;
  }

  private readBlock(start: number, closer: string): number {
    const length = this.text.slice(start, this.end).indexOf(closer);
    if (length >= 0) return this.addText(start, start + length) + closer.length;
    this.awaited = closer;
    return this.addText(start, this.end);
  }

  private readString(opening: number, quote: string): number {
    const { text, end } = this;
    // A letter or two may stand before a string, as in `b'…'` and `N'…'`. After a longer word, it is an apostrophe.
    const isApostrophe = quote === "'" && matchStringPrefix(text, opening) < 0;
    if (isApostrophe || this.unpairedQuotes.includes(quote)) return opening + 1;
    let closing = closingQuote(text, opening, end);
    // SQL and Pascal double a quote inside a string.
    while (closing >= 0 && text[closing + 1] === quote) closing = closingQuote(text, closing + 1, end);
    if (closing >= 0) return this.addText(opening + 1, closing) + 1;
    this.unpairedQuotes += quote;
    // A single quote by itself marks a lifetime, a symbol or a type. The others open a string of several lines.
    if (quote === "'") return opening + 1;
    if (quote === '`') this.awaited = quote;
    return this.addText(opening + 1, end);
  }

  private addText(start: number, end: number): number {
    if (start < end) this.texts.push({ start, end });
    return end;
  }
}
