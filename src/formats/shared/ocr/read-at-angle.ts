import type { Bbox, Line } from 'tesseract.js';
import { asPgm, commonestShade, fromGrey, toGrey, type Grey } from './grey';
import { recognise } from './tesseract';
import { around, heightOf, median, turn, type Frame, type Word } from './word';

// Detectors match exact shapes, and OCR slips in known ways. These are undone only where the shape leaves little doubt.

const DIGIT_FOR: Readonly<Record<string, string>> = { O: '0', o: '0', l: '1', I: '1', '|': '1', S: '5', B: '8' };

/** An at sign, as the German model reads it. */
const MISREAD_AT =
  /^([\w.+-]{2,})(?:[©®][€&©®]*|\(?[Q&€](?<![A-Z]Q)|\([a&Dd]\)?)(?=[a-z][\w-]{1,63}(?:\.[\w-]{1,63}){0,8}\.[a-z]{2,4}\W*$)/;

function mendAddress(word: string): string {
  const parts = /^(.*[\w|{([])@([^@]+[.,][a-z]{2,})(\W*)$/i.exec(
    word.includes('@') ? word : word.replace(MISREAD_AT, '$1@'),
  );
  if (!parts) return word;
  const [, local = '', domain = '', after = ''] = parts;
  // The wide curl of the at sign is often read twice, once as something else.
  const user = local.replace(/(?<![{([@©®])[{([@©®]+$/, '').replace(/(?<=\w)\|/g, 'l');
  const host = domain.replace(/^[€&©@)]+(?=e)|^[©@)]+/, '').replace(/^[€&]+/, 'e');
  return `${user}@${host.includes('.') ? host.replaceAll('|', 'l') : host.replace(',', '.')}${after}`;
}

/** A lone look-alike between digits, in a word that is otherwise a number. */
function mendNumber(word: string): string {
  const isNumber = /^[+(]?\d[\d.()/-]*[OolI|SB][\d.()/-]*\d\W?$/.test(word) && word.length >= 4;
  return isNumber && !/^\d{1,2}[SB]/.test(word) ? word.replace(/[OolI|SB]/, (letter) => DIGIT_FOR[letter]!) : word;
}

const LONGEST_MENDED = 256;

export const mendWord = (word: string): string => (word.length > LONGEST_MENDED ? word : mendNumber(mendAddress(word)));

export interface ReadWord extends Word {
  /** From 0 to 100. */
  readonly confidence: number;
}

export interface View {
  readonly angle: number;
  readonly letterHeight: number;
  readonly layout: 'page' | 'scattered';
}

/** Tesseract reads best when small letters are about this high. */
const BEST_LETTER_HEIGHT = 22;
const MOST_PIXELS = 16_000_000;
/** Tesseract keeps coordinates in 16 bits. */
const LONGEST_SIDE = 30_000;
/** Text that touches the edge is often missed. */
const MARGIN = 16;

const frameOf = ({ x0, y0, x1, y1 }: Bbox): Frame => ({ left: x0, top: y0, right: x1, bottom: y1 });

/** Tesseract also reads some lines that run downwards. They are left for the pass at their own angle. */
const runsAcross = ({ bbox, text }: Line): boolean =>
  text.trim().length < 3 || bbox.x1 - bbox.x0 > 0.7 * (bbox.y1 - bbox.y0);

/** Each word takes the height of its line, so that "are" and "July" sit alike. A slanting line has no one height. */
function wordsOf(line: Line): (Frame & { text: string; confidence: number })[] {
  const whole = frameOf(line.bbox);
  const isLevel = heightOf(whole) < 1.8 * median(line.words.map((word) => heightOf(frameOf(word.bbox))));
  return line.words.map(({ text, confidence, bbox }) => {
    const own = frameOf(bbox);
    const frame = isLevel ? around([own, { ...own, top: whole.top, bottom: whole.bottom }]) : own;
    return { ...frame, text: mendWord(text.trim()), confidence };
  });
}

/** One pass of OCR over dark text on light paper, enlarged and turned level. */
export async function readAtAngle(picture: Grey, { angle, letterHeight, layout }: View): Promise<ReadWord[]> {
  const { width, height } = picture;
  const wanted = Math.max(0.5, BEST_LETTER_HEIGHT / letterHeight);
  const scale = Math.min(wanted, 4, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / (width + height));
  const shade = commonestShade(picture);
  const background = { r: shade, g: shade, b: shade };
  const sized = fromGrey(picture).resize(Math.ceil(width * scale), Math.ceil(height * scale), { fit: 'fill' });
  const padded = await toGrey(sized.extend({ left: MARGIN, top: MARGIN, right: MARGIN, bottom: MARGIN, background }));
  const view = angle === 0 ? padded : await toGrey(fromGrey(padded).rotate(-angle, { background }));

  // Padding and turning keep the centre in the centre.
  const [centreX, centreY] = turn(width / 2, height / 2, -angle);
  const along = (x: number): number => centreX + (x - view.width / 2) / scale;
  const across = (y: number): number => centreY + (y - view.height / 2) / scale;
  return (await recognise(asPgm(view), layout))
    .filter(runsAcross)
    .flatMap(wordsOf)
    .filter((word) => word.text !== '')
    .map(({ left, top, right, bottom, ...word }) => ({
      ...word,
      angle,
      left: along(left),
      top: across(top),
      right: along(right),
      bottom: across(bottom),
    }));
}
