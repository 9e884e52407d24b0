import { Body, Controller } from '@nestjs/common';
import type { Caller } from '../../../common';
import { InputGuard } from '../../../engine/input-guard/input-guard';
import { GuardRequest, GuardResponse } from '../../../engine/input-guard/input-guard.schema';
import { CurrentCaller, Route } from '../../http/route';

@Controller()
export class InputGuardController {
  constructor(private readonly inputGuard: InputGuard) {}

  @Route('POST', '/v1/guard', {
    scope: 'detect',
    summary: 'Say whether a text tries to override instructions, or to get at the system prompt or hidden values.',
    request: GuardRequest,
    response: GuardResponse,
  })
  guard(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<GuardResponse> {
    return this.inputGuard.guard(caller, body);
  }
}
