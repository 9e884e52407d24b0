import { Module, type DynamicModule } from '@nestjs/common';
import type { Logger } from 'pino';
import type { Limits } from '../../common';
import { token } from '../injection';
import type { Settings } from './settings';

export const SETTINGS = token<Settings>('settings');
export const LIMITS = token<Limits>('limits');
export const LOGGER = token<Logger>('logger');

@Module({})
export class ConfigModule {
  static forRoot(settings: Settings, log: Logger): DynamicModule {
    const providers = [
      { provide: SETTINGS, useValue: settings },
      { provide: LIMITS, useValue: settings.limits },
      { provide: LOGGER, useValue: log },
    ];
    return { module: ConfigModule, global: true, providers, exports: providers };
  }
}
