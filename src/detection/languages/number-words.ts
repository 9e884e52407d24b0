// The names of the numbers below a hundred, which is how people read a long number out.
import { wordsOf } from '../../common/text/words';

interface Numerals {
  /** From zero up, as far as the names are irregular. */
  readonly low: readonly string[];
  /** From twenty up. */
  readonly tens: readonly string[];
  readonly join: (ten: string, rest: string) => string[];
}

const LANGUAGES: readonly Numerals[] = [
  {
    low: wordsOf(`zero one two three four five six seven eight nine
      ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen`),
    tens: wordsOf('twenty thirty forty fifty sixty seventy eighty ninety'),
    join: (ten, unit) => [`${ten} ${unit}`],
  },
  {
    low: wordsOf(`null eins zwei drei vier fünf sechs sieben acht neun
      zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn`),
    tens: wordsOf('zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig'),
    join: (ten, unit) => [`${unit === 'eins' ? 'ein' : unit}und${ten}`],
  },
  {
    low: wordsOf(`zéro un deux trois quatre cinq six sept huit neuf
      dix onze douze treize quatorze quinze seize dix-sept dix-huit dix-neuf`),
    tens: wordsOf('vingt trente quarante cinquante soixante septante quatre-vingt nonante'),
    join: (ten, rest) => [`${ten} ${rest}`, `${ten} et ${rest}`],
  },
  {
    low: wordsOf(`cero uno dos tres cuatro cinco seis siete ocho nueve
      diez once doce trece catorce quince dieciséis diecisiete dieciocho diecinueve
      veinte veintiuno veintidós veintitrés veinticuatro veinticinco veintiséis veintisiete veintiocho veintinueve`),
    tens: wordsOf('veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa'),
    join: (ten, unit) => [`${ten} y ${unit}`],
  },
];

/** In French, 71 is "sixty and eleven". */
const COUNTS_ON_TO_TWENTY = /^(?:soixante|quatre-vingt)$/;

/** The digits of each name, which is in lower case and has a space wherever a hyphen may stand. */
export function digitsByName(): Map<string, string> {
  const names = new Map(Object.entries({ oh: '0', zwo: '2', 'quatre vingts': '80' }));
  const add = (name: string, digits: number | string): unknown => names.set(name.replaceAll('-', ' '), String(digits));
  for (const { low, tens, join } of LANGUAGES) {
    low.forEach(add);
    tens.forEach((ten, i) => {
      const value = 10 * (i + 2);
      add(ten, value);
      const rests = low.slice(1, COUNTS_ON_TO_TWENTY.test(ten) ? 20 : 10);
      rests.forEach((rest, j) => join(ten, rest).forEach((name) => add(name, value + j + 1)));
    });
  }
  ['oh', ...LANGUAGES[0]!.low].forEach((name) => {
    const digits = names.get(name)!;
    if (digits.length === 1) ['double', 'triple'].forEach((times, i) => add(`${times} ${name}`, digits.repeat(i + 2)));
    for (const joint of [' ', ' and ']) add(`two thousand${joint}${name}`, 2000 + Number(digits));
  });
  return names;
}
