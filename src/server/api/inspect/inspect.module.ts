import { Module } from '@nestjs/common';
import { Detection } from '../../../detection/detection';
import { Inspector } from '../../../engine/inspect/inspector';
import { PolicyAccess } from '../../../engine/policy/policy-access';
import { LIMITS } from '../../config/config.module';
import { provideClass } from '../../injection';
import { DetectionModule } from '../detection/detection.module';
import { PolicyModule } from '../policy/policy.module';
import { InspectController } from './inspect.controller';

@Module({
  imports: [DetectionModule, PolicyModule],
  controllers: [InspectController],
  providers: [provideClass(Inspector, [Detection, PolicyAccess, LIMITS])],
  exports: [Inspector],
})
export class InspectModule {}
