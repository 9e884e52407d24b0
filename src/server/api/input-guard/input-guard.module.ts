import { Module } from '@nestjs/common';
import { InputGuard } from '../../../engine/input-guard/input-guard';
import { LIMITS } from '../../config/config.module';
import { provideClass } from '../../injection';
import { Telemetry } from '../../telemetry/telemetry';
import { InputGuardController } from './input-guard.controller';

@Module({ controllers: [InputGuardController], providers: [provideClass(InputGuard, [LIMITS, Telemetry])] })
export class InputGuardModule {}
