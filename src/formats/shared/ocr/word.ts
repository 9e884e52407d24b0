import type { Box } from '../../transcript';

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A word on a page. Its frame is measured along its own line: in the page's axes, turned by `angle`. */
export interface Word extends Frame {
  readonly text: string;
  /** The direction of writing, in whole degrees clockwise. */
  readonly angle: number;
  /** Where each UTF-16 unit starts. Without them, only the whole word has a known place. */
  readonly starts?: readonly number[];
  /** Something other than a space stands before it, such as the rule of a table. */
  readonly startsCell?: boolean;
}

export const heightOf = (frame: Frame): number => frame.bottom - frame.top;

export const widthOf = (frame: Frame): number => frame.right - frame.left;

export const areaOf = (frame: Frame): number => widthOf(frame) * heightOf(frame);

export const sharedArea = (a: Frame, b: Frame): number =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

export const around = (frames: readonly Frame[]): Frame =>
  frames.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));

export const grown = (frame: Frame, x: number, y = x): Frame => ({
  left: frame.left - x,
  top: frame.top - y,
  right: frame.right + x,
  bottom: frame.bottom + y,
});

export const scaled = (frame: Frame, factor: number): Frame => ({
  left: frame.left * factor,
  top: frame.top * factor,
  right: frame.right * factor,
  bottom: frame.bottom * factor,
});

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Turns a point clockwise about the origin. */
export function turn(x: number, y: number, degrees: number): [x: number, y: number] {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The bounds of a frame once it is turned. A word's own angle takes its frame to the page. */
export function turned(frame: Frame, degrees: number): Frame {
  if (degrees === 0) return frame;
  const corners = [frame.left, frame.right].flatMap((x) => [
    turn(x, frame.top, degrees),
    turn(x, frame.bottom, degrees),
  ]);
  return around(corners.map(([x, y]) => ({ left: x, top: y, right: x, bottom: y })));
}

export const onPage = (word: Word): Frame => turned(word, word.angle);

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The whole pixels that a frame touches, within the page. */
export function pixelBox(frame: Frame, page: Size): Box {
  const x = Math.min(page.width, Math.max(0, Math.floor(frame.left)));
  const y = Math.min(page.height, Math.max(0, Math.floor(frame.top)));
  const width = Math.max(0, Math.min(page.width, Math.ceil(frame.right)) - x);
  return { x, y, width, height: Math.max(0, Math.min(page.height, Math.ceil(frame.bottom)) - y) };
}

export const median = (numbers: readonly number[]): number =>
  numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;
