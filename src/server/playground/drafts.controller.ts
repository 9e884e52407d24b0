import { Body, Controller } from '@nestjs/common';
import type { Caller } from '../../common/caller';
import { PolicyAccess } from '../../engine/policy/policy-access';
import { hasUpload, uploadOf } from '../http/body/multipart-body';
import { CurrentCaller, Route } from '../http/route';
import { Drafts, policyListFor } from './drafts';
import {
  DraftFileOptions,
  DraftRehydrateRequest,
  DraftRehydrateResponse,
  DraftTransformRequest,
  DraftTransformResponse,
  PolicyList,
} from './drafts.schema';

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
    response: PolicyList,
  })
  policies(@CurrentCaller() caller: Caller): PolicyList {
    return policyListFor(caller, this.access);
  }

  @Route('POST', '/v1/draft/transform', {
    scope: 'policy',
    summary: 'Check a draft policy, and try it on a text or a file. Nothing is stored.',
    request: DraftTransformRequest,
    upload: DraftFileOptions,
    response: DraftTransformResponse,
    idempotency: 'none',
    example: { draft: DRAFT, input: 'Contact Julia Schneider at julia@firma.de' },
  })
  transform(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<DraftTransformResponse> {
    return hasUpload(body) ? this.drafts.transformFile(caller, ...uploadOf(body)) : this.drafts.transform(caller, body);
  }

  @Route('POST', '/v1/draft/rehydrate', {
    scope: 'policy',
    summary: "Restore a reply under a draft policy, from a draft's own session.",
    request: DraftRehydrateRequest,
    response: DraftRehydrateResponse,
    idempotency: 'none',
    example: { draft: DRAFT, output: 'Dear {{person:p_001}}', session_state: '<session_state>' },
  })
  rehydrate(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<DraftRehydrateResponse> {
    return this.drafts.rehydrate(caller, body);
  }
}
