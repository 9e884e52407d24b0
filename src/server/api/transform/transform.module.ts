import { Module } from '@nestjs/common';
import { Detection } from '../../../detection/detection';
import { PolicyAccess } from '../../../engine/policy/policy-access';
import { Sessions } from '../../../engine/session/sessions';
import { Transformer } from '../../../engine/transform/transformer';
import { LIMITS } from '../../config/config.module';
import { provideClass } from '../../injection';
import { Telemetry } from '../../telemetry/telemetry';
import { DetectionModule } from '../detection/detection.module';
import { PolicyModule } from '../policy/policy.module';
import { SessionModule } from '../session/session.module';
import { TransformController } from './transform.controller';

@Module({
  imports: [DetectionModule, PolicyModule, SessionModule],
  controllers: [TransformController],
  providers: [provideClass(Transformer, [Detection, PolicyAccess, Sessions, LIMITS, Telemetry])],
  exports: [Transformer],
})
export class TransformModule {}
