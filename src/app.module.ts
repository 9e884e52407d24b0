import { Module, type DynamicModule } from '@nestjs/common';
import type { RouteTable } from './http/openapi';
import { InspectController } from './inspect/inspect.controller';
import { OpsController } from './ops/ops.controller';
import { PolicyController } from './policy/policy.controller';
import { RehydrateController } from './rehydrate/rehydrate.controller';
import type { Services } from './services';
import { TransformController } from './transform/transform.controller';

/** The parts are built without Nest, so that they also work without it. Nest hands them to the controllers, by class. */
@Module({ controllers: [TransformController, RehydrateController, InspectController, PolicyController, OpsController] })
export class AppModule {
  static serving({ engine }: Services, routes: RouteTable): DynamicModule {
    const parts = [engine, engine.transformer, engine.rehydrator, engine.inspector, engine.policies, routes];
    return { module: AppModule, providers: parts.map((part) => ({ provide: part.constructor, useValue: part })) };
  }
}
