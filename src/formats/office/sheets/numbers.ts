import { attributeOf, childOf, type XmlElement } from '../xml/element';

const NUMBER = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;
const DAY_MS = 86_400_000;
const LAST_SERIAL = 2_958_465;
/** Excel counts a 29 February 1900 that never was. */
const LEAP_BUG_SERIAL = 60;
const LITERALS = /"[^"]*"|\\.|\[[^[\]]*\]|[_*]./g;
/** The built-in formats that show a date (ECMA-376 part 1, 18.8.30). */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

export const isNumber = (text: string): boolean => text.length < 400 && NUMBER.test(text);

/** Gives a stored number as a person sees it, as far as that tells what it is. */
export type NumberFormat = (stored: string) => string;

export const plainNumber: NumberFormat = (stored) => {
  const number = Number(stored);
  if (/^\d+$/.test(stored)) return stored;
  return Number.isInteger(number) && Math.abs(number) < 1e21 ? BigInt(number).toString() : String(number);
};

export const dateFormat =
  (isFrom1904: boolean): NumberFormat =>
  (stored) => {
    const serial = Math.floor(Number(stored));
    if (serial < 0 || serial > LAST_SERIAL) return plainNumber(stored);
    const epoch = isFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < LEAP_BUG_SERIAL ? 31 : 30);
    return new Date(epoch + serial * DAY_MS).toISOString().slice(0, 10);
  };

/** Such as `00000`, `000-00-0000` or `(###) ###-####`. */
const maskFormat =
  (mask: string): NumberFormat =>
  (stored) => {
    const plain = plainNumber(stored);
    if (!/^\d+$/.test(plain)) return plain;
    const digits = [...plain];
    const first = mask.search(/[0#]/);
    let shown = '';
    for (let i = mask.length - 1; i >= first; i--) {
      const character = mask[i]!;
      shown = (/[0#]/.test(character) ? (digits.pop() ?? character.replace('#', '')) : character) + shown;
    }
    return (mask.slice(0, first) + digits.join('') + shown).replace(/^\(\)|^[ -]+/, '').trim();
  };

export function numberFormat(code: string, isFrom1904 = false): NumberFormat {
  if (code.length > 255) return plainNumber;
  if (/[dy]/i.test(code.replace(LITERALS, '').replace(/standard/i, ''))) return dateFormat(isFrom1904);
  const sections = code.split(';');
  // With a condition, as in Excel's format for phone numbers, the last section is the long one.
  const section = /^\[[<>=]/.test(code) ? sections.at(-1)! : sections[0]!;
  const mask = section.replace(/\[[^[\]]*\]|["\\]/g, '');
  return /^[+\d#() /-]+$/.test(mask) && /[0#]{2}/.test(mask) ? maskFormat(mask) : plainNumber;
}

/** The format of each cell style, by its index. */
export function formatsOfStyles(styles: XmlElement, isFrom1904: boolean): NumberFormat[] {
  const own = new Map(
    childOf(styles, 'x:numFmts')?.children.map((format) => [
      attributeOf(format, 'numFmtId'),
      numberFormat(attributeOf(format, 'formatCode') ?? '', isFrom1904),
    ]),
  );
  return (childOf(styles, 'x:cellXfs')?.children ?? []).map((style) => {
    const id = attributeOf(style, 'numFmtId');
    return own.get(id) ?? (isBuiltInDate(Number(id)) ? dateFormat(isFrom1904) : plainNumber);
  });
}
