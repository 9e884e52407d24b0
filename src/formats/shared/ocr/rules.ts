import type { Grey } from './grey';
import { heightOf, turn, type Word } from './word';

const INK_BELOW = 255 - 24;

/**
 * Erases the rules of tables and the borders of fields, which OCR reads as letters or lets spoil the word beside them.
 * A rule is a straight run of ink, longer than any letter. `ink` says where they are, and `paper` fills them.
 */
export function withoutRules(picture: Grey, ink: Grey, shortest: number, paper: number): Grey {
  const { width, height } = ink;
  const pixels = Uint8Array.from(picture.pixels);
  const isInk = (at: number): boolean => (ink.pixels[at] ?? 255) < INK_BELOW;
  const eraseAlong = (first: number, count: number, step: number, across: number): void => {
    const reach = across * Math.ceil(shortest / 24);
    for (let index = 0, length = 0; index <= count; index++) {
      const at = first + index * step;
      if (index < count && isInk(at)) {
        length++;
        continue;
      }
      if (length >= shortest) {
        // Small or blurred letters run together too, but they have ink beside them all along.
        let crowded = 0;
        for (let on = at - length * step; on < at; on += step)
          if (isInk(on - 2 * reach) || isInk(on + 2 * reach)) crowded++;
        if (crowded < 0.2 * length) for (let on = at - length * step; on < at; on += step) pixels[on] = paper;
      }
      length = 0;
    }
  };
  for (let y = 0; y < height; y++) eraseAlong(y * width, width, 1, width);
  for (let x = 0; x < width; x++) eraseAlong(x, height, width, 1);
  return { width, height, pixels };
}

/** Whether the nearest ink before the word is a rule: there in `allInk`, and gone from `ink`. */
export function followsRule(word: Word, allInk: Grey, ink: Grey): boolean {
  const height = heightOf(word);
  return [0.3, 0.5, 0.7].every((share) => {
    for (let back = 1; back < 1.2 * height; back++) {
      const [x, y] = turn(word.left - back, word.top + share * height, word.angle);
      const at = Math.round(y) * ink.width + Math.round(x);
      if (back > 2 && (ink.pixels[at] ?? 255) < 128) return false;
      if (allInk.pixels[at] !== ink.pixels[at]) return true;
    }
    return false;
  });
}
