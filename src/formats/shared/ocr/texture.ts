import type { Grey } from './grey';

const TILE = 96;
/** In a tile of text, most pixels are paper. Where most differ from it by this much, it is grass, cloth or grain. */
const ROUGH = 14;
/** Times the usual difference: little of a texture is stronger, and print on it still is. */
const FLOOR = 4.5;

function usualDifference({ pixels, width }: Grey, left: number, top: number, right: number, bottom: number): number {
  const counts = new Uint32Array(256);
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) counts[255 - pixels[y * width + x]!]!++;
  let remaining = ((right - left) * (bottom - top)) / 2;
  return counts.findIndex((count) => (remaining -= count) <= 0);
}

/** Takes textures out of the ink, in place, since OCR spends minutes on their specks. Gives the share of the picture they had. */
export function removeTexture(ink: Grey): number {
  const { pixels, width, height } = ink;
  let rough = 0;
  for (let top = 0; top + TILE / 2 <= height; top += TILE) {
    for (let left = 0; left + TILE / 2 <= width; left += TILE) {
      const [right, bottom] = [Math.min(width, left + TILE), Math.min(height, top + TILE)];
      const usual = usualDifference(ink, left, top, right, bottom);
      if (usual < ROUGH) continue;
      rough += (right - left) * (bottom - top);
      for (let y = top; y < bottom; y++) {
        for (let at = y * width + left; at < y * width + right; at++)
          if (255 - pixels[at]! < FLOOR * usual) pixels[at] = 255;
      }
    }
  }
  return rough / pixels.length;
}
