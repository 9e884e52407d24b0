import { Global, Module, type OnApplicationShutdown } from '@nestjs/common';
import { LIMITS, LOGGER, SETTINGS } from '../config/config.module';
import { provideClass, provideFactory } from '../injection';
import { SESSION_STORE } from '../storage/storage.module';
import { Audit } from './audit';
import { Metrics } from './metrics';
import { Telemetry } from './telemetry';

@Global()
@Module({
  providers: [
    provideFactory(Audit, [SETTINGS, LOGGER], (settings, log) => new Audit(settings.audit, log)),
    provideClass(Metrics, [LIMITS, Audit, SESSION_STORE]),
    provideClass(Telemetry, [Metrics, Audit, LOGGER]),
  ],
  exports: [Audit, Telemetry],
})
export class TelemetryModule implements OnApplicationShutdown {
  constructor(private readonly audit: Audit) {}

  onApplicationShutdown(): void {
    this.audit.close();
  }
}
