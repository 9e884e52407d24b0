import { nearest } from './inheritance';
import type { Lineage, Phrases } from './policy-document';
import { bestMatch, type Subject } from './selectors';

const PERSON: Phrases = { neutral: '(customer)', female: '(female customer)', male: '(male customer)' };
const OTHER = '({label} on file)';

export function phrasesOf(lineage: Lineage, subject: Subject): Required<Phrases> {
  const wording =
    nearest(lineage, (document) => bestMatch(document.abstract_phrases, subject)?.value) ??
    (subject.type.name === 'person' ? PERSON : OTHER);
  const phrases: Phrases = typeof wording === 'string' ? { neutral: wording } : wording;
  const fill = (phrase = phrases.neutral): string => phrase.replaceAll('{label}', () => subject.type.label);
  return { neutral: fill(), female: fill(phrases.female), male: fill(phrases.male) };
}
