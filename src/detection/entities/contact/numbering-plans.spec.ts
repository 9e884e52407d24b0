import { getCountries, getExampleNumber } from 'libphonenumber-js';
import examples from 'libphonenumber-js/mobile/examples';
import { fitsCountry, isPossibleInternational } from './numbering-plans';

const numbers = getCountries().map((country) => getExampleNumber(country, examples));

describe('the numbering plans', () => {
  it("fit the library's example of every country", () => {
    expect(numbers.filter(({ number }) => !isPossibleInternational(number.slice(1)))).toEqual([]);
    expect(numbers.filter(({ nationalNumber, country }) => !fitsCountry(nationalNumber, country))).toEqual([]);
  });

  it('refuse unknown codes and impossible lengths', () => {
    expect(['9991234567', '1415555013', '04719283506'].filter(isPossibleInternational)).toEqual([]);
    expect(fitsCountry('4155550134', 'constructor')).toBe(false);
  });
});
