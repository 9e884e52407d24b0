import type { Finding, ScanInput } from '../detector';
import { loadClassifier, type ClassifierOptions } from './classifier';
import { findNames, type TokenClassifier } from './find-names';
import { LOADING, sharedNow, type Job, type Reply } from './supervised-worker';

const reply = (message: Reply<Finding[][]>): void => void process.send!(message);

/** Jobs take turns window by window, so that a long text does not hold up the short ones. */
async function work(model: TokenClassifier, { input, deadline }: Job<readonly ScanInput[]>): Promise<Finding[][]> {
  const classify: TokenClassifier['classify'] = (ids) =>
    sharedNow() > deadline ? Promise.reject(new Error('Past the deadline.')) : model.classify(ids);
  const findings = [];
  for (const { text, hints } of input) findings.push(await findNames({ ...model, classify }, text, hints.threshold));
  return findings;
}

loadClassifier(JSON.parse(process.argv[2]!) as ClassifierOptions).then(
  (model) => {
    process.on('message', (job: Job<readonly ScanInput[]>) => {
      work(model, job).then(
        (output) => reply({ id: job.id, output }),
        () => reply({ id: job.id }),
      );
    });
    reply({ id: LOADING });
  },
  (error: unknown) => reply({ id: LOADING, fatal: (error as Error).message }),
);

// The server decides when this ends, so that the calls in flight can finish after Ctrl-C.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
