import { Type } from '@sinclair/typebox';
import { CoatcheckError, invalidInput, type Caller } from '../../common';
import { requestChecker } from '../../common/validation/request-checker';
import { checkInline, InlinePolicy, withInline } from '../../engine/policy/inline';
import type { Policy } from '../../engine/policy/policy';
import type { Session } from '../../engine/session/session';

/** It is stored with the session, and written again at each use. */
const MAX_INLINE_CHARACTERS = 32_768;

const checkPolicyField = requestChecker(Type.Object({ policy: InlinePolicy }));

/** A call's inline policy, as JSON. A session keeps the one that it began with. */
export function inlineOf(requested: string | object | undefined, base: Policy, session?: Session): string | undefined {
  const kept = session?.settings.redact?.inline;
  if (typeof requested !== 'object') return kept;
  const json = JSON.stringify(checkInline(checkPolicyField({ policy: requested }).policy, base.types));
  if (json.length > MAX_INLINE_CHARACTERS) {
    const message = `policy is past the limit of ${MAX_INLINE_CHARACTERS} characters. Put it in a policy file.`;
    throw new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', message);
  }
  const inline = json === '{}' ? undefined : json;
  if (session && inline !== kept)
    throw invalidInput('policy must be left out or be the one that the session began with.');
  return inline;
}

export const underInline = (caller: Caller, base: Policy, inline: string | undefined): Policy =>
  inline === undefined ? base : withInline(caller, base, JSON.parse(inline) as InlinePolicy);
