import { createHmac } from 'node:crypto';
import { invalidInput } from '../../common';
import { applyEdits, disjoint, type Span } from '../../common/span';
import type { Piece } from '../../common/text/pieces';
import type { EntityType } from '../../detection/entities/entity-type';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { RedactState, Session } from '../../engine/session/session';
import type { TokenStyle } from '../../engine/tokens/token';
import { findAll, isHarmless } from './find-placeholders';
import { dialectType } from './names';
import { HASH_DIGITS, Template } from './placeholder';
import { NUMBER, PlaceholderIndex, TYPED } from './placeholder-index';

/** Each is searched for in every text of the session. */
const MAX_TEMPLATES = 8;
/** Visible numbers below this are remembered one by one. Of the others, only the highest is. */
const LISTED_NUMBERS = 1000;
const SHORT_NUMBER = /(?<!\d)\d{1,6}(?!\d)/g;

const runsIntoText = (): Error =>
  invalidInput('placeholder runs into the text next to a value. Enclose it, as in "[{TYPE}_{N}]".');

/**
 * Hands out the placeholders of one call. The session is only read.
 * Earlier texts are gone, so a template that comes later cannot be checked against what was typed in them.
 * It therefore takes no number that they showed, and if it has neither number nor hash, it restores nothing.
 */
export class PlaceholderIssuer implements TokenStyle {
  private readonly index: PlaceholderIndex;
  private readonly templates: readonly Template[];
  private readonly isLate: boolean;
  private readonly counts: Map<string, number>;
  private readonly issued = new Set<string>();
  private readonly typed = new Set<string>();
  private readonly numbers = new Set<number>();
  /** How often the input holds each of the session's own placeholders. */
  private readonly passedThrough = new Map<string, number>();

  constructor(
    session: Session,
    private readonly before: RedactState,
    private readonly template: Template,
    private readonly types: TypeRegistry,
    input: readonly Piece[],
  ) {
    const texts = [...new Set([...before.templates, template.text])];
    if (texts.length > MAX_TEMPLATES) throw invalidInput(`placeholder can take ${MAX_TEMPLATES} forms in a session.`);
    this.index = PlaceholderIndex.of(session);
    this.templates = texts.map((text) => (text === template.text ? template : new Template(text)));
    this.isLate = texts[0] !== template.text;
    this.counts = new Map(Object.entries(before.counts));
    for (const { text } of input) tally(this.passedThrough, this.ownIn(text));
  }

  get state(): RedactState {
    const templates = this.templates.map(({ text }) => text);
    return { ...this.before, templates, counts: Object.fromEntries(this.counts) };
  }

  /** What to add to the session's `reserved`, after `check`. */
  get reserved(): string[] {
    const { index } = this;
    const highest = [...this.numbers].reduce((a, b) => Math.max(a, b), index.highestNumber);
    const numbers = [...this.numbers].filter((n) => (n < LISTED_NUMBERS || n === highest) && !index.numbers.has(n));
    const typed = [...this.typed].filter((text) => !index.typed.has(text));
    return [...typed.map((text) => TYPED + text), ...numbers.map((number) => NUMBER + String(number))];
  }

  passing(text: string): Span[] {
    return disjoint(
      findAll(this.templates, text).filter(
        (match) => isHarmless(match, this.types) || (match.template.isUnmistakable && this.isIssued(match.text)),
      ),
    );
  }

  next(type: EntityType, value: string): string {
    const { template } = this;
    const TYPE = dialectType(type);
    // With no type in it, only one count for all types keeps values apart.
    const counter = template.has('TYPE') ? TYPE : '';
    let number = this.counts.get(counter) ?? 0;
    let placeholder: string;
    let attempt = 0;
    do {
      number = this.numberAfter(number);
      const HASH = template.has('HASH') ? this.hashOf(`${attempt++} ${value}`) : '';
      placeholder = template.fill({ TYPE, N: String(number), HASH });
    } while (template.isDistinct && this.isTaken(placeholder));
    this.counts.set(counter, number);
    this.issued.add(placeholder);
    if (this.isLate && !template.isDistinct) this.typed.add(placeholder);
    return placeholder;
  }

  /** Reads the result as a rehydrate will. `written` has a placeholder for each place that one was put in. */
  check(output: readonly Piece[], written: readonly string[]): void {
    const found = new Map<string, number>();
    for (const { text } of output) {
      const own = this.ownIn(text);
      tally(found, own);
      const blanks = own.map(({ start, end }) => ({ start, end, text: ' ' }));
      for (const [digits] of applyEdits(text, blanks).matchAll(SHORT_NUMBER)) this.numbers.add(Number(digits));
    }
    const put = new Map<string, number>();
    tally(
      put,
      written.map((text) => ({ text })),
    );
    for (const [placeholder, times] of put) {
      if (this.template.isDistinct && (found.get(placeholder) ?? 0) < times) throw runsIntoText();
    }
    // Such as the mask `[SSN]`, under the template `[{TYPE}]`.
    for (const [placeholder, times] of found) {
      if (times > (put.get(placeholder) ?? 0) + (this.passedThrough.get(placeholder) ?? 0)) this.typed.add(placeholder);
    }
  }

  /** The issued placeholders in a text. All else of their shape is noted as typed. */
  private ownIn(text: string): (Span & { text: string })[] {
    const all = findAll(this.templates, text);
    for (const match of all) if (!this.isIssued(match.text)) this.typed.add(match.text);
    return disjoint(all.filter((match) => this.isIssued(match.text)));
  }

  private isIssued(placeholder: string): boolean {
    return this.issued.has(placeholder) || this.index.issued.has(placeholder);
  }

  private isTaken(placeholder: string): boolean {
    return this.isIssued(placeholder) || this.typed.has(placeholder) || this.index.typed.has(placeholder);
  }

  private numberAfter(last: number): number {
    let number = last + 1;
    if (!this.isLate) return number;
    while (this.index.numbers.has(number)) number++;
    return number < LISTED_NUMBERS ? number : Math.max(number, this.index.highestNumber + 1);
  }

  private hashOf(message: string): string {
    const key = Buffer.from(this.before.hashKey, 'base64');
    return createHmac('sha256', key).update(message).digest('hex').slice(0, HASH_DIGITS);
  }
}

function tally(counts: Map<string, number>, items: readonly { text: string }[]): void {
  for (const { text } of items) counts.set(text, (counts.get(text) ?? 0) + 1);
}
