import { invalidInput, type Span } from '../../common';

export const DEFAULT_PLACEHOLDER = '[{TYPE}_{N}]';
export const HASH_DIGITS = 12;

const FIELD = /\{(TYPE|N|HASH)\}/g;
const SHAPES = { TYPE: '[A-Z][A-Z\\d_]{0,99}', N: '\\d{1,7}', HASH: `[\\da-f]{${HASH_DIGITS}}` };
type Field = keyof typeof SHAPES;

/** Text in the shape of a template. It may or may not have been issued. */
export interface PlaceholderMatch extends Span {
  readonly text: string;
  readonly type?: string;
  readonly template: Template;
}

function shapeOf(template: string): RegExp {
  const seen = new Set<string>();
  const parts = template.split(FIELD).map((part, i) => {
    if (i % 2 === 0) return part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    if (seen.has(part)) return `\\k<${part}>`;
    seen.add(part);
    return `(?<${part}>${SHAPES[part as Field]})`;
  });
  // `PERSON_1` is no part of `PERSON_12`.
  const [before, after] = [template.startsWith('{N}') ? '(?<!\\d)' : '', template.endsWith('{N}') ? '(?!\\d)' : ''];
  return new RegExp(before + parts.join('') + after, 'g');
}

/** A request's `placeholder`: how it is filled in, and how text of its shape is found. */
export class Template {
  /** It gives each value a text of its own. */
  readonly isDistinct: boolean;
  /** It has punctuation at both ends and more than a number inside, so no ordinary text is taken for it. */
  readonly isUnmistakable: boolean;
  private readonly shape: RegExp;

  constructor(readonly text: string) {
    if (/\d\{N\}|\{N\}(?:\d|\{N\})/.test(text)) throw invalidInput('placeholder must have no digit next to {N}.');
    const sample = this.fill({ TYPE: 'A', N: '1', HASH: 'a' });
    this.isDistinct = this.has('N') || this.has('HASH');
    this.isUnmistakable = (this.has('TYPE') || this.has('HASH')) && /^[^\w\s].*[^\w\s]$/s.test(sample);
    this.shape = shapeOf(text);
  }

  has(field: Field): boolean {
    return this.text.includes(`{${field}}`);
  }

  fill(fields: Readonly<Record<Field, string>>): string {
    return this.text.replace(FIELD, (_whole, field: Field) => fields[field]);
  }

  find(text: string): PlaceholderMatch[] {
    return Array.from(text.matchAll(this.shape), ({ 0: whole, index: start, groups }) => ({
      start,
      end: start + whole.length,
      text: whole,
      type: groups?.TYPE,
      template: this,
    }));
  }
}
