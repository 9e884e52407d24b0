import { Controller, Res } from '@nestjs/common';
import { Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import { Detection } from '../../../detection/detection';
import { RouteTable } from '../../http/openapi';
import { Route } from '../../http/route';
import { Telemetry } from '../../telemetry/telemetry';
import { Capabilities, capabilitiesOf } from './capabilities';
import { Diagnostics, DiagnosticsReport } from './diagnostics';
import { Health, HealthCheck } from './health';

@Controller()
export class OpsController {
  constructor(
    private readonly healthCheck: HealthCheck,
    private readonly report: DiagnosticsReport,
    private readonly detection: Detection,
    private readonly telemetry: Telemetry,
    private readonly routes: RouteTable,
  ) {}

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
    return capabilitiesOf(this.detection.detectors);
  }

  @Route('GET', '/v1/diagnostics', {
    scope: 'admin',
    summary: 'Show the policies, the store, the limits and the settings, without secrets.',
    response: Diagnostics,
  })
  diagnostics(): Diagnostics {
    return this.report.read();
  }

  @Route('GET', '/metrics', {
    scope: 'admin',
    summary: 'The metrics of all workers, as Prometheus text.',
    produces: 'text/plain',
  })
  async metrics(@Res() reply: FastifyReply): Promise<void> {
    const text = await this.telemetry.scrape();
    await reply.type('text/plain; version=0.0.4; charset=utf-8').send(Buffer.from(text));
  }

  @Route('GET', '/openapi.json', { scope: 'public', summary: 'This document.', response: Type.Object({}) })
  openApi(): object {
    return this.routes.openApi();
  }
}
