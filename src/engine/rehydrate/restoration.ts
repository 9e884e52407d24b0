import { CoatcheckError, elapsedMs, type Span } from '../../common';
import type { SplitText } from '../../common/text/pieces';
import type { Rewriter } from '../../common/text/rewriter';
import type { RestoreEvent } from '../observer';
import { outputBlocked, type GuardTrigger } from '../output-guard/output-guard';
import type { RehydrateResponse } from './rehydrate.schema';

/** The mode under which a revoked value is counted. */
export const REVOKED = 'revoked';

export type Restored = RestoreEvent['restored'][number];

export interface Reach {
  readonly isGuarded: boolean;
  /** Only this stretch is restored, and the rest is its context. Warnings are then left out. */
  readonly window?: Span;
}

/** A restored text that has not been let out yet. */
export interface Restoration {
  readonly text: string;
  /** One for each occurrence of a token. */
  readonly restored: readonly Restored[];
  readonly repaired: number;
  readonly unresolved: ReadonlySet<string>;
  /** For each piece. */
  readonly triggers: readonly (readonly GuardTrigger[])[];
  readonly rewriter: Rewriter;
}

/** Why the text must not be let out, if there is a reason. */
export function refusalOf(
  { strict }: { strict?: boolean },
  { unresolved, triggers }: Restoration,
): CoatcheckError | undefined {
  if (strict && unresolved.size > 0) {
    const message = `strict is set, and tokens stayed unresolved: ${unresolved.size}.`;
    return new CoatcheckError('GUARDAI_TOKEN_REPAIR_FAILED', message);
  }
  const blocking = triggers.flat().filter(({ action }) => action === 'block');
  return blocking.length > 0 ? outputBlocked(blocking) : undefined;
}

export function responseOf({ pieces }: SplitText, restoration: Restoration, started: number): RehydrateResponse {
  const { text, restored, repaired, unresolved, triggers, rewriter } = restoration;
  return {
    restored_text: text,
    tokens_resolved: restored.length,
    tokens_unresolved: [...unresolved],
    tokens_repaired: repaired,
    tokens_revoked: restored.filter(({ mode }) => mode === REVOKED).length,
    guard: {
      triggers: pieces.flatMap((piece, i) =>
        triggers[i]!.map((trigger) => ({
          type: trigger.type,
          action: trigger.action === 'mask' ? 'mask' : 'warn',
          ...rewriter.placeOf(piece, trigger),
        })),
      ),
    },
    stats: { rehydrate_time_ms: elapsedMs(started) },
  };
}
