import { Body, Controller } from '@nestjs/common';
import type { Caller } from '../../../common';
import * as api from '../../../engine/inspect/inspect.schema';
import { Inspector } from '../../../engine/inspect/inspector';
import { CurrentCaller, Route } from '../../http/route';

@Controller()
export class InspectController {
  constructor(private readonly inspector: Inspector) {}

  @Route('POST', '/v1/detect', {
    scope: 'detect',
    summary: 'List the values in a text.',
    request: api.DetectRequest,
    response: api.DetectResponse,
  })
  detect(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.DetectResponse> {
    return this.inspector.detect(caller, body);
  }

  @Route('POST', '/v1/evaluate-policy', {
    scope: 'policy',
    summary: 'Say what a policy would do with each value, and by which rule.',
    request: api.EvaluateRequest,
    response: api.EvaluateResponse,
    idempotency: 'inspects',
  })
  evaluate(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<api.EvaluateResponse> {
    return this.inspector.evaluate(caller, body);
  }
}
