import { byPosition, cutOut, disjoint, movedTo, type Span } from '../../common/span';
import { edited, normalise, type NormalisedText } from '../../common/text/normalise';
import { Layout, type RegionKind } from '../regions';
import { base64Blocks } from './base64';
import { colourCodes } from './colours';
import { backslashEscaped, percentEncoded, quotedPrintable, type Encoded } from './escapes';
import { linePrefixes } from './line-prefixes';

/** Encodings within encodings are undone this many times. Each layer is no longer than the one around it. */
export const MAX_DEPTH = 4;
/** A mail that quotes a numbered diff has three. */
const MAX_PREFIXES = 3;
/** A path, or a number that is too long for most files and may be an id. */
const TELLING_PREFIX = /[A-Za-z]{2}|^\d{5,9}[^→\d]/;
const LABEL_BEFORE = /(?<=(?<![\w.-])([A-Za-z_][\w.-]{0,60})["']? ?[:=] ?[bu]?["']?)/y;

type Step = Pick<NormalisedText, 'text' | 'placeOf'>;

/** Where the source of a view lies in another. */
interface Nesting extends Encoded {
  readonly outer: View;
  /** How many of the outer view's steps had been taken when it was found. */
  readonly steps: number;
}

/** One text for the detectors to read, with the way back to the text as it was typed. */
export class View {
  text: string;
  /** Where the views within this one lie. Their words are not words here. */
  encoded: readonly Span[] = [];
  private readonly steps: { readonly source: string; readonly step: Step; readonly prefixes: readonly Span[] }[] = [];
  private knownLayout?: Layout;

  constructor(
    source: string,
    private readonly nesting?: Nesting,
  ) {
    this.text = source;
  }

  get layout(): Layout {
    return (this.knownLayout ??= new Layout(this.text, this.surroundings));
  }

  /** The key that the view stands under, given that of the whole text. */
  keyWithin(outermost: string | undefined): string | undefined {
    if (!this.nesting) return outermost;
    const { outer, start, steps } = this.nesting;
    if (steps < outer.steps.length) return undefined;
    LABEL_BEFORE.lastIndex = start;
    return start === 0 ? outer.keyWithin(outermost) : LABEL_BEFORE.exec(outer.text)?.[1];
  }

  /** The same stretch as typed. One over several lines comes back as a part for each, without their prefixes. */
  toSource<T extends Span>(span: T): T[] {
    return this.steps.length === 0 && !this.nesting ? [span] : this.placesOf(span).map((place) => movedTo(span, place));
  }

  /** As `toSource`, without the span's other fields. */
  placesOf(span: Span, steps = this.steps.length): Span[] {
    let places = [span];
    for (let i = steps - 1; i >= 0; i--) {
      const { source, step, prefixes } = this.steps[i]!;
      places = places.map((place) => step.placeOf(place));
      if (prefixes.length > 0) places = cutOut(source, places, prefixes);
    }
    if (!this.nesting) return places;
    const { outer, decoded, start, steps: outerSteps } = this.nesting;
    return places.flatMap((place) => {
      const inner = decoded.placeOf(place);
      return outer.placesOf({ start: start + inner.start, end: start + inner.end }, outerSteps);
    });
  }

  /** Adds the view of the source, and those within it. */
  unwrapInto(views: View[], depth: number): void {
    views.push(this);
    const within = (encoded: Encoded): View =>
      new View(encoded.decoded.text, { ...encoded, outer: this, steps: this.steps.length });

    this.remove(colourCodes(this.text));
    for (let round = 0, prefixes; round < MAX_PREFIXES && depth < MAX_DEPTH; round++) {
      prefixes = linePrefixes(this.text, prefixes);
      if (prefixes.length === 0) break;
      for (const prefix of prefixes) {
        const written = this.text.slice(prefix.start, prefix.end);
        if (TELLING_PREFIX.test(written)) views.push(within({ ...prefix, decoded: normalise(written) }));
      }
      this.remove(prefixes, prefixes);
    }
    this.take(normalise(this.text));
    if (depth === MAX_DEPTH) return;
    const encoded = encodedIn(this.text);
    this.encoded = encoded;
    for (const each of encoded) within(each).unwrapInto(views, depth + 1);
  }

  private get surroundings(): RegionKind {
    if (!this.nesting) return 'prose';
    const { outer, start, steps } = this.nesting;
    return steps < outer.steps.length ? 'log' : outer.layout.kindAt(start);
  }

  private remove(spans: readonly Span[], prefixes: readonly Span[] = []): void {
    if (spans.length === 0) return;
    const deletions = spans.map(({ start, end }) => ({ start, end, text: '' }));
    this.take(edited(this.text, deletions), prefixes);
  }

  private take(step: Step, prefixes: readonly Span[] = []): void {
    if (step.text === this.text) return;
    this.steps.push({ source: this.text, step, prefixes });
    this.text = step.text;
  }
}

/** Of encodings that overlap, the outermost. The others turn up again within it. */
function encodedIn(text: string): Encoded[] {
  let found = base64Blocks(text);
  if (text.includes('%') || text.includes('+')) found = found.concat(percentEncoded(text));
  if (text.includes('\\')) found = found.concat(backslashEscaped(text));
  if (text.includes('=')) found = found.concat(quotedPrintable(text));
  return disjoint(found.filter(({ decoded }) => decoded.text !== '').sort(byPosition));
}

/**
 * The views of a text. The first is the text itself, normalised and without colours and line prefixes. The others are
 * its encoded stretches, decoded. These are read as they stand too, since a password may only look encoded.
 */
export function unwrap(text: string): View[] {
  const views: View[] = [];
  new View(text).unwrapInto(views, 0);
  return views;
}
