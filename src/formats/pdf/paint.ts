import { GlobalFonts, type SKRSContext2D } from '@napi-rs/canvas';
import type { Direction } from '../format';
import type { PageText, Place } from '../shared/ocr/page-text';
import { heightOf, radians, widthOf } from '../shared/ocr/word';
import { packagedFile } from './pdfjs';

const FONT = 'Coatcheck Label';
GlobalFonts.registerFromPath(packagedFile('standard_fonts/LiberationSans-Regular.ttf'), FONT);

const STYLES = {
  // A token too small to read is left off. A restored value is always written.
  transform: { box: '#000', ink: '#fff', smallest: 9 },
  rehydrate: { box: '#fff', ink: '#000', smallest: 0 },
} as const;

/** How far a label may be squeezed before its type is made smaller. */
const NARROWEST = 0.7;

function along(context: SKRSContext2D, place: Place, draw: () => void): void {
  context.save();
  context.rotate(radians(place.angle));
  draw();
  context.restore();
}

function label(context: SKRSContext2D, text: string, place: Place, smallest: number): void {
  const full = 0.8 * heightOf(place);
  context.font = `${full}px "${FONT}"`;
  const size = full * Math.min(1, widthOf(place) / NARROWEST / context.measureText(text).width);
  if (!(size > smallest)) return;
  context.font = `${size}px "${FONT}"`;
  context.textBaseline = 'middle';
  context.fillText(text, place.left, (place.top + place.bottom) / 2, widthOf(place));
}

/** Covers each edited span in the page's pixels, and writes on the box what took its place. */
export function paintEdits(context: SKRSContext2D, texts: readonly PageText[], direction: Direction): void {
  const style = STYLES[direction];
  const edits = texts.flatMap((text) => text.edits.map((edit) => ({ text, edit, places: text.placesOf(edit) })));
  context.fillStyle = style.box;
  for (const { text, places } of edits) {
    for (const place of places) {
      const box = text.padded(place, direction === 'rehydrate' ? 1 : 0);
      along(context, place, () => context.fillRect(box.left, box.top, widthOf(box), heightOf(box)));
    }
  }
  context.fillStyle = style.ink;
  for (const { edit, places } of edits) {
    const widest = places.toSorted((a, b) => widthOf(b) - widthOf(a))[0];
    if (widest) along(context, widest, () => label(context, edit.text.replace(/\s+/g, ' '), widest, style.smallest));
  }
}
