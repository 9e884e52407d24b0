import { policyDenied, type Caller } from '../../common';
import type { Detection, ScanOptions } from '../../detection/detection';
import { CUSTOM_DETECTOR } from '../../detection/detector';
import { localeOf } from '../../detection/languages/locale';
import type { Policy } from '../policy/policy';

export interface ScanRequest {
  readonly detectors?: readonly string[];
  readonly threshold?: number;
  readonly language?: string;
  readonly locale?: string;
  readonly entity_types?: readonly string[];
  readonly protection_overrides?: Readonly<Record<string, unknown>>;
}

/** How a request's text is to be scanned, within what its policy and its credential allow. */
export function scanOptionsFor(
  detection: Detection,
  caller: Caller,
  policy: Policy,
  requested: ScanRequest,
): ScanOptions {
  // A custom entity's id names the detector that finds them all.
  const idOf = (name: string): string =>
    !detection.detectors.some(({ id }) => id === name) &&
    policy.types.select(name)?.every(({ category }) => category === 'custom')
      ? CUSTOM_DETECTOR
      : name;
  const detectors = detection.select(requested.detectors?.map(idOf), policy.requiredDetectors);
  const { threshold = policy.threshold } = requested;
  if (caller.policies && (detectors.length < detection.detectors.length || threshold > policy.threshold)) {
    throw policyDenied('This credential is bound to policies, so it cannot leave out detectors or raise threshold.');
  }
  const { language, country } = localeOf(requested);
  const { entity_types: listed = [], protection_overrides: overrides = {} } = requested;
  const named = [...new Set([...policy.namedTypes, ...policy.types.namedIn([...listed, ...Object.keys(overrides)])])];
  // No request drops the custom entities: callers that name detectors seldom know of them.
  return { detectors: detectors.concat(policy.custom.detectors), threshold, language, country, named };
}
