import { Body, Controller } from '@nestjs/common';
import type { Caller } from '../../../common';
import { Batch, type BatchResponse } from '../../../engine/batch/batch';
import * as api from '../../../engine/batch/batch.schema';
import { CurrentCaller, Route } from '../../http/route';

@Controller()
export class BatchController {
  constructor(private readonly batch: Batch) {}

  @Route('POST', '/v1/batch/transform', {
    scope: 'transform',
    summary: 'Transform many inputs, each in its own session or all in one.',
    request: api.BatchTransformRequest,
    response: api.BatchTransformResponse,
  })
  transform(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<BatchResponse> {
    return this.batch.transform(caller, body);
  }

  @Route('POST', '/v1/batch/detect', {
    scope: 'detect',
    summary: 'List the values in many texts.',
    request: api.BatchDetectRequest,
    response: api.BatchDetectResponse,
  })
  detect(@CurrentCaller() caller: Caller, @Body() body: unknown): Promise<BatchResponse> {
    return this.batch.detect(caller, body);
  }
}
