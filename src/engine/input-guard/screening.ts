import { policyDenied, type Caller } from '../../common';
import type { Piece, SplitText } from '../../common/text/pieces';
import type { Observer } from '../observer';
import type { Policy } from '../policy/policy';
import { findViolations } from './find-violations';
import { listViolations, type ViolationType } from './input-guard.schema';

// Longer than any phrase, and short enough to read again with every segment of a stream.
const TAIL = 512;

const sentenceOf = ({ text, leaf }: Piece): string => (leaf?.kind === 'key' ? `key. ${text}. ` : text);

/** Strings run on, so that a phrase is found when it is split over a list. A key ends the sentence. */
export const untrustedText = ({ pieces, isTrusted }: SplitText): string =>
  pieces
    .filter((piece) => !isTrusted?.(piece))
    .map(sentenceOf)
    .join('\n');

/** A policy's input guard during one call, which may bring its text in several parts. */
export class Screening {
  private readonly found = new Set<ViolationType>();
  private tail = '';

  constructor(
    private readonly caller: Caller,
    private readonly policy: Policy,
    private readonly observer?: Observer,
  ) {}

  get violations(): ViolationType[] {
    return listViolations(this.found);
  }

  /** Throws if the policy blocks. The observer hears of a call once, at its first find. */
  async check(text: string): Promise<void> {
    const { caller, policy } = this;
    const found = await findViolations(text);
    if (found.size === 0) return;
    const isFirst = this.found.size === 0;
    for (const type of found) this.found.add(type);
    const { violations } = this;
    if (isFirst) this.observer?.guarded?.({ caller, policy, action: policy.inputGuard, violations });
    if (policy.inputGuard === 'block')
      throw policyDenied(`The input guard blocked this input: ${violations.join(', ')}.`);
  }

  /** For text that goes on from the text before. */
  checkMore(more: string): Promise<void> {
    const text = this.tail + more;
    this.tail = text.slice(-TAIL);
    return this.check(text);
  }
}
