import { applyEdits, type Edit, type Span } from '../../common/span';
import type { OpenFile, Reading } from '../format';
import type { TextFile } from '../shared/encoding/text-file';

/** A string, a number or a bare word of a file, with its quotes. */
export interface Literal extends Span {
  /** The literal with the edits made, as it has to be written to stay one. Their offsets count from its start. */
  write(source: string, edits: readonly Edit[]): string;
}

/** Gives the literals of a text in order. It sees a run of letters in the place of each value. */
export type LiteralReader = (text: string) => Iterable<Literal>;

/** The literal's own text and the values in it, each as `escape` writes it, in new quotes. */
export function requoted(
  source: string,
  edits: readonly Edit[],
  quote: string,
  escape: (part: string, isValue: boolean) => string,
): string {
  let [written, position] = [quote, 0];
  for (const { start, end, text } of edits) {
    written += escape(source.slice(position, start), false) + escape(text, true);
    position = end;
  }
  return written + escape(source.slice(position), false) + quote;
}

/** Writes the tokens into a literal, and keeps what the way back needs to spell it as it was. */
function hide(literal: Literal, source: string, edits: readonly Edit[], keep: (restored: string) => void): string {
  const values = edits.map((edit) => ({ ...edit, text: source.slice(edit.start, edit.end) }));
  // Its own values do not fit it, so one of them runs over a quote. New quotes would only add to the confusion.
  if (literal.write(source, values) !== source) {
    keep(source);
    return applyEdits(source, edits);
  }
  const written = literal.write(source, edits);
  if (written !== applyEdits(source, edits)) {
    keep(requoted(source, values, "'", (part, isValue) => (isValue ? part : part.replaceAll("'", "''"))));
  }
  return written;
}

function* literalEdits(
  text: string,
  edits: readonly Edit[],
  literalsOf: LiteralReader,
  reading: Reading,
): Generator<Edit> {
  const { direction, origins } = reading;
  const masked = applyEdits(
    text,
    edits.map(({ start, end }) => ({ start, end, text: 'x'.repeat(end - start) })),
  );
  let [next, count] = [0, 0];
  for (const literal of literalsOf(masked)) {
    // Those in comments.
    while (next < edits.length && edits[next]!.start < literal.start) yield edits[next++]!;
    const inside: Edit[] = [];
    for (let edit; (edit = edits[next]) && edit.end <= literal.end; next++) {
      inside.push({ start: edit.start - literal.start, end: edit.end - literal.start, text: edit.text });
    }
    if (inside.length === 0) continue;
    const [source, place] = [text.slice(literal.start, literal.end), `literal ${count++}`];
    const written =
      direction === 'transform'
        ? hide(literal, source, inside, (restored) => origins.keep(place, restored, source))
        : (origins.find(place, applyEdits(source, inside)) ?? literal.write(source, inside));
    yield { start: literal.start, end: literal.end, text: written };
  }
  yield* edits.slice(next);
}

/** Reads a file as one text, so that each value has its key beside it, and keeps its literals valid when it is written. */
export function readWithLiterals(content: TextFile, literalsOf: LiteralReader, reading: Reading): OpenFile {
  const field = reading.transcript.add(content.text);
  return {
    mediaType: 'text/plain',
    write: () => content.write(literalEdits(content.text, field.edits, literalsOf, reading)),
  };
}
