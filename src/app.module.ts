import { Module, type DynamicModule } from '@nestjs/common';
import { BatchController } from './batch/batch.controller';
import { CustomEntitiesModule } from './custom-entities/custom-entities.module';
import { FilesController } from './files/files.controller';
import type { RouteTable } from './http/openapi';
import { InputGuardController } from './input-guard/input-guard.controller';
import { InspectController } from './inspect/inspect.controller';
import { OpsModule } from './ops/ops.module';
import { PlaygroundModule } from './playground/playground.module';
import { PolicyController } from './policy/policy.controller';
import { ProxyModule } from './proxy/proxy.module';
import { RagModule } from './rag/rag.module';
import { RedactModule } from './redact/redact.module';
import { RehydrateController } from './rehydrate/rehydrate.controller';
import { RevocationModule } from './revocation/revocation.module';
import type { Services } from './services';
import { StreamsModule } from './streams/streams.module';
import { TransformController } from './transform/transform.controller';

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
