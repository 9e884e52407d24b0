import { Inject, Module, type OnApplicationShutdown } from '@nestjs/common';
import type { Logger } from 'pino';
import { nerDetector, regexDetector } from '../../../detection/builtin-detectors';
import { Detection } from '../../../detection/detection';
import { OnnxDetector } from '../../../detection/onnx';
import { LIMITS, LOGGER, SETTINGS } from '../../config/config.module';
import type { Settings } from '../../config/settings';
import { provideFactory, token } from '../../injection';

const ONNX_DETECTOR = token<OnnxDetector | undefined>('onnx-ner detector');

async function loadOnnxDetector({ onnx_ner, data_dir }: Settings, log: Logger): Promise<OnnxDetector | undefined> {
  if (!onnx_ner) return undefined;
  const detector = new OnnxDetector(onnx_ner, data_dir, process.env.HF_ENDPOINT);
  log.info('The onnx-ner model is loading. The first time, it may have to be downloaded.');
  await detector.ready;
  return detector;
}

@Module({
  providers: [
    provideFactory(ONNX_DETECTOR, [SETTINGS, LOGGER], loadOnnxDetector),
    provideFactory(
      Detection,
      [LIMITS, ONNX_DETECTOR],
      (limits, onnx) => new Detection([regexDetector(), nerDetector()].concat(onnx ?? []), limits.detection_ms),
    ),
  ],
  exports: [Detection],
})
export class DetectionModule implements OnApplicationShutdown {
  constructor(@Inject(ONNX_DETECTOR) private readonly onnx?: OnnxDetector) {}

  onApplicationShutdown(): void {
    this.onnx?.close();
  }
}
