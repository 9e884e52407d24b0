import { innerScriptOf, isAssignment } from './inner-scripts';
import { HOLE, inComment, never, plainOnly, withinHereDocument, type HereDocumentEnd } from './quoting';
import { emptyWord, UnreadableScript, WordReader, type Hole, type Script, type Word } from './word-reader';

/** Each shell within a shell can make a value four times as long. */
const MAX_SHELLS = 4;
const LINE_CONTEXT = 200;
const REDIRECTION = /\d{0,4}(?:<<[<-]?|&?>[>&|]?|<[>&]?)(?!\()/y;

interface Command {
  readonly words: Word[];
  /** Its here-documents and here-strings. */
  readonly inputs: Word[];
  /** If it follows a pipe: how many holes come before it. */
  readonly pipedHoles?: number;
}

interface HereDocument extends HereDocumentEnd {
  readonly isQuoted: boolean;
  readonly body: Word;
}

const joined = (words: readonly Script[]): Script => ({
  text: words.map(({ text }) => text).join(' '),
  holes: words.flatMap(({ holes }) => holes),
});

const allowOnlyPlain = (holes: readonly Hole[]): void => holes.forEach((hole) => hole.push(plainOnly));

/** Reads the commands of a script, as far as it takes to know how each hole is quoted and which shells read it. */
class ScriptReader extends WordReader {
  private pipedHolesSeen = 0;

  constructor(
    script: Script,
    private readonly shells: number,
  ) {
    super(script);
  }

  /** In a script that cannot be read to its end, only a plain value is sure to arrive as it is. */
  read(): void {
    try {
      if (this.shells > MAX_SHELLS) throw new UnreadableScript();
      this.readCommands();
    } catch (error) {
      if (!(error instanceof UnreadableScript)) throw error;
      allowOnlyPlain(this.script.holes);
    }
  }

  protected readInner(script: Script): void {
    if (script.holes.length > 0) new ScriptReader(script, this.shells + 1).read();
  }

  protected readNested(): void {
    if (!this.readCommands()) throw new UnreadableScript();
  }

  /** Gives whether a closing bracket ended them. */
  private readCommands(): boolean {
    let line: Command[] = [{ words: [], inputs: [] }];
    const documents: HereDocument[] = [];
    let openCases = 0;
    for (;;) {
      const command = line.at(-1)!;
      const isClosed = openCases === 0 && this.brackets > 0 && this.skip(')');
      if (isClosed || this.peek() === '' || this.skip('\n')) {
        if (isClosed && documents.length > 0) throw new UnreadableScript();
        for (const document of documents.splice(0)) this.readHereDocument(document);
        // A line that ends in a pipe goes on.
        if (command.pipedHoles !== undefined && command.words.length === 0 && this.peek() !== '' && !isClosed) continue;
        this.followInnerScripts(line);
        if (isClosed || this.peek() === '') return isClosed;
        line = [{ words: [], inputs: [] }];
      } else if (this.skip(' ') || this.skip('\t') || this.skip('\\\n')) continue;
      else if (this.peek() === '#') while (!/^\n?$/.test(this.peek())) this.take(emptyWord(), inComment);
      else if (this.skip('((')) this.readArithmetic();
      else if (this.skip('(') || this.skip('<(') || this.skip('>(')) this.nested(() => this.readNested());
      else if (this.readRedirection(command, documents)) continue;
      else if (this.skip('||') || this.skip(';') || this.skip('&') || this.skip(')'))
        line.push({ words: [], inputs: [] });
      else if (this.skip('|&') || this.skip('|')) line.push({ words: [], inputs: [], pipedHoles: this.holesRead });
      else {
        const word = this.readWord();
        // The patterns of a `case` end in a bracket that nothing has opened.
        if (word.text === 'in' && command.words.at(-2)?.text === 'case') openCases++;
        if (word.text === 'esac' && command.words.length === 0 && openCases > 0) openCases--;
        if (isAssignment(word.text)) for (const hole of word.holes) this.captured.push(hole);
        command.words.push(word);
      }
    }
  }

  private readRedirection(command: Command, documents: HereDocument[]): boolean {
    REDIRECTION.lastIndex = this.at;
    const operator = REDIRECTION.exec(this.script.text)?.[0];
    if (operator === undefined) return false;
    this.at += operator.length;
    while (this.skip(' ') || this.skip('\t'));
    const start = this.at;
    const word = this.readWord();
    if (operator.endsWith('<<<')) command.inputs.push(word);
    else if (operator.includes('<<')) {
      for (const hole of word.holes) hole.push(never);
      if (word.isComputed || word.text === '') throw new UnreadableScript();
      const isQuoted = /['"\\]/.test(this.script.text.slice(start, this.at));
      documents.push({ delimiter: word.text, stripsTabs: operator.endsWith('-'), isQuoted, body: emptyWord() });
      command.inputs.push(documents.at(-1)!.body);
    }
    return true;
  }

  private readHereDocument(document: HereDocument): void {
    const { text, holes } = this.script;
    const { end, next } = endOfHereDocument(text, this.at, document);
    // The outermost quoting, so it comes first.
    for (let at = this.at, hole = this.holesRead; at < end; at++) {
      if (text[at] !== HOLE) continue;
      const before = text
        .slice(Math.max(this.at, at - LINE_CONTEXT), at)
        .split('\n')
        .at(-1)!;
      const after = text.slice(at + 1, at + LINE_CONTEXT).split('\n')[0]!;
      holes[hole++]!.push(withinHereDocument(document, before, after));
    }
    if (document.isQuoted) while (this.at < end) this.take(document.body, (value) => value);
    else this.readExpanding(document.body, end);
    this.at = next;
  }

  /** Here-documents follow their line, so this waits for its end. */
  private followInnerScripts(line: readonly Command[]): void {
    const earlierInputs: Word[] = [];
    for (const { words, inputs, pipedHoles } of line) {
      const inner = innerScriptOf(words.map(({ text }) => text));
      const readsInput = inner !== undefined && inner.from >= words.length;
      const scripts = readsInput ? inputs : inner ? words.slice(inner.from, inner.to) : [];
      this.readInner(joined(scripts));
      // Nobody can tell how a value is quoted once a command has printed it, or a variable has held it.
      if (scripts.some(({ isComputed }) => isComputed)) allowOnlyPlain(this.captured.splice(0));
      if (readsInput && pipedHoles !== undefined) {
        allowOnlyPlain(this.script.holes.slice(this.pipedHolesSeen, pipedHoles));
        allowOnlyPlain(joined(earlierInputs.splice(0)).holes);
        this.pipedHolesSeen = pipedHoles;
      }
      for (const input of inputs) earlierInputs.push(input);
    }
  }
}

/** Where the body ends, and where the line after the delimiter starts. */
function endOfHereDocument(text: string, start: number, document: HereDocument): { end: number; next: number } {
  for (let at = start, next; at < text.length; at = next) {
    next = text.indexOf('\n', at) + 1 || text.length;
    const line = text.slice(at, next).replace(/\n$/, '');
    if ((document.stripsTabs ? line.replace(/^\t+/, '') : line) !== document.delimiter) continue;
    // The line before may go on in this one.
    if (!document.isQuoted && text[at - 2] === '\\') throw new UnreadableScript();
    return { end: at, next };
  }
  return { end: text.length, next: text.length };
}

/** Gives each hole of a script its quotings. */
export const readScript = (script: Script): void => new ScriptReader(script, 0).read();

/** The same for a program and its arguments, which no shell reads unless the program starts one. */
export function readArguments(words: readonly Script[]): void {
  const inner = innerScriptOf(words.map(({ text }) => text));
  if (inner) readScript(joined(words.slice(inner.from, inner.to)));
}
