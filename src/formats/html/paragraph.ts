import { firstEndingAfter, type Span } from '../../common/span';
import { ViewBuilder, type View } from '../shared/views/view';
import { withoutReferences, type Escapes } from './escapes';

const CONTEXT = 80;

/** Whether two runs that only tags divide are a label and its value, which a style sheet sets apart. */
function areApart(before: string, after: string): boolean {
  if (/^\S*@/.test(after)) return /^\p{L}+:$/u.test(before) || /@[^\s@]+\.\w{2,}$/.test(before);
  if (/^\p{Lu}\p{Ll}+(?![\p{L}\d_])/u.test(after))
    return /^(?:(?!Ma?c$)\p{L}+\p{Ll}|[\d().-]+|\S[^\s@]*@\S+\w)$/u.test(before);
  return /^[\d+(]/.test(after) && /^(?:\p{L}*\p{Ll}{2}|\S[^\s@]*@\S+\.[a-z]{2,})$/u.test(before);
}

/** The runs of text between two block tags, joined as a reader sees them. */
export class Paragraph {
  private readonly builder: ViewBuilder;
  private readonly strayTags: Span[] = [];
  private lastWord = '';
  private end = 0;

  constructor(private readonly html: View) {
    this.builder = new ViewBuilder(html);
  }

  addText(start: number, end: number): void {
    if (start >= end) return;
    const { text } = this.html;
    const head = text.slice(start, Math.min(end, start + CONTEXT));
    if (start > this.end && this.lastWord !== '' && areApart(this.lastWord, head)) this.addBreak(' ');
    this.builder.copy(start, end);
    const tail = (this.lastWord + text.slice(Math.max(start, end - CONTEXT), end)).slice(-CONTEXT);
    this.lastWord = tail.split(/\s/).at(-1)!;
    this.end = end;
  }

  /** Text such as `<ada@example.com>`, which a browser takes for a tag. */
  addStrayTag(tag: Span): void {
    this.strayTags.push(tag);
    this.addText(tag.start, tag.end);
  }

  addBreak(character: string): void {
    this.builder.substitute(character, this.end, this.end);
    this.lastWord = '';
  }

  view(escapes: Escapes, keepsSpacing: boolean): View {
    const joined = this.builder.build((text, at, source) => {
      const tag = this.strayTags[firstEndingAfter(this.strayTags, at.start)];
      return (tag && tag.start < at.start ? escapes.name : escapes.text)(text, at, source);
    });
    if (keepsSpacing) return withoutReferences(joined);
    const spaced = joined.decode(/[\t\n\f\r \v]+/g, ({ 0: found, index }) => {
      if (index === 0 || index + found.length === joined.text.length) return '';
      return found.includes(LINE_BREAK) ? '\n' : ' ';
    });
    return withoutReferences(spaced);
  }
}

/** Stands for `<br>` until the source's own line ends, which are mere spaces, are gone. */
export const LINE_BREAK = '\v';
