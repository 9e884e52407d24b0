import { setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { stringifyJson } from '../../common/json/exact-json';
import { Engine } from '../../engine/engine';
import { parseJsonBody } from '../http/body/parse-body';
import { isRedactBody } from '../peyeeye/error-format';
import { Link, plainError } from './link';
import type { Job, Outcome, ServerSide, ThreadOptions, ThreadSide } from './messages';
import { recorderInto, type RecordedEvent } from './messages';
import { RemoteStore } from './remote-store';
import { LONG_ROUTES } from './routes';

const NICENESS = 5;

const { hasStore, ...options } = workerData as ThreadOptions;
const recorded: RecordedEvent[] = [];
let storedEntities: NonNullable<Job['storedEntities']> = [];

const remote = new RemoteStore(new Link<ServerSide, ThreadSide>(parentPort!, { serve }));
const engine = new Engine({
  ...options,
  // The server has checked its policies, and sends them with the first job.
  requiredPolicies: [],
  store: hasStore ? remote : undefined,
  revocations: remote,
  storedEntities: { of: () => storedEntities },
  observer: recorderInto(recorded),
});

function readable({ body: { buffer, byteOffset, byteLength } }: Job): unknown {
  try {
    return parseJsonBody(Buffer.from(buffer, byteOffset, byteLength), engine.limits);
  } catch {
    return undefined;
  }
}

/** Jobs come one at a time. What depends on the dialect of a body, its errors too, is left to the server. */
async function serve(job: Job): Promise<Outcome | undefined> {
  if (job.policies) engine.policies.adopt(job.policies);
  storedEntities = job.storedEntities ?? storedEntities;
  const body = readable(job);
  if (body === undefined || (job.route === '/v1/rehydrate' && isRedactBody(body))) return undefined;
  remote.hadConflicts = false;
  const outcome = await LONG_ROUTES[job.route]!(engine, job.caller, body).then(
    (answer) => ({ json: new TextEncoder().encode(stringifyJson(answer)) }),
    (error: unknown) => ({ error: plainError(error) }),
  );
  const events = recorded.splice(0);
  return (remote.hadConflicts as boolean) ? undefined : { ...outcome, events };
}

try {
  // Only on Linux is a priority the thread's own, and not the whole process's.
  if (process.platform === 'linux') setPriority(NICENESS);
} catch {
  // A sandbox may forbid it, and the thread works all the same.
}
