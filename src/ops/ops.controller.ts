import { Controller, Res } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import { Engine } from '../engine';
import { RouteTable } from '../http/openapi';
import { Route } from '../http/route';
import { Capabilities, capabilitiesOf } from './capabilities';
import { checkHealth, Health } from './health';

@Controller()
export class OpsController {
  constructor(
    private readonly engine: Engine,
    private readonly routes: RouteTable,
  ) {}

  @Route('GET', '/v1/health', { scope: 'public', summary: 'Check each part. 503 when unhealthy.', response: Health })
  async health(@Res() reply: FastifyReply): Promise<void> {
    const health = await checkHealth(this.engine);
    await reply.status(health.status === 'unhealthy' ? 503 : 200).send(health);
  }

  @Route('GET', '/v1/capabilities', {
    scope: 'public',
    summary: 'List the built-in types, languages and detectors.',
    response: Capabilities,
  })
  capabilities(): Capabilities {
    return capabilitiesOf(this.engine.detection.detectors);
  }

  @Route('GET', '/openapi.json', { scope: 'public', summary: 'This document.', response: Type.Object({}) })
  openApi(): object {
    return this.routes.openApi();
  }
}
