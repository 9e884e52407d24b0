import type { EntityType } from '../entities/entity-type';
import { inFigures } from '../text/spoken-numbers';
import { joinForms, valueForms, type Forms } from './value-forms';

// A stored format: see value-forms.ts.

const UNMARKED: Readonly<Record<string, string>> = { ø: 'o', ł: 'l', đ: 'd', ð: 'd', æ: 'ae', œ: 'oe', ı: 'i' };
/** How each month starts, in the languages whose dates are detected. */
const MONTHS = [
  'jan|ene|gen',
  'fe[bv]',
  'mar|maerz|maart|mrt',
  'a[pvb]r',
  'ma[iyg]|mei',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|aout|ago',
  'se[pt]',
  'o[ckut]t',
  'nov',
  'de[cz]|dic',
].map((starts) => new RegExp(`(?<![a-z])(?:${starts})`));
const MAX_DATE_LENGTH = 40;

/** Only on Latin letters: elsewhere a mark can be a vowel. */
const withoutAccents = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .replace(/[øłđðæœı]/g, (letter) => UNMARKED[letter]!)
    .normalize('NFC');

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

/** A value's forms, and those of its other spellings: in figures, without accents, or as a date in another format. */
export function looseForms(value: string, type?: EntityType): Forms {
  const exact = valueForms(value, type);
  const figures = inFigures(value);
  if (figures !== value) return joinForms([exact, looseForms(figures, type)]);
  const isDate = type?.name === 'date_of_birth';
  const hasAccents = type?.name !== 'email' && /[\u0080-\uffff]/.test(value);
  if (!isDate && !hasAccents) return exact;
  const plain = withoutAccents(value.trim());
  const days = isDate ? daysOf(plain) : [];
  return joinForms([exact, ...(hasAccents ? [valueForms(plain, type)] : []), { stored: days, sought: days }]);
}
