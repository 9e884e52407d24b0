import type { RedactResponse } from './redact.schema';

export interface RedactedChunk {
  readonly text: string;
  /** How many values start in the chunk. */
  readonly entities: number;
}

/** Cuts the redacted text where its source was cut. A token goes where its value starts. Spans are in UTF-16. */
export function cutLike(
  chunks: readonly string[],
  redacted: string,
  entities: RedactResponse['entities'],
): RedactedChunk[] {
  const source = chunks.join('');
  const startOf = (i: number): number => entities[i]?.span[0] ?? source.length;
  // Where the text after the latest value begins, in the source and in the result.
  const gap = { source: 0, redacted: 0 };
  let [next, boundary, taken] = [0, 0, 0];

  return chunks.map((chunk) => {
    boundary += chunk.length;
    const first = next;
    while (startOf(next) < boundary) {
      const { span, token } = entities[next++]!;
      const tokenEnd = gap.redacted + span[0]! - gap.source + token.length;
      gap.source = span[1]!;
      // Within JSON, a token may have gained quotes, escapes or a suffix.
      gap.redacted = Math.max(tokenEnd, redacted.indexOf(source.slice(gap.source, startOf(next)), tokenEnd));
    }
    const end = boundary === source.length ? redacted.length : gap.redacted + Math.max(0, boundary - gap.source);
    return { text: redacted.slice(taken, (taken = Math.max(taken, end))), entities: next - first };
  });
}
