import { Module } from '@nestjs/common';
import { Detection } from '../../detection/detection';
import { ReaderPool } from '../../engine/files/reader-pool';
import { DetectionModule } from '../api/detection/detection.module';
import { FilesModule } from '../api/files/files.module';
import { PolicyModule } from '../api/policy/policy.module';
import { SETTINGS } from '../config/config.module';
import { provideFactory } from '../injection';
import { Drafts } from './drafts';
import { DraftsController } from './drafts.controller';
import { PagesController } from './pages.controller';
import { Sandbox } from './sandbox';

@Module({
  imports: [DetectionModule, PolicyModule, FilesModule],
  controllers: [PagesController, DraftsController],
  providers: [
    Drafts,
    provideFactory(
      Sandbox,
      [SETTINGS, Detection, ReaderPool],
      ({ session, limits }, detection, readers) => new Sandbox(session.secrets, detection, readers, limits),
    ),
  ],
})
export class PlaygroundModule {}
