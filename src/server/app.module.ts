import { Module, type DynamicModule } from '@nestjs/common';
import type { Logger } from 'pino';
import { BatchModule } from './api/batch/batch.module';
import { FilesModule } from './api/files/files.module';
import { InputGuardModule } from './api/input-guard/input-guard.module';
import { InspectModule } from './api/inspect/inspect.module';
import { OpsModule } from './api/ops/ops.module';
import { PeyeeyeModule } from './api/peyeeye/peyeeye.module';
import { PolicyModule } from './api/policy/policy.module';
import { RehydrateModule } from './api/rehydrate/rehydrate.module';
import { StreamsModule } from './api/streams/streams.module';
import { TransformModule } from './api/transform/transform.module';
import { AuthModule } from './auth/auth.module';
import { ConfigModule } from './config/config.module';
import type { Settings } from './config/settings';
import { CustomEntitiesModule } from './custom-entities/custom-entities.module';
import { HttpModule } from './http/http.module';
import { PlaygroundModule } from './playground/playground.module';
import { ProxyModule } from './proxy/proxy.module';
import { RagModule } from './rag/rag.module';
import { RevocationModule } from './revocation/revocation.module';
import { StorageModule } from './storage/storage.module';
import { TelemetryModule } from './telemetry/telemetry.module';
import { WorkersModule } from './workers/workers.module';

@Module({
  imports: [
    StorageModule,
    TelemetryModule,
    HttpModule,
    AuthModule,
    WorkersModule,
    TransformModule,
    RehydrateModule,
    InspectModule,
    InputGuardModule,
    BatchModule,
    PolicyModule,
    FilesModule,
    OpsModule,
    RevocationModule,
    StreamsModule,
    ProxyModule,
    CustomEntitiesModule,
    PeyeeyeModule,
    RagModule,
    PlaygroundModule,
  ],
})
export class AppModule {
  static forRoot(settings: Settings, log: Logger): DynamicModule {
    return { module: AppModule, imports: [ConfigModule.forRoot(settings, log)] };
  }
}
