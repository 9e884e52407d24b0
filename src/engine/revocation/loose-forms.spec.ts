import { builtinTypes } from '../../detection/entities/catalogue';
import { looseForms } from './loose-forms';

// Databases hold hashes of these. Never change a row: that would undo the revocations that users have made.
it.each([
  ['person', 'Docteur Jean Dupont', ['docteur jean dupont', 'jean dupont']],
  ['ip', '::FFFF:203.0.113.77', ['::ffff:203.0.113.77', '::ffff:cb00:714d', '203.0.113.77']],
  [
    'address',
    '742 Evergreen Terrace, Apt 2, Springfield, IL 62704',
    ['2', 'some flat'].flatMap((flat) =>
      ['has code town', 'code 62704', 'town springfield'].map((place) => `street\n742 evergreenter\n${flat}\n${place}`),
    ),
  ],
  ['address', 'Mühlenstraße 12 a', ['street\n12a muhlenstr\nno flat\nhas']],
])('keeps the stored forms of the %s %j', (type, value, stored) => {
  expect(looseForms(value, builtinTypes.get(type)).stored).toEqual(expect.arrayContaining(stored));
});
