import { Module } from '@nestjs/common';
import { Detection } from '../../../detection/detection';
import { OutputGuard } from '../../../engine/output-guard/output-guard';
import { provideClass } from '../../injection';
import { DetectionModule } from '../detection/detection.module';

@Module({ imports: [DetectionModule], providers: [provideClass(OutputGuard, [Detection])], exports: [OutputGuard] })
export class OutputGuardModule {}
