import { Body, Controller } from '@nestjs/common';
import type { Caller } from '../../../common';
import { TransformRequest, TransformResponse } from '../../../engine/transform/transform.schema';
import { Transformer } from '../../../engine/transform/transformer';
import { CurrentCaller, Route } from '../../http/route';

@Controller()
export class TransformController {
  constructor(private readonly transformer: Transformer) {}

  @Route('POST', '/v1/transform', {
    scope: 'transform',
    summary: 'Swap the values in text, JSON or chat messages for tokens.',
    request: TransformRequest,
    response: TransformResponse,
  })
  transform(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<TransformResponse> {
    return this.transformer.transform(caller, body);
  }
}
