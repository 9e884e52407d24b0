import { Controller, Res } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import { RouteTable } from '../../http/openapi/openapi';
import { Route } from '../../http/route';
import { Services } from '../../services';
import { Capabilities, capabilitiesOf } from './capabilities';
import { Diagnostics, diagnosticsOf } from './diagnostics';
import { Health, HealthCheck } from './health';

@Controller()
export class OpsController {
  private readonly healthCheck: HealthCheck;

  constructor(
    private readonly services: Services,
    private readonly routes: RouteTable,
  ) {
    this.healthCheck = new HealthCheck(services);
  }

  @Route('GET', '/v1/health', { scope: 'public', summary: 'Check each part. 503 when unhealthy.', response: Health })
  async health(@Res() reply: FastifyReply): Promise<void> {
    const health = await this.healthCheck.check();
    await reply.status(health.status === 'unhealthy' ? 503 : 200).send(health);
  }

  @Route('GET', '/v1/capabilities', {
    scope: 'public',
    summary: 'List the built-in types, languages and detectors.',
    response: Capabilities,
  })
  capabilities(): Capabilities {
    return capabilitiesOf(this.services.engine.detection.detectors);
  }

  @Route('GET', '/v1/diagnostics', {
    scope: 'admin',
    summary: 'Show the policies, the store, the limits and the settings, without secrets.',
    response: Diagnostics,
  })
  diagnostics(): Diagnostics {
    return diagnosticsOf(this.services);
  }

  @Route('GET', '/metrics', {
    scope: 'admin',
    summary: 'The metrics of all workers, as Prometheus text.',
    produces: 'text/plain',
  })
  async metrics(@Res() reply: FastifyReply): Promise<void> {
    const text = await this.services.telemetry.scrape();
    await reply.type('text/plain; version=0.0.4; charset=utf-8').send(Buffer.from(text));
  }

  @Route('GET', '/openapi.json', { scope: 'public', summary: 'This document.', response: Type.Object({}) })
  openApi(): object {
    return this.routes.openApi();
  }
}
