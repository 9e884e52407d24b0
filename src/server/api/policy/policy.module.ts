import { Inject, Module, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import type { Logger } from 'pino';
import { formatProblem } from '../../../common/yaml/yaml-file';
import { Detection } from '../../../detection/detection';
import { builtinTypes } from '../../../detection/entities/catalogue';
import { PolicyAccess } from '../../../engine/policy/policy-access';
import { PolicyStore } from '../../../engine/policy/policy-store';
import { LOGGER, SETTINGS } from '../../config/config.module';
import { CustomEntitiesModule } from '../../custom-entities/custom-entities.module';
import { StoredEntities } from '../../custom-entities/stored-entities';
import { provideFactory } from '../../injection';
import { Telemetry } from '../../telemetry/telemetry';
import { DetectionModule } from '../detection/detection.module';
import { PolicyController } from './policy.controller';

@Module({
  imports: [DetectionModule, CustomEntitiesModule],
  controllers: [PolicyController],
  providers: [
    provideFactory(
      PolicyStore,
      [SETTINGS, Detection, StoredEntities, Telemetry],
      (settings, detection, storedEntities, telemetry) =>
        new PolicyStore({
          types: builtinTypes,
          detectors: detection.detectors.map(({ id }) => id),
          directory: settings.policies_dir,
          storedEntities,
          requiredPolicies: [settings.default_policy],
          onReload: (result) => telemetry.policiesReloaded(result),
        }),
    ),
    provideFactory(
      PolicyAccess,
      [PolicyStore, SETTINGS],
      (store, settings) => new PolicyAccess(store, settings.default_policy),
    ),
  ],
  exports: [PolicyStore, PolicyAccess],
})
export class PolicyModule implements OnModuleInit, OnApplicationShutdown {
  constructor(
    private readonly policies: PolicyStore,
    @Inject(LOGGER) private readonly log: Logger,
  ) {}

  onModuleInit(): void {
    for (const warning of this.policies.warnings) this.log.warn(formatProblem(warning));
    this.policies.watch();
  }

  onApplicationShutdown(): void {
    this.policies.close();
  }
}
