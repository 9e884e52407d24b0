import { Module } from '@nestjs/common';
import { RehydrateModule } from '../rehydrate/rehydrate.module';
import { TransformModule } from '../transform/transform.module';
import { StreamsController } from './streams.controller';

@Module({ imports: [TransformModule, RehydrateModule], controllers: [StreamsController] })
export class StreamsModule {}
