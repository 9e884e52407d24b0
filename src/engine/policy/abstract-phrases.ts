import { nearest } from './inheritance';
import type { Lineage, Phrases } from './policy-document';
import { bestMatch, Breadth, type Subject } from './selectors';

const PERSON: Phrases = { neutral: '(customer)', female: '(female customer)', male: '(male customer)' };
const OTHER = '({label} on file)';

export function phrasesOf(lineage: Lineage, subject: Subject): Required<Phrases> {
  const { name, phrase: own } = subject.type;
  const match = nearest(lineage, (document) => bestMatch(document.abstract_phrases, subject));
  // An entity's own phrase yields only to one that names its type.
  const fitting = own === undefined || match?.breadth === Breadth.type ? match?.value : own;
  const wording = fitting ?? (name === 'person' ? PERSON : OTHER);
  const phrases: Phrases = typeof wording === 'string' ? { neutral: wording } : wording;
  const fill = (phrase = phrases.neutral): string => phrase.replaceAll('{label}', () => subject.type.label);
  return { neutral: fill(), female: fill(phrases.female), male: fill(phrases.male) };
}
