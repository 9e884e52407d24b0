import { CoatcheckError } from '../../common';
import { cutOut, type Span } from '../../common/span';
import type { Pace, Piece } from '../../common/text/pieces';
import type { Detection } from '../../detection/detection';
import { CUSTOM_DETECTOR, type Detector, type Finding } from '../../detection/detector';
import { mergeFindings } from '../../detection/merge';
import { findRepeats } from '../../detection/repeats/find-repeats';
import type { KnownValues } from '../../detection/repeats/known-values';
import { GUARD_ACTIONS, type GuardAction, type Policy } from '../policy/policy';

export interface GuardTrigger extends Finding {
  readonly action: Exclude<GuardAction, 'allow'>;
}

export interface GuardJob {
  readonly pieces: readonly Piece[];
  /** For each piece, the sorted spans of its tokens. */
  readonly tokens: readonly (readonly Span[])[];
  readonly policy: Policy;
  readonly channel: string;
  readonly language?: string;
  readonly pace?: Pace;
  /** Built only if asked for. */
  readonly sessionValues: () => KnownValues;
}

const bySeverity = (a: GuardTrigger, b: GuardTrigger): number =>
  GUARD_ACTIONS.indexOf(a.action) - GUARD_ACTIONS.indexOf(b.action);

/** Looks in a model's text for values that are not tokens: made up, remembered, or taken from a tool. */
export class OutputGuard {
  constructor(private readonly detection: Detection) {}

  /** Gives each piece's triggers, sorted and disjoint. */
  async inspect({
    pieces,
    tokens,
    policy,
    channel,
    language,
    pace,
    sessionValues,
  }: GuardJob): Promise<GuardTrigger[][]> {
    const plan = policy.guardPlan(channel);
    if (plan.detectors.length === 0) return pieces.map(() => []);
    // An endpoint costs a call, so it is asked only if the guard would act on its findings, or names the detector.
    const isWanted = ({ kind, entityTypes }: Detector): boolean =>
      kind !== 'remote' ||
      plan.detectors.includes(CUSTOM_DETECTOR) ||
      entityTypes.some((name) => ['mask', 'block'].includes(plan.actionFor(policy.types.get(name)!, false)));
    const detectors = this.detection.select(plan.detectors).concat(policy.custom.detectors.filter(isWanted));
    const { threshold, namedTypes: named } = policy;
    const scanned = await this.detection.scan(pieces, { detectors, threshold, language, pace, named, isByModel: true });
    // A guard that pays for the tagger is meant to be thorough, so it looks for the session's own values too.
    const known = detectors.some(({ kind }) => kind === 'ner') ? sessionValues() : undefined;

    return scanned.map((each, i) => {
      const { text } = each.piece;
      const findings = known ? [...each.findings, ...findRepeats(each, [known], tokens[i]!)] : each.findings;
      const triggers: GuardTrigger[] = [];
      for (const finding of cutOut(text, findings, tokens[i]!)) {
        const type = policy.types.get(finding.type)!;
        const action = plan.actionFor(type, finding.impersonal === true);
        if (action === 'allow' || policy.isAllowListed(type, text.slice(finding.start, finding.end))) continue;
        triggers.push({ ...finding, action });
      }
      return mergeBySeverity(text, triggers);
    });
  }
}

/** A value that only earns a warning must not swallow a name that is to be masked. */
function mergeBySeverity(text: string, triggers: readonly GuardTrigger[]): GuardTrigger[] {
  const acted = mergeFindings(
    text,
    triggers.filter(({ action }) => action !== 'warn'),
    bySeverity,
  );
  const warned = cutOut(
    text,
    triggers.filter(({ action }) => action === 'warn'),
    acted,
  );
  return acted.concat(mergeFindings(text, warned)).sort((a, b) => a.start - b.start);
}

export function outputBlocked(triggers: readonly GuardTrigger[]): CoatcheckError {
  const types = [...new Set(triggers.map(({ type }) => type))].join(', ');
  return new CoatcheckError('GUARDAI_OUTPUT_BLOCKED', `The output guard blocked the text, because it holds: ${types}.`);
}
