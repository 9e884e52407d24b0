import type { Finding, ScanInput } from '../detector';
import { loadClassifier } from './classifier';
import { findNames, type TokenClassifier } from './find-names';
import type { NetworkOptions } from './network';
import { serveJobs } from './serve-jobs';

serveJobs<readonly ScanInput[], Finding[][]>(async (options) => {
  const model = await loadClassifier(options as NetworkOptions);
  // Jobs take turns window by window, so that a long text does not hold up the short ones.
  return async (inputs, checkDeadline) => {
    const classify: TokenClassifier['classify'] = async (ids) => {
      checkDeadline();
      return model.classify(ids);
    };
    const findings = [];
    for (const { text, hints } of inputs) findings.push(await findNames({ ...model, classify }, text, hints.threshold));
    return findings;
  };
});
