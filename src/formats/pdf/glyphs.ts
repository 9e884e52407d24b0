import { turn } from '../shared/ocr/word';
import { pdfjs, type PdfPage, type Viewport } from './pdfjs';

// PDF.js gives the place of whole runs of text only. A box needs that of each letter, so the text operators
// (ISO 32000, section 9.4) are followed here, the way its renderer follows them.

export interface Font {
  readonly fontMatrix?: readonly number[];
  readonly isType3Font?: boolean;
  readonly vertical?: boolean;
}

/** A letter on the page. It is measured along its line, as a word is. */
export interface Glyph {
  readonly text: string;
  readonly font: Font;
  readonly angle: number;
  readonly left: number;
  readonly right: number;
  /** The space that letter-spaced text has after each letter. */
  readonly tracking: number;
  readonly baseline: number;
  readonly size: number;
  readonly isInvisible: boolean;
}

type Matrix = readonly [number, number, number, number, number, number];
type Shown = number | { readonly unicode: string; readonly width: number; readonly isSpace: boolean };

const { OPS } = pdfjs;
const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const INVISIBLE = 3;

const times = (a: Matrix, b: unknown): Matrix => (b ? (pdfjs.Util.transform(a, b) as unknown as Matrix) : a);

const startState = (page: Matrix) => ({
  page,
  text: IDENTITY,
  font: undefined as Font | undefined,
  ...{ size: 0, x: 0, lineX: 0, y: 0, leading: 0, rise: 0, stretch: 1, charSpacing: 0, wordSpacing: 0, mode: 0 },
});

type State = ReturnType<typeof startState>;

function show(state: State, shown: readonly Shown[], glyphs: Glyph[]): void {
  const { font, size, stretch, charSpacing } = state;
  if (!font || size === 0) return;
  const [a, b, c, d, e, f] = times(state.page, state.text);
  const forward = Math.sign(size * stretch);
  const angle = (Math.round((Math.atan2(b * forward, a * forward) * 180) / Math.PI) + 360) % 360;
  const place = (x: number): number[] => {
    const y = state.y + state.rise;
    return turn(a * x + c * y + e, b * x + d * y + f, -angle);
  };
  const height = Math.abs((size * (a * d - b * c)) / Math.hypot(a, b));
  // Wide character spacing between two or three letters stands for a gap between words or cells.
  const isTracked = shown.length > 3 && charSpacing < Math.abs(size) / 2;
  const tracking = isTracked ? charSpacing * Math.abs(stretch) * Math.hypot(a, b) : 0;
  const isInvisible = state.mode === INVISIBLE;
  for (const item of shown) {
    if (typeof item === 'number') {
      state.x -= (item * size * stretch) / 1000;
      continue;
    }
    const width = item.width * (font.fontMatrix?.[0] ?? 0.001) * size * stretch;
    const [[start, baseline], [end]] = [place(state.x), place(state.x + width)] as [[number, number], [number]];
    const [left, right] = [Math.min(start, end), Math.max(start, end)];
    glyphs.push({ text: item.unicode, font, angle, left, right, tracking, baseline, size: height, isInvisible });
    state.x += width + (charSpacing + (item.isSpace ? state.wordSpacing : 0)) * stretch;
  }
}

export interface Operators {
  readonly fnArray: readonly number[];
  readonly argsArray: readonly unknown[];
}

/** Every letter that the page and its annotations draw, in the order of drawing. */
export async function glyphsOf(page: PdfPage, viewport: Viewport, operators: Operators): Promise<Glyph[]> {
  const base = viewport.transform as unknown as Matrix;
  const glyphs: Glyph[] = [];
  const saved: State[] = [];
  let state = startState(base);
  const newLine = (x: number, y: number): void => {
    state.x = state.lineX += x;
    state.y += y;
  };
  const setFont = async ([name, size]: readonly unknown[]): Promise<void> => {
    state.font = await new Promise<Font>((resolve) => void page.commonObjs.get(name as string, resolve));
    state.size = size as number;
  };

  for (const [index, operator] of operators.fnArray.entries()) {
    const args = (operators.argsArray[index] ?? []) as readonly unknown[];
    const [first, second] = args as readonly [number, number];
    if (operator === OPS.showText) show(state, args[0] as Shown[], glyphs);
    else if (operator === OPS.save || operator === OPS.beginGroup) saved.push({ ...state });
    else if (operator === OPS.paintFormXObjectBegin) {
      saved.push({ ...state });
      state.page = times(state.page, args[0]);
    } else if (operator === OPS.restore || operator === OPS.endGroup || operator === OPS.paintFormXObjectEnd) {
      state = saved.pop() ?? state;
    } else if (operator === OPS.beginAnnotation) state = startState(times(times(base, args[2]), args[3]));
    else if (operator === OPS.transform) state.page = times(state.page, args);
    else if (operator === OPS.beginText) Object.assign(state, { text: IDENTITY, x: 0, lineX: 0, y: 0 });
    else if (operator === OPS.setTextMatrix) Object.assign(state, { text: args[0], x: 0, lineX: 0, y: 0 });
    else if (operator === OPS.moveText) newLine(first, second);
    else if (operator === OPS.setLeadingMoveText) newLine(first, (state.leading = second));
    else if (operator === OPS.nextLine) newLine(0, state.leading);
    else if (operator === OPS.setLeading) state.leading = -first;
    else if (operator === OPS.setCharSpacing) state.charSpacing = first;
    else if (operator === OPS.setWordSpacing) state.wordSpacing = first;
    else if (operator === OPS.setHScale) state.stretch = first / 100;
    else if (operator === OPS.setTextRise) state.rise = first;
    else if (operator === OPS.setTextRenderingMode) state.mode = first;
    else if (operator === OPS.setFont) await setFont(args);
    else if (operator === OPS.setGState) {
      for (const [key, value] of args[0] as [string, unknown[]][]) if (key === 'Font') await setFont(value);
    }
  }
  return glyphs;
}
