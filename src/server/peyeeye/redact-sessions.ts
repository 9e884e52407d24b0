import { invalidInput, type Caller } from '../../common';
import { requestChecker } from '../../common/validation/request-checker';
import { readJson } from '../../common/validation/text-size';
import type { Engine } from '../../engine/engine';
import type { Session } from '../../engine/session/session';
import type { SessionReference } from '../../engine/session/sessions';
import { placeholderFinder } from './find-placeholders';
import { referenceOf, STATELESS, storedName, storedReference } from './names';
import { RestoreRequest, type RestoreResponse, type SessionInfo } from './redact.schema';
import { underInline } from './session-policy';
import { onlyItem } from './text-list';

const checkRequest = requestChecker(RestoreRequest);

/** What can be done with a session of the redact dialect, once it is there. */
export class RedactSessions {
  constructor(private readonly engine: Pick<Engine, 'rehydrator' | 'sessions' | 'policyAccess' | 'limits'>) {}

  async restore(caller: Caller, body: unknown): Promise<RestoreResponse> {
    const started = performance.now();
    const { rehydrator, sessions, limits } = this.engine;
    const { text, session: name, strict, output_channel, restore_mode } = checkRequest(body);
    if (name === STATELESS) throw invalidInput('session must be the rehydration_key that the redact call gave.');
    const source = readJson([text], 'text', limits);
    const session = await this.open(caller, referenceOf(name));
    const { inline } = session.settings.redact!;
    const options = { strict, output_channel, restore_mode };
    const call = rehydrator.openOn(caller, session, options, (policy) => underInline(caller, policy, inline));
    await sessions.renew(session);
    const findTokens = placeholderFinder(session, call.guardPolicy.types);
    const restored = await rehydrator.restore({ ...call, findTokens }, source, started);
    return {
      text: onlyItem(restored.restored_text),
      replaced: restored.tokens_resolved,
      unknown: restored.tokens_unresolved,
      latency_ms: Math.round(performance.now() - started),
    };
  }

  async describe(caller: Caller, name: string): Promise<SessionInfo> {
    const { id, policy, settings } = await this.open(caller, storedReference(name));
    const { locale = 'auto', inline, characters, entities, createdAt } = settings.redact!;
    return {
      id: storedName(id),
      locale,
      policy: inline === undefined ? policy : 'inline',
      chars_processed: characters,
      entities_detected: entities,
      created_at: new Date(createdAt).toISOString(),
      expires_at: new Date(settings.expiresAt).toISOString(),
      expired: false,
    };
  }

  async delete(caller: Caller, name: string): Promise<void> {
    await this.engine.sessions.delete(await this.open(caller, storedReference(name)));
  }

  private async open(caller: Caller, reference: SessionReference): Promise<Session> {
    const { session } = (await this.engine.sessions.open(caller.tenant, reference))!;
    // Fails for a credential that may not use the session's policy.
    this.engine.policyAccess.nameFor(caller, undefined, session.policy);
    return session;
  }
}
