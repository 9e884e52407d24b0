import type { Grey } from './grey';
import { grown, heightOf, median, pixelBox, sharedArea, turn, widthOf, type Frame } from './word';

/** A connected patch of ink that could be a letter, or a few that touch. */
export interface Mark extends Frame {
  readonly darkest: number;
}

/** Fainter than this is paper grain or JPEG noise. */
const INK_BELOW = 255 - 36;
const CELL = 64;

/** Fills the patch at `seed` with white, and measures it. */
function takePatch(pixels: Uint8Array, width: number, seed: number): Mark {
  let [left, top, right, bottom, darkest] = [width, Infinity, 0, 0, 255];
  const open: number[] = [];
  const visit = (at: number): void => {
    if (at < 0 || at >= pixels.length || pixels[at]! >= INK_BELOW) return;
    darkest = Math.min(darkest, pixels[at]!);
    pixels[at] = 255;
    open.push(at);
  };
  visit(seed);
  for (let at = open.pop(); at !== undefined; at = open.pop()) {
    const x = at % width;
    const y = (at - x) / width;
    left = Math.min(left, x);
    right = Math.max(right, x + 1);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y + 1);
    if (x > 0) visit(at - 1);
    if (x < width - 1) visit(at + 1);
    visit(at - width);
    visit(at + width);
  }
  return { left, top, right, bottom, darkest };
}

function isLetterSized(mark: Frame): boolean {
  const [short, long] = [Math.min(widthOf(mark), heightOf(mark)), Math.max(widthOf(mark), heightOf(mark))];
  return short >= 3 && long >= 5 && short <= 200 && long <= 15 * short;
}

export function marksIn(ink: Grey): Mark[] {
  const pixels = Uint8Array.from(ink.pixels);
  const marks: Mark[] = [];
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at]! >= INK_BELOW) continue;
    const mark = takePatch(pixels, ink.width, at);
    if (isLetterSized(mark)) marks.push(mark);
  }
  return marks;
}

/** Finds the frames that overlap a given one, without a look at all the others. */
export function overlapFinder<T>(items: readonly T[], frameOf: (item: T) => Frame): (frame: Frame) => T[] {
  const cellsOf = (frame: Frame): number[] => {
    const { x, y, width, height } = pixelBox(frame, { width: 2 ** 16, height: 2 ** 16 });
    const cells: number[] = [];
    for (let row = Math.floor(y / CELL); row * CELL <= y + height; row++) {
      for (let column = Math.floor(x / CELL); column * CELL <= x + width; column++) cells.push(row * 2048 + column);
    }
    return cells;
  };
  const grid = new Map<number, T[]>();
  for (const item of items) {
    for (const cell of cellsOf(frameOf(item))) (grid.get(cell) ?? grid.set(cell, []).get(cell)!).push(item);
  }
  return (frame) =>
    [...new Set(cellsOf(frame).flatMap((cell) => grid.get(cell) ?? []))].filter(
      (item) => sharedArea(frameOf(item), frame) > 0,
    );
}

const thicknessOf = (mark: Frame): number => Math.min(widthOf(mark), heightOf(mark));

/** Letters stand beside others of their size. Icons, bullets and specks mostly do not. */
export function inCompany(marks: readonly Mark[]): Mark[] {
  const overlapping = overlapFinder(marks, (mark) => mark);
  return marks.filter((mark) => {
    const size = thicknessOf(mark);
    const isAlike = (other: Mark): boolean => thicknessOf(other) < 3 * size && size < 3 * thicknessOf(other);
    return overlapping(grown(mark, size)).some((other) => other !== mark && isAlike(other));
  });
}

/** The usual height of the marks, across lines that run at `angle`. */
export const letterHeight = (marks: readonly Mark[], angle: number): number =>
  median(marks.map(Math.round(angle / 90) % 2 === 0 ? heightOf : widthOf));

/** The direction, from -45 to 134 degrees, in which the marks line up best. Level wins unless another is clearly better. */
export function lineAngle(marks: readonly Mark[]): number {
  const band = Math.max(2, median(marks.map(thicknessOf)) / 2);
  const sample = marks.slice(0, 3000);
  const alignment = (angle: number): number => {
    const [across, down] = turn(0, 1, angle);
    const counts = new Map<number, number>();
    for (const { left, top, right, bottom } of sample) {
      const line = Math.round(((left + right) * across + (top + bottom) * down) / 2 / band);
      counts.set(line, (counts.get(line) ?? 0) + 1);
    }
    // Against the lines a letter's height away, so that a dense block does not count as lined up.
    let sum = 0;
    for (const [line, count] of counts) {
      sum += count * (count + (counts.get(line + 1) ?? 0) - (counts.get(line + 3) ?? 0) - (counts.get(line - 2) ?? 0));
    }
    return sum * (angle === 0 ? 1.25 : angle === 90 ? 1.15 : 1);
  };
  const scores = Array.from({ length: 180 }, (_, index) => alignment(index - 45));
  return scores.indexOf(Math.max(...scores)) - 45;
}

/** The ink around these marks alone, with faint text made as dark as the rest. */
export function onlyMarks(ink: Grey, marks: readonly Mark[]): Grey {
  const pixels = new Uint8Array(ink.pixels.length).fill(255);
  for (const mark of marks) {
    // The margin brings along dots, commas and thin letters, which are too small to be marks.
    const size = Math.min(Math.max(widthOf(mark), heightOf(mark)), 2 * thicknessOf(mark));
    const { x, y, width, height } = pixelBox(grown(mark, size, size / 2), ink);
    const gain = 255 / (255 - mark.darkest);
    for (let row = y; row < y + height; row++) {
      for (let at = row * ink.width + x, end = at + width; at < end; at++) {
        pixels[at] = Math.min(pixels[at]!, Math.max(0, 255 - (255 - ink.pixels[at]!) * gain));
      }
    }
  }
  return { ...ink, pixels };
}
