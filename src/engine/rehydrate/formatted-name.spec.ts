import { TITLES } from '../../detection/names/lexicon/titles';
import { formattedName } from './formatted-name';

const after = (before, name, language = 'en') => before + formattedName(name, { before, language, gender: 'male' });

it.each([...TITLES.keys()])('adds no second title after "%s"', (title) => {
  expect(after(`Write to ${title} `, 'John Smith')).toBe(`Write to ${title} John Smith`);
});

it.each([
  ['Dear Professor ', 'John Smith', 'en', 'Dear Professor Smith'],
  ['Dear **Prof. Dr.** ', 'John Smith', 'en', 'Dear **Prof. Dr.** Smith'],
  ['Cher Docteur ', 'Jean Dupont', 'fr', 'Cher Docteur Dupont'],
  ['Estimado Don ', 'Juan García', 'es', 'Estimado Don Juan García'],
  ['Dear ', 'Mr. John Smith', 'en', 'Dear Mr. Smith'],
  ['Ask ', 'Mr. John Smith', 'en', 'Ask Mr. John Smith'],
  ['Ask Mr. ', 'Mr. John Smith', 'en', 'Ask Mr. John Smith'],
  ['Ask ', 'Dr. John Smith', 'en', 'Ask Dr. John Smith'],
  ['Frag ', 'Dr. Jan Weber', 'de', 'Frag Herr Dr. Jan Weber'],
  ['Ask a doctor. ', 'John Smith', 'en', 'Ask a doctor. Mr. John Smith'],
  ['Ask ', 'Don Johnson', 'en', 'Ask Mr. Don Johnson'],
  ['Ask ', 'M. Night Shyamalan', 'en', 'Ask Mr. M. Night Shyamalan'],
  ['Hello, it is me. ', 'John Smith', 'en', 'Hello, it is me. Mr. John Smith'],
])('writes %j and %j in %s as %j', (before, name, language, expected) => {
  expect(after(before, name, language)).toBe(expected);
});
