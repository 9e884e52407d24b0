import { Module, type DynamicModule } from '@nestjs/common';
import { BatchController } from './api/batch/batch.controller';
import { InspectController } from './api/detection/detection.controller';
import { FilesController } from './api/files/files.controller';
import { InputGuardController } from './api/input-guard/input-guard.controller';
import { OpsModule } from './api/ops/ops.module';
import { PolicyController } from './api/policy/policy.controller';
import { RehydrateController } from './api/rehydrate/rehydrate.controller';
import { RevocationModule } from './revocation/revocation.module';
import { StreamsModule } from './api/streams/streams.module';
import { TransformController } from './api/transform/transform.controller';
import { CustomEntitiesModule } from './custom-entities/custom-entities.module';
import type { RouteTable } from './http/openapi/openapi';
import { RedactModule } from './peyeeye/redact.module';
import { PlaygroundModule } from './playground/playground.module';
import { ProxyModule } from './proxy/proxy.module';
import { RagModule } from './rag/rag.module';
import type { Services } from './services';

/** The parts are built without Nest, so that they also work without it. Nest hands them to every module, by class. */
@Module({
  imports: [
    OpsModule,
    RevocationModule,
    StreamsModule,
    ProxyModule,
    CustomEntitiesModule,
    RedactModule,
    RagModule,
    PlaygroundModule,
  ],
  controllers: [
    TransformController,
    RehydrateController,
    InspectController,
    InputGuardController,
    BatchController,
    PolicyController,
    FilesController,
  ],
})
export class AppModule {
  static serving(services: Services, routes: RouteTable): DynamicModule {
    const { engine } = services;
    const { transformer, rehydrator, inspector, inputGuard, batch, policies, files } = engine;
    const parts = [services, routes, engine, transformer, rehydrator, inspector, inputGuard, batch, policies, files];
    const providers = parts.map((part) => ({ provide: part.constructor, useValue: part }));
    return { module: AppModule, global: true, providers, exports: providers };
  }
}
