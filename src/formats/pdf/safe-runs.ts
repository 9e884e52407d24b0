import type { PageText, Place } from '../shared/ocr/page-text';
import { widthOf } from '../shared/ocr/word';

export interface Run {
  readonly text: string;
  readonly place: Place;
  readonly endsWord: boolean;
}

/** The edited text of a page, piece by piece, each where its original stood. */
export function safeRuns(page: PageText): Run[] {
  const { text, edits } = page;
  const runs: (Run & { start: number })[] = [];
  const add = (start: number, end: number, written = text.slice(start, end)): void => {
    const place = page.placesOf({ start, end }).sort((a, b) => widthOf(b) - widthOf(a))[0];
    if (place && written) runs.push({ start, place, text: written, endsWord: /\s/.test(text[end] ?? ' ') });
  };
  for (const edit of edits) add(edit.start, edit.end, edit.text.replace(/\s+/g, ' '));
  let next = 0;
  for (const word of page.words) {
    for (let from = word.start; from < word.end;) {
      while (next < edits.length && edits[next]!.end <= from) next++;
      const until = Math.min(word.end, edits[next]?.start ?? word.end);
      if (until > from) add(from, until);
      from = until < word.end ? edits[next]!.end : word.end;
    }
  }
  return runs.sort((a, b) => a.start - b.start);
}
