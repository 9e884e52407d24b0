import { normalise } from '../../common/text/normalise';
import type { EntityType } from '../../detection/entities/entity-type';
import { MONTH_NAMES } from '../../detection/languages';
import { inFigures } from '../../detection/languages/spoken-numbers';
import { plainValue } from '../../detection/unwrap/plain-value';
import { splitTitles } from '../../detection/names/lexicon/titles';
import { addressForms } from './address-forms';
import { ipSpellings } from './ip-forms';
import { joinForms, valueForms, type Forms } from './value-forms';

// A stored format: see value-forms.ts.

const UNMARKED: Readonly<Record<string, string>> = { ø: 'o', ł: 'l', đ: 'd', ð: 'd', æ: 'ae', œ: 'oe', ı: 'i' };
const MAX_DATE_LENGTH = 40;

/** Only on Latin letters: elsewhere a mark can be a vowel. */
const withoutAccents = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .replace(/[øłđðæœı]/g, (letter) => UNMARKED[letter]!)
    .normalize('NFC');

/** A month is told by its first three letters, or four where two months share those, as "juin" and "juillet" do. */
const MONTHS = MONTH_NAMES.map((names, month) => {
  const others = MONTH_NAMES.toSpliced(month, 1).flat().map(withoutAccents);
  const startOf = (name: string): string =>
    name.slice(0, others.some((other) => other.startsWith(name.slice(0, 3))) ? 4 : 3);
  return new RegExp(`(?<![a-z])(?:${[...new Set(names.map(withoutAccents).map(startOf))].join('|')})`);
});

/** The days that a date with a full year can mean. 03/12/1985 is two, since nobody says where it was written. */
function daysOf(date: string): string[] {
  const text = date.replace(/^(\d{4})([01]\d)([0-3]\d)$/, '$1-$2-$3');
  const numbers = text.match(/\d+/g) ?? [];
  const yearAt = numbers.findIndex(({ length }) => length === 4);
  if (yearAt < 0 || text.length > MAX_DATE_LENGTH) return [];
  const [first, second, ...more] = numbers.filter((_, i) => i !== yearAt).map(Number);
  if (first === undefined || more.length > 0) return [];
  let readings = [[MONTHS.findIndex((month) => month.test(text)) + 1, first]];
  if (second !== undefined) {
    if (yearAt === 0) readings = [[first, second]];
    else
      readings = text.includes('.')
        ? [[second, first]]
        : [
            [second, first],
            [first, second],
          ];
  }
  return readings
    .filter(([month]) => month! >= 1 && month! <= 12)
    .map((reading) => `date\n${numbers[yearAt]!}-${reading.join('-')}`);
}

/** Also in "García, Doña María". */
const withoutTitles = (name: string): string =>
  normalise(name)
    .text.split(/(?<=,) /)
    .map((part) => splitTitles(part).name)
    .join(' ');

const eitherWay = (forms: string[]): Forms => ({ stored: forms, sought: forms });

/** What a type's values have in common, whatever their format. */
function formsOfMeaning(value: string, type?: EntityType): Forms | undefined {
  if (type?.name === 'date_of_birth') return eitherWay(daysOf(withoutAccents(value.trim())));
  if (type?.name === 'address') return addressForms(withoutAccents(normalise(value).text));
  return type?.name === 'ip' ? eitherWay(ipSpellings(value)) : undefined;
}

function spellingForms(value: string, type?: EntityType): Forms {
  const exact = valueForms(value, type);
  const hasAccents = type?.name !== 'email' && /[\u0080-\uffff]/.test(value);
  return hasAccents ? joinForms([exact, valueForms(withoutAccents(value.trim()), type)]) : exact;
}

/** A value's forms, and those of its other spellings: unescaped, in figures, without accents or titles, or in another format. */
export function looseForms(value: string, type?: EntityType): Forms {
  const plain = plainValue(value);
  const forms = writtenForms(value, type);
  return plain === normalise(value).text ? forms : joinForms([forms, writtenForms(plain, type)]);
}

function writtenForms(value: string, type?: EntityType): Forms {
  const figures = inFigures(value);
  if (figures !== value) return joinForms([valueForms(value, type), writtenForms(figures, type)]);
  const own = spellingForms(value, type);
  const untitled = type?.name === 'person' ? withoutTitles(value) : value;
  const other = untitled === value ? formsOfMeaning(value, type) : spellingForms(untitled, type);
  return other ? joinForms([own, other]) : own;
}
