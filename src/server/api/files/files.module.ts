import { Module, type OnApplicationShutdown } from '@nestjs/common';
import { Files } from '../../../engine/files/files';
import { ReaderPool } from '../../../engine/files/reader-pool';
import { Rehydrator } from '../../../engine/rehydrate/rehydrator';
import { Transformer } from '../../../engine/transform/transformer';
import { LIMITS } from '../../config/config.module';
import { provideClass } from '../../injection';
import { RehydrateModule } from '../rehydrate/rehydrate.module';
import { TransformModule } from '../transform/transform.module';
import { FilesController } from './files.controller';

@Module({
  imports: [TransformModule, RehydrateModule],
  controllers: [FilesController],
  providers: [ReaderPool, provideClass(Files, [Transformer, Rehydrator, ReaderPool, LIMITS])],
  exports: [Files, ReaderPool],
})
export class FilesModule implements OnApplicationShutdown {
  constructor(private readonly readers: ReaderPool) {}

  onApplicationShutdown(): void {
    this.readers.close();
  }
}
