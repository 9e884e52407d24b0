import { Module } from '@nestjs/common';
import { Batch } from '../../../engine/batch/batch';
import { Inspector } from '../../../engine/inspect/inspector';
import { Transformer } from '../../../engine/transform/transformer';
import { LIMITS } from '../../config/config.module';
import { provideClass } from '../../injection';
import { InspectModule } from '../inspect/inspect.module';
import { TransformModule } from '../transform/transform.module';
import { BatchController } from './batch.controller';

@Module({
  imports: [TransformModule, InspectModule],
  controllers: [BatchController],
  providers: [provideClass(Batch, [Transformer, Inspector, LIMITS])],
})
export class BatchModule {}
