import { Inject, Module, type OnApplicationShutdown } from '@nestjs/common';
import { PolicyStore } from '../../engine/policy/policy-store';
import { PolicyModule } from '../api/policy/policy.module';
import { SETTINGS } from '../config/config.module';
import { CustomEntitiesModule } from '../custom-entities/custom-entities.module';
import { StoredEntities } from '../custom-entities/stored-entities';
import { provideNamed, token } from '../injection';
import { RevocationStore } from '../storage/revocations/revocation-store';
import { SESSION_STORE } from '../storage/storage.module';
import { Telemetry } from '../telemetry/telemetry';
import { LongCalls } from './long-calls';

/** Undefined with a model that runs in a process of its own, which only the main thread can reach. */
export const LONG_CALLS = token<LongCalls | undefined>('long calls');

@Module({
  imports: [PolicyModule, CustomEntitiesModule],
  providers: [
    provideNamed(
      LONG_CALLS,
      {
        settings: SETTINGS,
        policies: PolicyStore,
        storedEntities: StoredEntities,
        store: SESSION_STORE,
        revocations: RevocationStore,
        observer: Telemetry,
      },
      ({ settings: { session, limits, default_policy: defaultPolicy, onnx_ner }, ...parts }) => {
        const { secrets, ttl_seconds: ttlSeconds, max_ttl_seconds: maxTtlSeconds } = session;
        return onnx_ner
          ? undefined
          : new LongCalls({ secrets, ttlSeconds, maxTtlSeconds, limits, defaultPolicy }, parts);
      },
    ),
  ],
})
export class WorkersModule implements OnApplicationShutdown {
  constructor(@Inject(LONG_CALLS) private readonly longCalls?: LongCalls) {}

  onApplicationShutdown(): void {
    this.longCalls?.close();
  }
}
