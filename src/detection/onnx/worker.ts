import type { Finding, ScanInput } from '../detector';
import { findNames, readLabels, type TokenClassifier } from './find-names';
import { loadNetwork, readConfig, type NetworkOptions } from './network';
import { serveJobs } from './supervised-worker';

/** Attention is quadratic, and NER models are trained on sentences, so longer windows gain nothing. */
const WINDOW_TOKENS = 128;

export async function loadClassifier(options: NetworkOptions): Promise<TokenClassifier> {
  const labels = readLabels(readConfig(options.files).id2label);
  const network = await loadNetwork(options);

  async function classify(wordIds: number[]): Promise<Float32Array> {
    const { values: logits, tokens } = await network.run(wordIds);
    if (logits.length !== tokens * labels.length) {
      throw new Error(`${options.files.network} does not give a 32-bit score for each label of each token.`);
    }
    return logits.subarray(network.openingMarks * labels.length);
  }

  // A model of the wrong kind then stops the start, rather than the first call.
  await classify(network.encode('Hello'));
  return { labels, encode: network.encode, classify, windowTokens: Math.min(WINDOW_TOKENS, network.maxTokens) };
}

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
