import type { Limits } from '../../common';
import type { Detection } from '../../detection/detection';
import type { Engine } from '../../engine/engine';
import { Files } from '../../engine/files/files';
import { OutputGuard } from '../../engine/output-guard/output-guard';
import type { Policy } from '../../engine/policy/policy';
import { PolicyAccess } from '../../engine/policy/policy-access';
import { Rehydrator } from '../../engine/rehydrate/rehydrator';
import { SessionCipher } from '../../engine/session/session-cipher';
import { Sessions } from '../../engine/session/sessions';
import { Transformer } from '../../engine/transform/transformer';
import type { FileReader } from '../../formats/worker/file-reader';

const TTL_SECONDS = 900;

/**
 * Runs the calls under a policy that nobody has approved. Nothing is stored or observed, and the blobs have a key of
 * their own: that policy never sees a real session, and a real call never takes one of its sessions.
 */
export class Sandbox {
  private readonly sessions: Sessions;

  constructor(
    secrets: readonly string[],
    private readonly detection: Detection,
    private readonly reader: FileReader,
    private readonly limits: Limits,
  ) {
    const cipher = new SessionCipher(secrets, 'sandbox_state');
    this.sessions = new Sessions({
      cipher,
      ttlSeconds: TTL_SECONDS,
      maxTtlSeconds: TTL_SECONDS,
      limits,
      now: Date.now,
    });
  }

  under(policy: Policy): Pick<Engine, 'transformer' | 'rehydrator' | 'files'> {
    const { detection, sessions, limits } = this;
    const access = new PolicyAccess({ find: () => policy, list: () => [policy] }, policy.name);
    const transformer = new Transformer(detection, access, sessions, limits);
    const rehydrator = new Rehydrator(new OutputGuard(detection), access, sessions, limits);
    return { transformer, rehydrator, files: new Files(transformer, rehydrator, this.reader, limits) };
  }
}
