// Some corpora were labelled from Wikipedia's links. They call "investment bank" a company, and leave out every name
// that had no link, which would teach the network to miss "Carter" in "Carter began to play".
import type { Corpus } from './corpora';
import type { Passage, Piece } from './passage';
import type { Usage } from './usage';

const LABELLED_BY_LINKS = /^multiconer/;
const LINKS_COMMON_NOUNS = /^multiconer1/;

function hasUnlabelledName({ pieces }: Passage, usage: Usage, nameWords: ReadonlySet<string>): boolean {
  return pieces.some(({ text, label }, index) => {
    const words = label ? [] : (text.match(/\p{L}+/gu) ?? []);
    // An unknown word that opens a sentence is most often its subject's surname.
    return words.some((word, at) => (nameWords.has(word) || index + at === 0) && !usage.isOrdinary(word));
  });
}

function withoutCommonNouns(passage: Passage, usage: Usage): Passage {
  const isCommonNoun = ({ text, label }: Piece): boolean =>
    label !== undefined && text.split(' ').every((word) => usage.isOrdinary(word));
  return {
    ...passage,
    pieces: passage.pieces.map((piece) => (isCommonNoun(piece) ? { ...piece, label: 'other' } : piece)),
  };
}

/** Leaves out the passages of such a corpus that seem to hold an unlabelled name. `nameWords` are in lower case. */
export function mendLinkLabels(
  corpus: Corpus,
  usage: (language: string) => Usage,
  nameWords: ReadonlySet<string>,
): Corpus {
  if (!LABELLED_BY_LINKS.test(corpus.name)) return corpus;
  const passages = corpus.passages.filter((passage) => !hasUnlabelledName(passage, usage(passage.language), nameWords));
  if (!LINKS_COMMON_NOUNS.test(corpus.name)) return { ...corpus, passages };
  return { ...corpus, passages: passages.map((passage) => withoutCommonNouns(passage, usage(passage.language))) };
}
