import { isRightToLeft } from '../shared/ocr/reading-order';
import { median, type Word } from '../shared/ocr/word';
import type { Font, Glyph } from './glyphs';

/** Of the font size, above and below the baseline. */
export const ASCENT = 0.9;
export const DESCENT = 0.25;

const NO_CHARACTER = /(?!\s)[\p{Cc}\p{Co}\ufffd]|^$/u;
/** TeX prints an accent, and then the letter under it. */
const COMBINING: Readonly<Record<string, string>> = {
  '¨': '\u0308',
  '´': '\u0301',
  '`': '\u0300',
  ˆ: '\u0302',
  '˜': '\u0303',
  ˇ: '\u030c',
  '¸': '\u0327',
};

const isSpace = (glyph: Glyph): boolean => /^\s+$/.test(glyph.text);

function byFont(glyphs: readonly Glyph[]): Glyph[][] {
  const fonts = new Map<Font, Glyph[]>();
  for (const glyph of glyphs) (fonts.get(glyph.font) ?? fonts.set(glyph.font, []).get(glyph.font)!).push(glyph);
  return [...fonts.values()];
}

/** Fonts that do not say which letters they draw. A bullet or two from a font of symbols is not yet that. */
export function unreadableFonts(glyphs: readonly Glyph[]): Set<Font> {
  const isUnreadable = (own: readonly Glyph[]): boolean => {
    const unknown = own.filter(({ text }) => NO_CHARACTER.test(text));
    const isInWords = own.some(
      (glyph, at) => at > 1 && NO_CHARACTER.test(glyph.text) && follows(own[at - 1]!, glyph, 0.3),
    );
    return own[0]!.font.vertical === true || (isInWords && unknown.length > 0.03 * own.length);
  };
  return new Set(
    byFont(glyphs)
      .filter(isUnreadable)
      .map((own) => own[0]!.font),
  );
}

function follows(last: Glyph, glyph: Glyph, widestGap: number): boolean {
  const size = Math.max(last.size, glyph.size);
  return (
    glyph.angle === last.angle &&
    Math.abs(glyph.baseline - last.baseline) < 0.3 * size &&
    glyph.left > last.left - 0.3 * size &&
    glyph.left - last.right - last.tracking < widestGap * size
  );
}

/** A Type 3 font has units of its own choosing, so its size is told from the width of its letters. */
function withTrueSizes(glyphs: readonly Glyph[]): Glyph[] {
  const factors = new Map<Font, number>();
  for (const own of byFont(glyphs.filter(({ font }) => font.isType3Font))) {
    const factor = 2 * median(own.map(({ left, right, size }) => (right - left) / size));
    if (factor < 0.4 || factor > 2.5) factors.set(own[0]!.font, factor);
  }
  return glyphs.map((glyph) =>
    factors.has(glyph.font) ? { ...glyph, size: glyph.size * factors.get(glyph.font)! } : glyph,
  );
}

function wordOf(glyphs: readonly Glyph[]): Word {
  const letters: string[] = [];
  const starts: number[] = [];
  let [left, top, right, bottom, accent] = [Infinity, Infinity, -Infinity, -Infinity, ''];
  for (const [at, glyph] of glyphs.entries()) {
    left = Math.min(left, glyph.left);
    right = Math.max(right, glyph.right);
    top = Math.min(top, glyph.baseline - ASCENT * glyph.size);
    bottom = Math.max(bottom, glyph.baseline + DESCENT * glyph.size);
    const next = glyphs[at + 1];
    const isOverprinted = next !== undefined && next.left < (glyph.left + glyph.right) / 2;
    if (isOverprinted && next.text === glyph.text) continue;
    if (isOverprinted && glyph.text in COMBINING) {
      accent = COMBINING[glyph.text]!;
      continue;
    }
    const text = (glyph.text + accent)
      .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
      .normalize();
    accent = '';
    letters.push(text);
    for (let unit = 0; unit < text.length; unit++) starts.push(glyph.left);
  }
  const word = { text: letters.join(''), angle: glyphs[0]!.angle, left, top, right, bottom };
  return isRightToLeft(word.text) ? { ...word, text: letters.reverse().join('') } : { ...word, starts };
}

/** Joins letters that are drawn one after the other. */
export function wordsOf(drawn: readonly Glyph[]): Word[] {
  const glyphs = withTrueSizes(drawn).filter(({ text, size }) => size > 0 && !NO_CHARACTER.test(text));
  // Where spaces are written out, a small gap is only wide letter spacing.
  const spaced = new Set(glyphs.filter(isSpace).map(({ font }) => font));
  const groups: Glyph[][] = [];
  const cellStarts = new Set<Glyph>();
  let last: Glyph | undefined;
  for (const glyph of glyphs) {
    if (isSpace(glyph)) last = undefined;
    else {
      if (last && follows(last, glyph, spaced.has(glyph.font) ? 0.22 : 0.15)) groups.at(-1)!.push(glyph);
      else groups.push([glyph]);
      // And a wide gap with no space in it lies between cells.
      if (last && spaced.has(glyph.font) && glyph.left - last.right > 0.6 * glyph.size) cellStarts.add(glyph);
      last = glyph;
    }
  }
  return joinSpacedLetters(groups).map((group) => ({ ...wordOf(group), startsCell: cellStarts.has(group[0]!) }));
}

/** Letter-spaced headings and the comb fields of forms set each letter apart, in an even row. */
function joinSpacedLetters(groups: readonly Glyph[][]): Glyph[][] {
  const runs: Glyph[][][] = [];
  for (const group of groups) {
    const previous = runs.at(-1)?.at(-1);
    if (previous?.length === 1 && group.length === 1 && follows(previous[0]!, group[0]!, 1.2)) runs.at(-1)!.push(group);
    else runs.push([group]);
  }
  return runs.flatMap((run) => (run.length < 5 ? run : splitAtWideGaps(run.flat())));
}

function splitAtWideGaps(letters: readonly Glyph[]): Glyph[][] {
  const gaps = letters.slice(1).map((glyph, at) => glyph.left - letters[at]!.right);
  const usual = median(gaps);
  const words = [[letters[0]!]];
  letters.slice(1).forEach((glyph, at) => {
    if (gaps[at]! > usual + 0.3 * glyph.size) words.push([glyph]);
    else words.at(-1)!.push(glyph);
  });
  return words;
}
