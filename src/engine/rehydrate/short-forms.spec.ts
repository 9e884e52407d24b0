import { person } from '../../detection/entities/identity/names';
import { partialForm } from './short-forms';

it.each([
  ['van der Berg', 'B.'],
  ['Van der Berg', 'B.'],
  ['Maarten van der Berg', 'M. van der Berg'],
  ['Van Nguyen', 'V. Nguyen'],
  ['Li', '**'],
])('shortens the name %s to %s', (name, short) => expect(partialForm(name, person)).toBe(short));
