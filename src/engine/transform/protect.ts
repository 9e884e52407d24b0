import { elapsedMs, type Edit } from '../../common';
import type { SpanUnit } from '../../common/text/offsets';
import type { Piece, SplitText } from '../../common/text/pieces';
import { Rewriter } from '../../common/text/rewriter';
import type { ScannedPiece } from '../../detection/detection';
import type { KnownValues } from '../../detection/repeats/known-values';
import type { Session, SessionAdditions, SessionSettings } from '../session/session';
import { SessionIndex } from '../session/session-index';
import { findTokens } from '../tokens/find-tokens';
import type { TokenStyle } from '../tokens/token';
import { entityContextOf } from './entity-context';
import type { Judge } from './judge';
import { ownerLinks, type Mention } from './owner-links';
import { replaceValues, type Replacement } from './replace-values';
import { selectValues, type SelectedPiece } from './select-values';
import { TokenIssuer } from './token-issuer';
import type { EntityContext, TransformedEntity } from './transform.schema';

export type Tone = Pick<SessionSettings, 'language' | 'formality'>;

export interface ProtectionJob {
  readonly source: SplitText;
  readonly scanned: readonly ScannedPiece[];
  readonly judge: Judge;
  readonly tone: Tone;
  /** Strings that were left out of the scan, each with text that is known to be safe and takes its place. */
  readonly verbatim?: ReadonlyMap<Piece, string>;
  /** For a slice of a longer text: the values to look for again, of the session before it and of all its slices. */
  readonly repeats?: { readonly earlier: KnownValues; readonly gathered: KnownValues };
  /** Has the last word on what is replaced in a piece. */
  readonly narrow?: (selected: SelectedPiece, session: Session) => SelectedPiece;
  /** Absent: tokens are `{{type:id}}`. With a style, an entity's mask is reported as its token too. */
  readonly style?: TokenStyle;
  readonly spanUnit: SpanUnit;
  readonly detectionMs: number;
}

export interface Protection {
  readonly text: string;
  /** What made `text` of the source. */
  readonly edits?: readonly Edit[];
  readonly entities: TransformedEntity[];
  readonly context: EntityContext[];
  readonly additions: SessionAdditions;
  readonly detectionMs: number;
  readonly transformMs: number;
}

export const roundConfidence = (confidence: number): number => Math.round(confidence * 100) / 100;

function describe(
  { piece, value, entry, written }: Replacement,
  rewriter: Rewriter,
  style?: TokenStyle,
): TransformedEntity {
  const { decision, action } = value;
  const { span, path } = rewriter.placeOf(piece, value);
  return {
    token: entry || style ? written : undefined,
    type: entry?.type ?? value.type,
    protection_level: decision.level,
    action,
    action_applied: entry ? decision.restoreMode : action,
    rule_matched: decision.rule,
    confidence: roundConfidence(value.confidence),
    detector: value.detector,
    metadata: entry?.gender && decision.traits.includes('gender') ? { gender: entry.gender } : {},
    span,
    path,
  };
}

/** Makes scanned text safe within a session. It changes nothing, so it can run again if the session has moved on. */
export function protect(job: ProtectionJob, session: Session): Protection {
  const started = performance.now();
  const { source, scanned, judge, tone: ofCall, style, spanUnit, detectionMs } = job;
  const { policy } = judge;
  const index = SessionIndex.of(session, policy.types);
  const issuer = new TokenIssuer(session, index, policy.types, style);
  const rewriter = new Rewriter(source, spanUnit);
  for (const [piece, safe] of job.verbatim ?? []) {
    for (const token of findTokens(safe)) issuer.reserve(token);
    rewriter.replace(piece, { start: 0, end: piece.text.length }, safe);
  }
  const selected = selectValues(scanned, judge, job.repeats?.earlier ?? index.values, style, job.repeats?.gathered).map(
    (each) => job.narrow?.(each, session) ?? each,
  );
  const replacements = replaceValues(selected, policy, issuer, rewriter);
  const text = rewriter.finish();

  issuer.linkSpellings();
  const links = ownerLinks(replacements.filter((each): each is Replacement & Mention => each.entry !== undefined));
  for (const link of links) issuer.linkOwner(link);

  const tone = {
    language: ofCall.language ?? session.settings.language,
    formality: ofCall.formality ?? session.settings.formality,
  };
  return {
    text,
    edits: rewriter.edits,
    entities: replacements.map((replacement) => describe(replacement, rewriter, style)),
    context: entityContextOf(replacements, links, (id) => issuer.entry(id), tone),
    additions: Object.assign(issuer.additions, tone),
    detectionMs,
    transformMs: elapsedMs(started),
  };
}
