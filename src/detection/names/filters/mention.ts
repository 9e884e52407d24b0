import type { Finding } from '../../detector';
import type { Layout } from '../../regions';

const BETWEEN_WORDS = /[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;

/** One of the tagger's names, with all that is known of its place. */
export class Mention {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly confidence: number;
  readonly written: string;

  constructor(
    name: Finding,
    readonly text: string,
    readonly layout: Layout,
    readonly key?: string,
  ) {
    ({ type: this.type, start: this.start, end: this.end, confidence: this.confidence } = name);
    this.written = text.slice(name.start, name.end);
  }

  /** Also the parts of `BillingCity` and `db-creds`. */
  get words(): string[] {
    return this.written.split(BETWEEN_WORDS).filter(Boolean);
  }
}
