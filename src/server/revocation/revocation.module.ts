import { Module } from '@nestjs/common';
import { PolicyAccess } from '../../engine/policy/policy-access';
import { Sessions } from '../../engine/session/sessions';
import { PolicyModule } from '../api/policy/policy.module';
import { SessionModule } from '../api/session/session.module';
import { LIMITS } from '../config/config.module';
import { provideClass } from '../injection';
import { RevocationStore } from '../storage/revocations/revocation-store';
import { Audit } from '../telemetry/audit';
import { RevocationTransfer } from './revocation-transfer';
import { RevocationController } from './revocation.controller';
import { Revoker } from './revoker';

@Module({
  imports: [PolicyModule, SessionModule],
  controllers: [RevocationController],
  providers: [
    provideClass(Revoker, [RevocationStore, PolicyAccess, Sessions, LIMITS, Audit]),
    provideClass(RevocationTransfer, [RevocationStore, Audit]),
  ],
})
export class RevocationModule {}
