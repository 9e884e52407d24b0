import { Module } from '@nestjs/common';
import { OutputGuard } from '../../../engine/output-guard/output-guard';
import { PolicyAccess } from '../../../engine/policy/policy-access';
import { Rehydrator } from '../../../engine/rehydrate/rehydrator';
import { Sessions } from '../../../engine/session/sessions';
import { LIMITS } from '../../config/config.module';
import { provideClass, provideNamed } from '../../injection';
import { RedactSessions } from '../../peyeeye/redact-sessions';
import { RevocationStore } from '../../storage/revocations/revocation-store';
import { Telemetry } from '../../telemetry/telemetry';
import { OutputGuardModule } from '../output-guard/output-guard.module';
import { PolicyModule } from '../policy/policy.module';
import { SessionModule } from '../session/session.module';
import { RehydrateController } from './rehydrate.controller';

@Module({
  imports: [OutputGuardModule, PolicyModule, SessionModule],
  controllers: [RehydrateController],
  providers: [
    provideClass(Rehydrator, [OutputGuard, PolicyAccess, Sessions, LIMITS, RevocationStore, Telemetry]),
    // The route serves both dialects.
    provideNamed(
      RedactSessions,
      { rehydrator: Rehydrator, sessions: Sessions, policyAccess: PolicyAccess, limits: LIMITS },
      (parts) => new RedactSessions(parts),
    ),
  ],
  exports: [Rehydrator, RedactSessions],
})
export class RehydrateModule {}
