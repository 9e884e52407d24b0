import { Worker } from 'node:worker_threads';
import { CoatcheckError, type Caller } from '../../common';
import type { Observer } from '../../engine/observer';
import type { PolicyStore, StoredEntities } from '../../engine/policy/policy-store';
import type { RevocationLookup } from '../../engine/revocation/revocation-list';
import { decodeChange, encodeSession } from '../../engine/session/session-codec';
import type { SessionStore } from '../../engine/session/session-store';
import { errorOf, Link } from './link';
import { replay, stateOf, type Job, type ServerSide, type ThreadOptions, type ThreadSide } from './messages';

const IDLE_MS = 30_000;

export interface SharedParts {
  readonly policies: PolicyStore;
  readonly storedEntities: StoredEntities;
  readonly store?: SessionStore;
  readonly revocations: RevocationLookup;
  readonly observer: Observer;
}

interface Thread {
  readonly worker: Worker;
  readonly link: Link<ThreadSide, ServerSide>;
  /** What it has been sent. */
  has: Pick<Job, 'policies' | 'storedEntities'>;
}

const serverSide = ({ store, revocations }: SharedParts): ServerSide => ({
  getSession: (tenant, id) => store!.get(tenant, id).then((session) => session && encodeSession(session)),
  createSession: (head, encoded) => store!.create(head, encoded),
  changeSession: (tenant, id, state, change) =>
    store!.update(tenant, id, (latest) => (stateOf(latest) === state ? decodeChange(change) : undefined)).then(Boolean),
  deleteSession: (tenant, id) => store!.delete(tenant, id),
  findRevoked: (tenant, forms) => revocations.find(tenant, forms),
});

/** Serves calls with a long body in a thread with an engine of its own, so that short ones do not wait for them. */
export class LongCalls {
  private thread?: Thread;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private idle?: NodeJS.Timeout;

  constructor(
    private readonly options: Omit<ThreadOptions, 'hasStore'>,
    private readonly parts: SharedParts,
  ) {}

  /** Gives the response as JSON, or undefined if the call has to be served here after all. */
  serve(route: string, caller: Caller, body: Buffer): Promise<Buffer | undefined> {
    const turn = this.lastTurn.then(() => this.run({ route, caller, body }));
    this.lastTurn = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  close(): void {
    clearTimeout(this.idle);
    void this.thread?.worker.terminate();
    this.thread = undefined;
  }

  private async run(job: Job): Promise<Buffer | undefined> {
    const policies = this.parts.policies.lineages;
    const storedEntities = this.parts.storedEntities.of(job.caller.tenant);
    clearTimeout(this.idle);
    const thread = (this.thread ??= this.start());
    const news = {
      policies: thread.has.policies === policies ? undefined : policies,
      storedEntities: thread.has.storedEntities === storedEntities ? undefined : storedEntities,
    };
    thread.has = { policies, storedEntities };
    try {
      const outcome = await thread.link.call('serve', { ...job, ...news });
      if (!outcome) return undefined;
      const { json, error, events } = outcome;
      replay(events, this.parts.observer);
      if (error) throw errorOf(error);
      return Buffer.from(json!.buffer, json!.byteOffset, json!.byteLength);
    } finally {
      this.idle = setTimeout(() => this.close(), IDLE_MS).unref();
    }
  }

  private start(): Thread {
    const workerData: ThreadOptions = { ...this.options, hasStore: this.parts.store !== undefined };
    const worker = new Worker(require.resolve('./thread-main'), { workerData });
    const link = new Link<ThreadSide, ServerSide>(worker, serverSide(this.parts));
    // An error is followed by an exit, and its message may quote a value.
    worker.on('error', () => undefined);
    worker.once('exit', () => {
      if (this.thread?.worker === worker) this.thread = undefined;
      link.failAll(new CoatcheckError('GUARDAI_UNAVAILABLE', 'The thread for long texts stopped.'));
    });
    return { worker, link, has: {} };
  }
}
