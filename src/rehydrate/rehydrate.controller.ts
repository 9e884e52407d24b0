import { Body, Controller } from '@nestjs/common';
import type { Caller } from '../caller';
import { CurrentCaller, Route } from '../http/route';
import { RehydrateRequest, RehydrateResponse } from './rehydrate.schema';
import { Rehydrator } from './rehydrator';

@Controller()
export class RehydrateController {
  constructor(private readonly rehydrator: Rehydrator) {}

  @Route('POST', '/v1/rehydrate', {
    scope: 'rehydrate',
    summary: "Restore the tokens in a model's reply, as far as the policy allows for the channel.",
    request: RehydrateRequest,
    response: RehydrateResponse,
  })
  rehydrate(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<RehydrateResponse> {
    return this.rehydrator.rehydrate(caller, body);
  }
}
