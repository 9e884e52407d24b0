import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { textOf, type Label, type Passage, type Piece } from './passage';

interface LabelledDocument {
  readonly lang: string;
  readonly text: string;
  readonly spans: readonly { start: number; end: number; type: string }[];
}

export interface Corpus {
  readonly name: string;
  readonly isLowerCase: boolean;
  readonly passages: readonly Passage[];
}

const EXTENSION = '.jsonl.gz';
const PASSAGE_LENGTH = 500;
const LABELS: Readonly<Record<string, Label>> = {
  person: 'person',
  company: 'company',
  location: 'location',
  address: 'location',
  postal_code: 'location',
  other: 'other',
};

export const readLines = (path: string): string[] =>
  gunzipSync(readFileSync(path)).toString('utf8').split('\n').filter(Boolean);

function piecesOf({ text, spans }: LabelledDocument): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { start, end, type } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start < done) continue;
    pieces.push({ text: text.slice(done, start) }, { text: text.slice(start, end), label: LABELS[type] });
    done = end;
  }
  return [...pieces, { text: text.slice(done) }].filter((piece) => piece.text);
}

/** Cuts long documents at line ends, so that a batch holds many kinds of text. */
function passagesOf(document: LabelledDocument): Passage[] {
  const groups: Piece[][] = [[]];
  let length = 0;
  const lines = piecesOf(document).flatMap((piece) =>
    piece.label ? piece : piece.text.split(/(?<=\n)/).map((text) => ({ text })),
  );
  for (const piece of lines) {
    groups.at(-1)!.push(piece);
    length += piece.text.length;
    if (length < PASSAGE_LENGTH || !piece.text.endsWith('\n')) continue;
    groups.push([]);
    length = 0;
  }
  return groups.filter((pieces) => textOf(pieces).trim()).map((pieces) => ({ language: document.lang, pieces }));
}

export function readCorpora(folder: string): Corpus[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith(EXTENSION))
    .sort()
    .map((file) => {
      const documents = readLines(join(folder, file)).map((line) => JSON.parse(line) as LabelledDocument);
      return {
        name: file.slice(0, -EXTENSION.length),
        isLowerCase: documents.filter(({ text }) => /\p{Lu}/u.test(text)).length < documents.length / 10,
        passages: documents.flatMap(passagesOf),
      };
    });
}
