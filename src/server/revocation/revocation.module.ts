import { Module } from '@nestjs/common';
import { Services } from '../services';
import { RevocationTransfer } from './revocation-transfer';
import { RevocationController } from './revocation.controller';
import { Revoker } from './revoker';

@Module({
  controllers: [RevocationController],
  providers: [
    {
      provide: Revoker,
      inject: [Services],
      useFactory: ({ revocations, engine, telemetry }: Services): Revoker =>
        new Revoker(revocations, engine.policyAccess, engine.sessions, engine.limits, telemetry.audit),
    },
    {
      provide: RevocationTransfer,
      inject: [Services],
      useFactory: ({ revocations, telemetry }: Services): RevocationTransfer =>
        new RevocationTransfer(revocations, telemetry.audit),
    },
  ],
})
export class RevocationModule {}
