import * as quotings from './quoting';

/** The place of one value, with its quotings from the outermost shell inwards. */
export type Hole = quotings.Quoting[];

/** Text with a `HOLE` for each of the holes, in order. */
export interface Script {
  text: string;
  readonly holes: Hole[];
}

/** As the shell hands it on, without its quotes. */
export interface Word extends Script {
  /** A part of it comes from a variable or from a command. */
  isComputed: boolean;
}

/** The script is cut short, or shells differ on what it means. */
export class UnreadableScript extends Error {}

export const emptyWord = (): Word => ({ text: '', holes: [], isComputed: false });

const MAX_BRACKETS = 32;
const ENDS_WORD = /[ \t\n;&|<>()]/;
const NAME = /\w*/y;
/** Here even a plain value would join a pattern, a variable's name or a redirection. */
const JOINS_BEFORE = /[{[,~]/;
const JOINS_AFTER = /[<>=]/;

/** Reads the words of POSIX sh and of bash, and gives each hole the quoting of the place where it stands. */
export abstract class WordReader {
  protected at = 0;
  protected holesRead = 0;
  protected brackets = 0;
  /** The holes whose values may end up in a variable, or in what a command prints into a word. */
  protected readonly captured: Hole[] = [];

  constructor(protected readonly script: Script) {}

  /** Reads commands up to the bracket that closes `$(`. */
  protected abstract readNested(): void;

  /** Reads text that another shell runs. */
  protected abstract readInner(script: Script): void;

  protected nested(read: () => void): void {
    if (++this.brackets > MAX_BRACKETS) throw new UnreadableScript();
    read();
    this.brackets--;
  }

  protected skip(text: string): boolean {
    const isThere = this.script.text.startsWith(text, this.at);
    if (isThere) this.at += text.length;
    return isThere;
  }

  protected peek(ahead = 0): string {
    return this.script.text.charAt(this.at + ahead);
  }

  /** Moves one character to the word. If it is a hole, that gets the quoting. */
  protected take(word: Word, quoting: quotings.Quoting): void {
    const character = this.peek();
    if (character === '') throw new UnreadableScript();
    this.at++;
    word.text += character;
    if (character !== quotings.HOLE) return;
    const hole = this.script.holes[this.holesRead++]!;
    hole.push(quoting);
    word.holes.push(hole);
  }

  protected readWord(): Word {
    const word = emptyWord();
    for (let mustQuote = false; this.peek() !== '' && !ENDS_WORD.test(this.peek());) {
      if (this.skip('\\\n')) continue;
      if (this.skip('\\')) this.take(word, quotings.plainOnly);
      else if (this.skip("'")) while (!this.skip("'")) this.take(word, quotings.inSingleQuotes);
      else if (this.skip('"')) this.readDoubleQuoted(word);
      else if (this.skip("$'")) this.readDollarQuoted(word);
      else if (this.skip('`')) this.readBackticks(word, quotings.inBackticks);
      else if (this.peek() === '$')
        this.readExpansion(word, { afterName: quotings.quoted, afterDollar: quotings.never });
      else {
        mustQuote ||= JOINS_BEFORE.test(this.peek());
        this.take(word, mustQuote || JOINS_AFTER.test(this.peek(1)) ? quotings.quoted : quotings.unquoted);
      }
    }
    return word;
  }

  /** Reads the body of a here-document whose delimiter has no quotes. */
  protected readExpanding(word: Word, end: number): void {
    while (this.at < end) this.readInQuotes(word, quotings.inHereDocument, '\\$`', quotings.never);
    if (this.at > end) throw new UnreadableScript();
  }

  /** Reads up to the brackets that close `((`. */
  protected readArithmetic(open = '(', close = ')', depth = 2): void {
    for (let left = depth; left > 0;) {
      if (/['"`\\#]/.test(this.peek())) throw new UnreadableScript();
      left += Number(this.peek() === open) - Number(this.peek() === close);
      this.take(emptyWord(), quotings.plainOnly);
    }
  }

  private readDoubleQuoted(word: Word): void {
    // Closing and opening the quotes ends a variable's name.
    while (!this.skip('"'))
      this.readInQuotes(word, quotings.inDoubleQuotes, '\\$`"', (value) => `""${quotings.inDoubleQuotes(value)}`);
  }

  private readInQuotes(
    word: Word,
    escape: (value: string) => string,
    escapable: string,
    afterName: quotings.Quoting,
  ): void {
    if (this.skip('\\\n')) return;
    if (this.skip('\\')) {
      if (!escapable.includes(this.peek())) word.text += '\\';
      this.take(word, quotings.afterBackslash(escape));
    } else if (this.skip('`')) this.readBackticks(word, quotings.plainOnly);
    else if (this.peek() === '$') this.readExpansion(word, { afterName, afterDollar: afterName });
    else this.take(word, escape);
  }

  private readDollarQuoted(word: Word): void {
    while (!this.skip("'")) {
      const isEscape = this.skip('\\');
      if (isEscape && this.peek() === "'") throw new UnreadableScript();
      if (isEscape && this.skip('n')) word.text += '\n';
      else this.take(word, isEscape ? quotings.never : quotings.inDollarQuotes);
    }
  }

  private readBackticks(word: Word, quoting: quotings.Quoting): void {
    const inner = emptyWord();
    while (!this.skip('`')) {
      const isEscape = this.skip('\\');
      if (isEscape && !'\\$`'.includes(this.peek())) inner.text += '\\';
      this.take(inner, isEscape ? quotings.plainOnly : quoting);
    }
    this.readInner(inner);
    this.markComputed(word, this.holesRead - inner.holes.length);
  }

  private readExpansion(
    word: Word,
    { afterName, afterDollar }: Record<'afterName' | 'afterDollar', quotings.Quoting>,
  ): void {
    const firstHole = this.holesRead;
    let quoting: quotings.Quoting | undefined;
    if (this.skip('$((')) this.readArithmetic();
    else if (this.skip('$[')) this.readArithmetic('[', ']', 1);
    else if (this.skip('$(')) this.nested(() => this.readNested());
    else if (this.skip('${')) this.nested(() => this.readParameter());
    else if (!this.skip('$$')) {
      NAME.lastIndex = ++this.at;
      const { length } = NAME.exec(this.script.text)![0];
      this.at += length;
      quoting = length > 0 ? afterName : afterDollar;
    }
    this.markComputed(word, firstHole);
    if (quoting && this.peek() === quotings.HOLE) this.take(word, quoting);
  }

  /** What a value means in `${…}` depends on the operator, and what a single quote does on the shell. */
  private readParameter(): void {
    const [firstHole, word] = [this.holesRead, emptyWord()];
    while (!this.skip('}')) {
      if (this.peek() === "'") throw new UnreadableScript();
      if (this.skip('"')) this.readDoubleQuoted(word);
      else this.readInQuotes(word, quotings.inDoubleQuotes, '', quotings.plainOnly);
    }
    for (const hole of this.script.holes.slice(firstHole, this.holesRead)) hole.push(quotings.plainOnly);
  }

  private markComputed(word: Word, firstHole: number): void {
    word.isComputed = true;
    word.text += 'x';
    for (const hole of this.script.holes.slice(firstHole, this.holesRead)) this.captured.push(hole);
  }
}
