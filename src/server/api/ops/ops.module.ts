import { Module } from '@nestjs/common';
import { Detection } from '../../../detection/detection';
import { PolicyStore } from '../../../engine/policy/policy-store';
import { Sessions } from '../../../engine/session/sessions';
import { provideNamed } from '../../injection';
import { DATABASE } from '../../storage/storage.module';
import { Audit } from '../../telemetry/audit';
import { DetectionModule } from '../detection/detection.module';
import { PolicyModule } from '../policy/policy.module';
import { SessionModule } from '../session/session.module';
import { DiagnosticsReport } from './diagnostics';
import { HealthCheck } from './health';
import { OpsController } from './ops.controller';

@Module({
  imports: [DetectionModule, PolicyModule, SessionModule],
  controllers: [OpsController],
  providers: [
    provideNamed(
      HealthCheck,
      { detection: Detection, sessions: Sessions, policies: PolicyStore, database: DATABASE, audit: Audit },
      (parts) => new HealthCheck(parts),
    ),
    DiagnosticsReport,
  ],
})
export class OpsModule {}
