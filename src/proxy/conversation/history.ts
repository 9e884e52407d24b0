import { createHash } from 'node:crypto';
import type { SplitText } from '../../text/pieces';
import type { RequestPart } from '../endpoint';

export interface ReadPart extends Pick<RequestPart, 'byModel' | 'untrusted'> {
  readonly source: SplitText;
}

/** The parts of a request as the client sent them. */
export class History {
  private known?: (string | undefined)[];

  constructor(
    readonly parts: readonly ReadPart[],
    private readonly scope: string,
  ) {}

  /** For each message, what stands for the text of the request up to its end. Other fields have none. */
  get fingerprints(): readonly (string | undefined)[] {
    const hash = createHash('sha256').update(this.scope);
    return (this.known ??= this.parts.map(({ source, byModel, untrusted }) => {
      // Only the text, since clients move cache marks from one message to the next.
      for (const { text } of source.pieces) hash.update(`${text.length} `).update(text);
      return byModel || untrusted ? hash.copy().digest('base64') : undefined;
    }));
  }
}
