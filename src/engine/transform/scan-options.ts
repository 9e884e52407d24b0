import type { Caller } from '../../common/caller';
import { policyDenied } from '../../common/errors';
import type { Detection, ScanOptions } from '../../detection/detection';
import { CUSTOM_DETECTOR } from '../../detection/detector';
import { localeOf } from '../../detection/languages/locale';
import type { Policy } from '../policy/policy';

export interface ScanWishes {
  readonly detectors?: readonly string[];
  readonly threshold?: number;
  readonly language?: string;
  readonly locale?: string;
}

/** How a request's text is to be scanned, within what its policy and its credential allow. */
export function scanOptionsFor(detection: Detection, caller: Caller, policy: Policy, wishes: ScanWishes): ScanOptions {
  // A custom entity's id names the detector that finds them all.
  const idOf = (name: string): string =>
    !detection.detectors.some(({ id }) => id === name) &&
    policy.types.select(name)?.every(({ category }) => category === 'custom')
      ? CUSTOM_DETECTOR
      : name;
  const detectors = detection.select(wishes.detectors?.map(idOf), policy.requiredDetectors);
  const { threshold = policy.threshold } = wishes;
  if (caller.policies && (detectors.length < detection.detectors.length || threshold > policy.threshold)) {
    throw policyDenied('This credential is bound to policies, so it cannot leave out detectors or raise threshold.');
  }
  const { language, country } = localeOf(wishes);
  // No request drops the custom entities: callers that name detectors seldom know of them.
  return { detectors: detectors.concat(policy.custom.detectors), threshold, language, country };
}
