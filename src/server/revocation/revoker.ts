import { invalidInput, tooLarge, type Caller, type Limits } from '../../common';
import { normalise } from '../../common/text/normalise';
import { requestChecker } from '../../common/validation/request-checker';
import { selectTypes } from '../../detection/entities/select-types';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { PolicyAccess } from '../../engine/policy/policy-access';
import { tokenForms } from '../../engine/revocation/entry-forms';
import { looseForms } from '../../engine/revocation/loose-forms';
import type { Revocation, RevocationList } from '../../engine/revocation/revocation-list';
import { joinForms, type Forms } from '../../engine/revocation/value-forms';
import type { Session } from '../../engine/session/session';
import type { SessionReference, Sessions } from '../../engine/session/sessions';
import { readOneToken } from '../../engine/tokens/find-tokens';
import { namesType } from '../../engine/tokens/token';
import type { AuditTrail } from '../telemetry/audit';
import { BulkRevokeRequest, RevokeRequest, type CountResponse, type RevokeResponse } from './revocation.schema';

type TypedForms = Forms & { readonly type: string };
type SessionOpener = (reference: SessionReference) => Promise<Session | undefined>;

const checkRequest = requestChecker(RevokeRequest);
const checkBulkRequest = requestChecker(BulkRevokeRequest);

/** `at` names the item in errors. */
export function byValue(value: string, selector: string | undefined, types: TypeRegistry, at: string): TypedForms {
  if (selector === undefined) throw invalidInput(`${at}entity_type is required with value.`);
  const selected = selectTypes(types, selector, `${at}entity_type`);
  if (normalise(value).text.trim() === '') throw invalidInput(`${at}value must not be blank.`);
  // It would get a 200 and revoke nothing.
  if (value.startsWith('{{') && readOneToken(value)) {
    throw invalidInput(`${at}value is a token. Give it as token, with its session.`);
  }
  const type = selected.length === 1 ? selected[0]!.name : selector.toLowerCase();
  return { type, ...joinForms(selected.map((each) => looseForms(value, each))) };
}

/** A revocation holds throughout the tenant, so it may name a custom type of any of its policies. */
export function typesNaming(policies: PolicyAccess, tenant: string, selector: string): TypeRegistry {
  const { types } = policies.policyFor({ tenant });
  if (types.select(selector)) return types;
  return policies.source.list(tenant).find((each) => each.types.select(selector))?.types ?? types;
}

/** Takes requests to revoke values, for good and throughout a tenant. */
export class Revoker {
  constructor(
    private readonly list: RevocationList,
    private readonly policies: PolicyAccess,
    private readonly sessions: Sessions,
    private readonly limits: Limits,
    private readonly audit: AuditTrail,
  ) {}

  async revoke(caller: Caller, body: unknown): Promise<RevokeResponse> {
    return this.revokeAll(caller, [checkRequest(body)], () => '');
  }

  async revokeBulk(caller: Caller, body: unknown): Promise<RevokeResponse> {
    const { entities, cascade, ...session } = checkBulkRequest(body);
    const limit = this.limits.bulk_revocations;
    if (entities.length > limit) throw tooLarge('The number of entities', 'bulk_revocations', limit);
    const items = entities.map((item) => {
      const hasSession = item.session_id !== undefined || item.session_state !== undefined;
      return { cascade, ...(hasSession ? {} : session), ...item };
    });
    return this.revokeAll(caller, items, (i) => `entities[${i}].`);
  }

  async count({ tenant }: Caller): Promise<CountResponse> {
    return { count: await this.list.count(tenant) };
  }

  private async revokeAll(
    caller: Caller,
    items: readonly RevokeRequest[],
    placeOf: (index: number) => string,
  ): Promise<RevokeResponse> {
    const { types } = this.policies.policyFor({ tenant: caller.tenant });
    const typesWith = (selector = ''): TypeRegistry => typesNaming(this.policies, caller.tenant, selector);
    const open = this.openerFor(caller);
    const revocations: Revocation[] = [];
    const counts: Record<string, number> = {};
    for (const [i, item] of items.entries()) {
      const { token, value, entity_type: selector, cascade = true } = item;
      const at = placeOf(i);
      let forms: TypedForms;
      if (value !== undefined && token === undefined) forms = byValue(value, selector, typesWith(selector), at);
      else if (token !== undefined && value === undefined) forms = this.byToken(token, await open(item), types, at);
      else throw invalidInput(`Give exactly one of: ${at}value, ${at}token.`);
      revocations.push({ stored: forms.stored, sought: forms.sought, cascade });
      counts[forms.type] = (counts[forms.type] ?? 0) + 1;
    }
    const revoked = await this.list.add(caller.tenant, revocations);
    this.audit.record('revoke', caller, { requested: items.length, revoked, types: counts });
    return { revoked };
  }

  private byToken(written: string, session: Session | undefined, fallback: TypeRegistry, at: string): TypedForms {
    if (!session) throw invalidInput(`${at}token needs session_state or session_id, from the transform call.`);
    const token = readOneToken(written);
    const entry = token && session.entry(token.id);
    if (!entry || (token.type !== undefined && !namesType(token.type, entry.type))) {
      throw invalidInput(`${at}token is not a token of the session.`);
    }
    const types = this.policies.source.find(session.policy, session.tenant)?.types ?? fallback;
    return { type: entry.type, ...tokenForms(session, entry, types) };
  }

  /** Opens each session of a request once, if the caller may use its policy. */
  private openerFor(caller: Caller): SessionOpener {
    const byBlob = new Map<string | undefined, Map<string | undefined, Session | undefined>>();
    return async (reference) => {
      const { session_id: id, session_state: blob } = reference;
      const byId = byBlob.get(blob) ?? new Map<string | undefined, Session | undefined>();
      const session = byId.get(id) ?? (await this.sessions.open(caller.tenant, reference))?.session;
      if (session) this.policies.nameFor(caller, undefined, session.policy);
      byBlob.set(blob, byId.set(id, session));
      return session;
    };
  }
}
