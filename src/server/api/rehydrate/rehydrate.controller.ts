import { Body, Controller } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import type { Caller } from '../../../common';
import { RehydrateRequest, RehydrateResponse } from '../../../engine/rehydrate/rehydrate.schema';
import { Rehydrator } from '../../../engine/rehydrate/rehydrator';
import { CurrentCaller, Route } from '../../http/route';
import { EITHER_DIALECT_ERRORS, isRedactBody } from '../../peyeeye/error-format';
import { referenceOf } from '../../peyeeye/names';
import { RedactSessions } from '../../peyeeye/redact-sessions';
import { RestoreRequest, RestoreResponse } from '../../peyeeye/redact.schema';

@Controller()
export class RehydrateController {
  constructor(
    private readonly rehydrator: Rehydrator,
    private readonly redactSessions: RedactSessions,
  ) {}

  @Route('POST', '/v1/rehydrate', {
    scope: 'rehydrate',
    summary: "Restore the tokens in a model's reply, as far as the policy allows for the channel.",
    errors: EITHER_DIALECT_ERRORS,
    sessionNamed: referenceOf,
    request: Type.Union([RehydrateRequest, RestoreRequest]),
    response: Type.Union([RehydrateResponse, RestoreResponse]),
    example: { output: 'Dear {{person:p_001}}', session_id: '<session_id>', output_channel: 'customer_email' },
  })
  rehydrate(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<RehydrateResponse | RestoreResponse> {
    return isRedactBody(body) ? this.redactSessions.restore(caller, body) : this.rehydrator.rehydrate(caller, body);
  }
}
