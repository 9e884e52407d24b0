import { getCountries, getExampleNumber } from 'libphonenumber-js';
import examples from 'libphonenumber-js/mobile/examples';
import { createPatternScan } from '.';

it('finds an international number of every country', () => {
  const numbers = getCountries()
    .map((country) => getExampleNumber(country, examples))
    // Two islands have four-digit numbers, which cannot be told from a signed sum without a label.
    .filter(({ nationalNumber }) => nationalNumber.length > 4);
  const scan = createPatternScan();
  const isFound = (value) =>
    scan(`Or ${value}.`, { language: 'en', threshold: 0.5 }).some(
      ({ type, start, end }) => type === 'phone' && end - start === value.length,
    );
  expect(numbers.flatMap((n) => [n.number, n.formatInternational()]).filter((value) => !isFound(value))).toEqual([]);
});
