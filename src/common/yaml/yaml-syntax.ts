import { Composer, Lexer, Parser, type CST, type Document, type ErrorCode } from 'yaml';

export const MAX_YAML_LENGTH = 1_000_000;
export const MAX_YAML_DEPTH = 32;
/** A list entry takes about six. This bounds the parser's memory, which the length alone does not. */
const MAX_LEXEMES = 120_000;

/** A fault at an offset of the source. */
export class YamlFault extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

interface ParsedYaml {
  readonly document: Document.Parsed;
  readonly faults: YamlFault[];
}

/** For one file and kind of check. */
export const MAX_PROBLEMS = 100;

export const tooDeep = (offset: number): YamlFault =>
  new YamlFault(offset, `The file nests deeper than ${MAX_YAML_DEPTH} levels.`);

const QUOTE_IT = 'If this is meant as text, put it in single quotes.';
const NO_TAGS = `Tags ("!") are not supported. ${QUOTE_IT}`;
const NO_TABS = 'Indent with spaces: YAML allows no tabs there.';
const MISALIGNED = 'The indentation is wrong here, or a bracket is not closed.';

// The parser's own messages quote the source, which may hold a secret.
const SYNTAX_MESSAGES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'A backslash in double quotes starts an escape. Use single quotes.',
  BAD_INDENT: MISALIGNED,
  BAD_SCALAR_START: `A value cannot start with this character. ${QUOTE_IT}`,
  BAD_ALIAS: `"*" and "&" start an alias or an anchor. ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `A second ": " follows this key. Check the indentation. ${QUOTE_IT}`,
  MISSING_CHAR: 'A closing quote, bracket, comma, "-", ":" or space is missing here.',
  MULTILINE_IMPLICIT_KEY: 'A key needs ": " after it, on the same line.',
  TAB_AS_INDENT: NO_TABS,
  TAG_RESOLVE_FAILED: NO_TAGS,
  BAD_COLLECTION_TYPE: NO_TAGS,
};

/** What pasting leaves behind. It is hard to see, and the parser trips over it in many other places. Each match ends at it. */
const PASTED: readonly (readonly [RegExp, string])[] = [
  [/^`(?=``)/m, 'Remove the Markdown code fence.'],
  [/^ *\t(?=[ \t]*[^\s#])/m, NO_TABS],
  [/(?:[:-]|^ *)\u00a0/m, 'This is a no-break space. Replace it with an ordinary one.'],
];

/** Parses the source's one document. Faults after which reading on makes no sense are thrown. */
export function parseYaml(source: string): ParsedYaml {
  if (source.length > MAX_YAML_LENGTH) throw new YamlFault(0, `The file is longer than ${MAX_YAML_LENGTH} characters.`);
  // The parser makes an Error for each stray mark. With stack traces, a file of them takes seconds and 170 MB.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return compose(source);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function compose(source: string): ParsedYaml {
  // The parser's check for duplicate keys is quadratic, so the caller does its own.
  const composer = new Composer({ uniqueKeys: false, resolveKnownTags: false, schema: 'core' });
  const documents = composer.compose(boundedTokens(source), true, source.length);
  const document = documents.next().value as Document.Parsed;
  for (const { contents, range } of documents) {
    // A "---" at the end of the file starts a document with nothing in it.
    if (contents && contents.range[1] > contents.range[0]) {
      throw new YamlFault(range[0], 'A file holds one document. Move what follows "---" to a file of its own.');
    }
  }
  const faults = [...document.errors, ...document.warnings]
    .slice(0, MAX_PROBLEMS)
    .map(({ code, pos }) => new YamlFault(pos[0], SYNTAX_MESSAGES[code] ?? `This is not valid YAML. ${QUOTE_IT}`));
  return { document, faults: faults.length > 0 ? (pastingFault(source) ?? faults) : [] };
}

function pastingFault(source: string): YamlFault[] | undefined {
  for (const [pattern, message] of PASTED) {
    const match = pattern.exec(source);
    if (match) return [new YamlFault(match.index + match[0].length - 1, message)];
  }
  return undefined;
}

function* boundedTokens(source: string): Generator<CST.Token> {
  const parser = new Parser();
  let lexemes = 0;
  for (const lexeme of new Lexer().lex(source)) {
    if (++lexemes > MAX_LEXEMES) {
      throw new YamlFault(parser.offset, `The file has more than ${MAX_LEXEMES} words and marks.`);
    }
    yield* parser.next(lexeme);
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > MAX_YAML_DEPTH + 2) throw tooDeep(parser.offset);
  }
  yield* parser.end();
}
