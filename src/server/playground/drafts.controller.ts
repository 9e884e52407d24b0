import { Body, Controller } from '@nestjs/common';
import type { Caller } from '../../common';
import { PolicyAccess } from '../../engine/policy/policy-access';
import { hasUpload, uploadOf } from '../http/body/multipart-body';
import { CurrentCaller, Route } from '../http/route';
import { Drafts, policyListFor } from './drafts';
import * as api from './drafts.schema';

const DRAFT = 'name: draft\nversion: 1.0.0\nextends: default';

/** Trying a draft stores nothing, not even a response to replay. */
@Controller()
export class DraftsController {
  constructor(
    private readonly drafts: Drafts,
    private readonly access: PolicyAccess,
  ) {}

  @Route('GET', '/v1/policies', {
    scope: 'transform',
    summary: 'List the policies and channels that the caller may use.',
    response: api.PolicyList,
  })
  policies(@CurrentCaller() caller: Caller): api.PolicyList {
    return policyListFor(caller, this.access);
  }

  @Route('POST', '/v1/draft/transform', {
    scope: 'policy',
    summary: 'Check a draft policy, and try it on a text or a file. Nothing is stored.',
    request: api.DraftTransformRequest,
    upload: api.DraftFileOptions,
    response: api.DraftTransformResponse,
    idempotency: 'none',
    example: { draft: DRAFT, input: 'Contact Julia Schneider at julia@firma.de' },
  })
  transform(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.DraftTransformResponse> {
    return hasUpload(body) ? this.drafts.transformFile(caller, ...uploadOf(body)) : this.drafts.transform(caller, body);
  }

  @Route('POST', '/v1/draft/rehydrate', {
    scope: 'policy',
    summary: "Restore a reply under a draft policy, from a draft's own session.",
    request: api.DraftRehydrateRequest,
    response: api.DraftRehydrateResponse,
    idempotency: 'none',
    example: { draft: DRAFT, output: 'Dear {{person:p_001}}', session_state: '<session_state>' },
  })
  rehydrate(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.DraftRehydrateResponse> {
    return this.drafts.rehydrate(caller, body);
  }
}
